import type { View } from '@/app/charts/view';
import { aoiMetricsView } from './aoi-metrics/definition';
import { aoiTimelineView } from './aoi-timeline/definition';
import { attentionView } from './attention/definition';
import { cubeView } from './cube/definition';
import { dendrogramView } from './dendrogram/definition';
import { flowView } from './flow/definition';
import { flowSimilarityView } from './flow-similarity/definition';
import { galleryView } from './gallery/definition';
import { parallelView } from './parallel/definition';
import { qualityView } from './quality/definition';
import { radialView } from './radial/definition';
import { routesView } from './routes/definition';
import { scarfView } from './scarf/definition';
import { sequencesView } from './sequences/definition';
import { stackedView } from './stacked/definition';
import { statisticsView } from './statistics/definition';
import { stimulusView } from './stimulus/definition';
import { transitionMatrixView } from './transition-matrix/definition';
import { treeView } from './tree/definition';

/** A line here gives a view its panel, with settings, help, cursors and notes. */
export const views: readonly View[] = [
  stimulusView,
  cubeView,
  scarfView,
  aoiTimelineView,
  attentionView,
  aoiMetricsView,
  radialView,
  transitionMatrixView,
  sequencesView,
  treeView,
  parallelView,
  dendrogramView,
  stackedView,
  galleryView,
  flowView,
  flowSimilarityView,
  routesView,
  statisticsView,
  qualityView,
];
