import type { View } from '@/app/charts/view';
import { aoiMetricsView } from './aoi-metrics/definition';
import { aoiTimelineView } from './aoi-timeline/definition';
import { attentionOverTimeView } from './attention-over-time/definition';
import { clustersView } from './clusters/definition';
import { dataQualityView } from './data-quality/definition';
import { flowView } from './flow/definition';
import { flowSimilarityView } from './flow-similarity/definition';
import { groupDiagramView } from './group-diagram/definition';
import { longTableView } from './long-table/definition';
import { metricsView } from './metrics/definition';
import { scanpathsView } from './scanpaths/definition';
import { scarfPlotView } from './scarf-plot/definition';
import { sequenceSimilarityView } from './sequence-similarity/definition';
import { similarityByMetricView } from './similarity-by-metric/definition';
import { spaceTimeCubeView } from './space-time-cube/definition';
import { statisticsView } from './statistics/definition';
import { stimulusView } from './stimulus/definition';
import { strategiesView } from './strategies/definition';
import { timeCourseView } from './time-course/definition';
import { transitionGraphsView } from './transition-graphs/definition';
import { transitionMatrixView } from './transition-matrix/definition';
import { transitionTreesView } from './transition-trees/definition';
import { trialsView } from './trials/definition';

/** A line here gives a view its panel, with settings, help, cursors and notes. */
export const views: readonly View[] = [
  stimulusView,
  spaceTimeCubeView,
  scarfPlotView,
  aoiTimelineView,
  attentionOverTimeView,
  aoiMetricsView,
  transitionGraphsView,
  transitionMatrixView,
  sequenceSimilarityView,
  transitionTreesView,
  strategiesView,
  metricsView,
  clustersView,
  similarityByMetricView,
  scanpathsView,
  flowView,
  flowSimilarityView,
  groupDiagramView,
  statisticsView,
  timeCourseView,
  longTableView,
  trialsView,
  dataQualityView,
];
