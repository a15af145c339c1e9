// What the server writes into a study's document. Clients that each wrote defaults would get duplicates.
import * as Y from 'yjs';
import { z } from 'zod';
import { createDoc, newId, type SharedDoc } from '@/collab/doc';
import { META, stampFormat } from '@/collab/format';
import { writeContents, type Contents } from '@/collab/history/decisions';
import type { PlacedAoi } from '@/engine/aoi/aoi-file';
import type { Cut } from '@/engine/aoi/files/entry';
import { putAois, readAois, type StoredAoi } from './aois';
import { addBoard, addPanel } from './boards';
import { putCuts } from './cuts';
import { setSetting, type Settings } from './focus';
import { addParticipants } from './participants';

type StartingPanel = [view: string, x: number, y: number, w: number, h: number, settings?: Settings];

// prettier-ignore
const STARTING_BOARDS: [id: string, name: string, panels: StartingPanel[]][] = [
  ['overview', 'Overview', [['stimulus', 0, 0, 7, 12], ['scarf', 7, 0, 5, 7], ['radial', 7, 7, 5, 5]]],
  ['trials', 'Trials', [['trials', 0, 0, 8, 12], ['stimulus', 8, 0, 4, 7], ['scarf', 8, 7, 4, 5]]],
  ['attention', 'Attention', [['stimulus', 0, 0, 6, 7, { layer: 'heat' }], ['attention', 6, 0, 6, 7], ['aoi-metrics', 0, 7, 12, 5]]],
  ['compare', 'Compare', [['radial', 0, 0, 8, 12], ['stimulus', 8, 0, 4, 6], ['scarf', 8, 6, 4, 6]]],
  ['sequences', 'Sequences', [['sequences', 0, 0, 7, 12], ['scarf', 7, 0, 5, 6], ['transition-matrix', 7, 6, 5, 6], ['aoi-timeline', 0, 12, 7, 5], ['stimulus', 7, 12, 5, 5]]],
  ['trees', 'Trees', [['tree', 0, 0, 8, 12], ['stimulus', 8, 0, 4, 5], ['scarf', 8, 5, 4, 7]]],
  ['flow', 'Flow', [['flow', 0, 0, 8, 12], ['flow-similarity', 8, 0, 4, 7], ['stimulus', 8, 7, 4, 5]]],
  ['routes', 'Routes', [['routes', 0, 0, 8, 12], ['stimulus', 8, 0, 4, 6], ['scarf', 8, 6, 4, 6]]],
  ['groups', 'Groups', [['strategies', 0, 0, 12, 12], ['parallel', 0, 12, 12, 6], ['dendrogram', 0, 18, 7, 6], ['gallery', 7, 18, 5, 6], ['stacked', 0, 24, 12, 12]]],
  ['space-time', 'Space-time', [['cube', 0, 0, 8, 12], ['stimulus', 8, 0, 4, 6], ['scarf', 8, 6, 4, 6]]],
  ['quality', 'Quality', [['quality', 0, 0, 8, 12], ['stimulus', 8, 0, 4, 6], ['scarf', 8, 6, 4, 6]]],
  ['statistics', 'Statistics', [['statistics', 0, 0, 12, 12]]],
  ['table', 'Table', [['long-table', 0, 0, 12, 12]]],
  ['strategies', 'Strategies', [['strategies', 0, 0, 12, 12]]],
  ['time-course', 'Time course', [['time-course', 0, 0, 12, 12]]],
];

/** Every stored study got these when it was made, without a mark that says so. */
const UNMARKED = ['overview', 'attention', 'compare', 'sequences', 'space-time', 'quality'];

/** Gives a study each starting board once, so that an older one gets the new boards and what people delete stays deleted. */
export function addStartingBoards(doc: SharedDoc, isNew = true): void {
  const meta = doc.getMap(META);
  // Strategies lead the board Groups. Only a study that has that board from before gets a board for them.
  if (!meta.has('board/groups')) meta.set('board/strategies', true);
  for (const [id, name, panels] of STARTING_BOARDS) {
    if (meta.has(`board/${id}`) || (!isNew && UNMARKED.includes(id))) continue;
    meta.set(`board/${id}`, true);
    addBoard(doc, name, id);
    for (const [view, x, y, w, h, settings = {}] of panels) {
      const panel = addPanel(doc, id, view, { x, y, w, h });
      for (const [setting, value] of Object.entries(settings)) setSetting(doc, panel, setting, value);
    }
  }
}

/** `later` without the starting boards that came since `earlier`, which an upgrade added and no person did. */
export function withoutNewStartingBoards(earlier: Contents, later: Contents): Contents {
  const { boards = {}, panels = {} } = later;
  const added = STARTING_BOARDS.map(([id]) => id).filter((id) => !UNMARKED.includes(id) && !earlier.boards?.[id]);
  const isOnAdded = z.object({ board: z.enum(added) });
  return {
    ...later,
    boards: Object.fromEntries(Object.entries(boards).filter(([id]) => !added.includes(id))),
    panels: Object.fromEntries(Object.entries(panels).filter(([, panel]) => !isOnAdded.safeParse(panel).success)),
  };
}

export interface ImportedNames {
  id: string;
  participants: string[];
  /** AOIs that came with the recordings, as labels or in an AOI file. */
  aois: PlacedAoi[];
  cuts?: Cut[];
}

export const hasAdopted = (doc: SharedDoc, importId: string): boolean => doc.getMap(META).has(`import/${importId}`);

/** Enters an import into the document, once however often it is called, so that what people delete stays deleted. */
export function adoptImport(doc: SharedDoc, { id, participants, aois, cuts = [] }: ImportedNames): void {
  if (hasAdopted(doc, id)) return;
  doc.getMap(META).set(`import/${id}`, true);
  addParticipants(doc, participants);
  const keysOf = ({ stimulus, name, region }: Pick<StoredAoi, 'stimulus' | 'name' | 'region'>): string[] =>
    [name, region].map((part) => JSON.stringify([stimulus, part]));
  const existing = new Set(readAois(doc).flatMap(keysOf));
  const isNew = (aoi: PlacedAoi): boolean => !('label' in aoi.region) || !keysOf(aoi).some((key) => existing.has(key));
  putAois(doc, aois.filter(isNew));
  putCuts(doc, cuts);
}

/** The first update of an analysis that begins as a copy of another, whose decisions already cover these imports. */
export function seedAnalysis(decisions: Contents, importIds: readonly string[]): Uint8Array {
  const doc = createDoc();
  stampFormat(doc);
  addStartingBoards(doc);
  for (const id of importIds) adoptImport(doc, { id, participants: [], aois: [] });
  writeContents(doc, decisions, Object.keys(decisions));
  return Y.encodeStateAsUpdate(doc);
}

/** Tells open pages that something outside the documents has changed: the study's name, images or members. */
export function announceChange(doc: SharedDoc): void {
  doc.getMap(META).set('revision', newId());
}

export const readRevision = (doc: SharedDoc): string => String(doc.getMap(META).get('revision'));
