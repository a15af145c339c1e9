import type { Analysis } from './analysis';
import { aoiMetricsModel } from './aoi-metrics/view-model';
import { aoiTimelineModel, attentionOverTimeModel, scarfPlotModel } from './dwells/view-models';
import { flowModel, flowSimilarityModel } from './flow/view-models';
import { spaceTimeCubeModel } from './gaze/cube-view-model';
import { stimulusModel } from './gaze/view-models';
import { groupDiagramModel } from './group-diagram/view-model';
import { clustersModel, metricsModel, scanpathsModel, similarityByMetricModel } from './metrics/view-models';
import { dataQualityModel } from './quality/view-model';
import { sequenceSimilarityModel } from './sequences/view-model';
import { statisticsModel } from './statistics/view-model';
import type { ViewModel } from './study/view-model';
import { timeCourseModel } from './time-course/view-model';
import { transitionGraphsModel } from './transitions/graphs-view-model';
import { transitionMatrixModel } from './transitions/matrix-view-model';
import { transitionTreesModel } from './tree/view-model';
import { longTableModel, trialListModel } from './trials/view-models';
import { compareNames } from './words';
import { strategiesModel } from './strategies/view-model';

/** A line here gives a view its `--panel`, and each of its analyses a command and a place on the server. */
export const viewModels: readonly ViewModel[] = [
  aoiMetricsModel,
  aoiTimelineModel,
  attentionOverTimeModel,
  clustersModel,
  dataQualityModel,
  flowModel,
  flowSimilarityModel,
  groupDiagramModel,
  longTableModel,
  metricsModel,
  scanpathsModel,
  scarfPlotModel,
  sequenceSimilarityModel,
  similarityByMetricModel,
  spaceTimeCubeModel,
  statisticsModel,
  stimulusModel,
  strategiesModel,
  timeCourseModel,
  transitionGraphsModel,
  transitionMatrixModel,
  transitionTreesModel,
  trialListModel,
];

export const analyses: readonly Analysis[] = [...new Set(viewModels.flatMap((model) => model.analyses))].sort((a, b) =>
  compareNames(a.name, b.name),
);

export const findAnalysis = (name: string): Analysis | undefined => analyses.find((analysis) => analysis.name === name);
