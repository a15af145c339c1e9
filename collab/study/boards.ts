import { z } from 'zod';
import { addRecord, deleteRecord, newId, readRecords, updateRecord, type SharedDoc } from '@/collab/doc';
import { inOrder, orderAfter, orderSchema } from './order';

export const BOARDS = 'boards';
export const PANELS = 'panels';

/** A board is this many cells wide, and this many fill the window's height. */
export const GRID = 12;
export const MIN_PANEL = 3;

const cellsSchema = z.object({
  x: z
    .int()
    .min(0)
    .max(GRID - 1),
  y: z.int().min(0).max(1000),
  w: z.int().min(1).max(GRID),
  h: z.int().min(1).max(100),
});
const boardSchema = z.object({ name: z.string().min(1).catch('Board'), order: orderSchema });
const panelSchema = z.object({
  board: z.string(),
  view: z.string(),
  cells: cellsSchema.catch({ x: 0, y: 0, w: 6, h: 6 }),
});

export type Cells = z.infer<typeof cellsSchema>;
export type Panel = z.infer<typeof panelSchema> & { id: string };
export type Board = z.infer<typeof boardSchema> & { id: string; panels: Panel[] };

export function readBoards(doc: SharedDoc): Board[] {
  const panels = readRecords(doc, PANELS, panelSchema).sort(
    (a, b) => a.cells.y - b.cells.y || a.cells.x - b.cells.x || (a.id < b.id ? -1 : 1),
  );
  return inOrder(readRecords(doc, BOARDS, boardSchema)).map((board) => ({
    ...board,
    panels: panels.filter((panel) => panel.board === board.id),
  }));
}

export const addBoard = (doc: SharedDoc, name: string, id = newId()): string =>
  addRecord(doc, BOARDS, id, { name, order: orderAfter(readBoards(doc)) });

export function renameBoard(doc: SharedDoc, id: string, name: string): void {
  updateRecord(doc, BOARDS, id, { name });
}

export function deleteBoard(doc: SharedDoc, id: string): void {
  deleteRecord(doc, BOARDS, id);
}

export const overlap = (a: Cells, b: Cells): boolean =>
  a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h && b.y < a.y + a.h;

function firstFreeCells(panels: readonly Panel[]): Cells {
  for (let i = 0; ; i++) {
    const cells = { x: i % 7, y: Math.floor(i / 7), w: 6, h: 6 };
    if (!panels.some((panel) => overlap(panel.cells, cells))) return cells;
  }
}

export function addPanel(doc: SharedDoc, board: string, view: string, cells?: Cells): string {
  const panels = readBoards(doc).find(({ id }) => id === board)?.panels ?? [];
  return addRecord(doc, PANELS, newId(), { board, view, cells: cells ?? firstFreeCells(panels) });
}

export function placePanels(doc: SharedDoc, places: readonly (Cells & { id: string })[]): void {
  doc.transact(() => places.forEach(({ id, x, y, w, h }) => updateRecord(doc, PANELS, id, { cells: { x, y, w, h } })));
}

export function deletePanel(doc: SharedDoc, id: string): void {
  deleteRecord(doc, PANELS, id);
}

/** The board that has these panels, with those alone. If some are left out, the rest share its width. */
export function limitedTo(boards: readonly Board[], ids: readonly string[]): Board[] {
  return boards.flatMap((board) => {
    const kept = board.panels.filter(({ id }) => ids.includes(id));
    const columns = Math.min(kept.length, 2);
    const w = GRID / columns;
    const h = kept.length > 2 ? GRID / 2 : GRID;
    const tiled = kept.map((panel, i) => ({
      ...panel,
      cells: { x: w * (i % columns), y: h * Math.floor(i / columns), w, h },
    }));
    return kept.length === 0 ? [] : [kept.length === board.panels.length ? board : { ...board, panels: tiled }];
  });
}
