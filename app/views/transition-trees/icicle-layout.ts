// A tree as boxes: one column for each level, and height by frequency.
import type { Box } from '@/engine/aoi/shape';
import type { Size } from '@/engine/recording/scanpath';
import { findMatches, type PatternStep } from '@/engine/tree/search';
import { runOf, type TransitionTree, type TreeNode } from '@/engine/tree/tree';

/** Columns narrow with depth, so that the first ones have room for pictures however deep the tree is. */
const NARROWING = 0.9;
const THINNEST_COLUMN_PX = 2.5;
const WIDEST_FIRST_COLUMN_PX = 200;
/** Thinner boxes could not be seen, nor could their children. */
const THINNEST_BOX_PX = 0.15;

export interface IcicleBox extends Box {
  node: TreeNode;
}

/** The left edge of each column, then the right edge of the last. As many levels as fit. */
export function columnsFor(levels: number, width: number, zoom = 1): number[] {
  const at = (level: number): number => Math.log1p(level * NARROWING);
  const scaleFor = (n: number): number => zoom * Math.min(width / at(n), WIDEST_FIRST_COLUMN_PX / at(1));
  let n = 1;
  while (n < levels && (at(n + 1) - at(n)) * scaleFor(n + 1) >= THINNEST_COLUMN_PX) n++;
  return Array.from({ length: n + 1 }, (_, level) => at(level) * scaleFor(n));
}

export const totalOf = (tree: TransitionTree, minCount: number): number =>
  tree.children(null, minCount).reduce((sum, { count }) => sum + count, 0);

/** The boxes that show in a view of this size, when the tree's top is at `top`. */
export function icicle(
  tree: TransitionTree,
  minCount: number,
  { columns, unitPx, top = 0 }: { columns: readonly number[]; unitPx: number; top?: number },
  view: Size,
): IcicleBox[] {
  const boxes: IcicleBox[] = [];
  const queue: [parent: TreeNode | null, y: number][] = [[null, top]];
  for (const [parent, from] of queue) {
    let y = from;
    for (const node of tree.children(parent, minCount)) {
      const x = columns[node.depth - 1];
      const right = columns[node.depth];
      const height = node.count * unitPx;
      if (height >= THINNEST_BOX_PX && y < view.height && y + height > 0) {
        if (right > 0) boxes.push({ node, x, y, width: right - x, height });
        if (node.depth < columns.length - 1 && right < view.width) queue.push([node, y]);
      }
      y += height;
    }
  }
  return boxes;
}

/** A frame around each run of boxes that matches. It is the sequence itself where it begins in the first column. */
export function outlinesOf(
  boxes: readonly IcicleBox[],
  columns: readonly number[],
  pattern: readonly PatternStep[],
): (Box & { itself: boolean })[] {
  const end = pattern.at(-1);
  return boxes.flatMap(({ node, x, y, width, height }) => {
    if (node.onward || (typeof end === 'object' && end.aoi !== node.aoi)) return [];
    const match = findMatches(runOf(node), pattern).findLast(([, last]) => last === node.depth - 1);
    if (!match) return [];
    const left = columns[match[0]];
    return [{ x: left, y, width: x + width - left, height, itself: match[0] === 0 }];
  });
}
