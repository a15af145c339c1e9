import { useId, type ComponentType } from 'react';
import type { Tip } from '@/app/ui/tip';
import type { Size, TimeWindow } from '@/engine/recording/scanpath';
import type { PatternStep } from '@/engine/tree/search';
import type { TreeNode } from '@/engine/tree/tree';
import type { TreeFilter } from './strip-layout';

/** What draws a span's thumbnails, as symbols with the ids that `idOf` gives, and its reference frame if given a box. */
export type ThumbnailsComponent = ComponentType<{
  span: TimeWindow;
  idOf(aoi: string): string;
  frame?: Size & { y: number };
}>;

/** Gives each AOI's thumbnail an id that no other tree on the page has. */
export function useSymbolIds(): (aoi: string) => string {
  const id = useId();
  return (aoi) => `${id}${encodeURIComponent(aoi).replaceAll('%', '_')}`;
}

/** How the trees of a forest look and respond. */
export interface TreeStyle {
  filter: TreeFilter;
  cohorts: { name: string; color: string }[];
  endMs: number;
  colorOf(aoi: string): string;
  hasPicture(aoi: string): boolean;
  /** The selected sequence, if it is looked for in this span. */
  patternIn(span: TimeWindow): PatternStep[] | null;
  tipOf(node: TreeNode, span: TimeWindow, cohort: number): Tip;
  onPick(node: TreeNode, span: TimeWindow): void;
  Thumbnails?: ThumbnailsComponent;
}
