import { aoiFileKind } from '@/engine/aoi/files/kind';
import type { Format } from '@/engine/formats/format';
import type { Head } from '@/engine/formats/head';
import { bidsEvents, bidsSamples } from './bids';
import { bidsSidecar } from './bids-sidecar';
import { eyelinkAsc } from './eyelink-asc';
import { dataViewer } from './eyelink-data-viewer';
import { drawList } from './eyelink-screens';
import { gazepoint } from './gazepoint';
import { jsPsychJson, jsPsychTable } from './jspsych';
import { plainTable } from './plain-table';
import { pupilCloud, pupilCloudAois, pupilCloudSections } from './pupil-cloud';
import { pupilIncidents } from './pupil-incidents';
import { pupilCore } from './pupil-core';
import { beGaze } from './smi-begaze';
import { idfEvents, idfSamples } from './smi-idf';
import { tobiiProLab } from './tobii-pro-lab';
import { tobiiStudio } from './tobii-studio';
import { UNUSABLE_FILES, UNUSABLE_TABLES } from './unusable';
import { hdf5 } from './hdf5';
import { jsonTable } from './json-table';
import { pupilGaze } from './pupil-gaze';

/** It is set aside, since it can be read only against a study's stimuli. */
export const aoiFile: Format = {
  name: 'AOI file',
  recognises: (head) => aoiFileKind(head.lines.join('\n')) !== null,
  read: () => Promise.resolve(),
};

/** The first that recognises a file reads it. */
const FORMATS: readonly Format[] = [
  drawList,
  aoiFile,
  bidsSidecar,
  jsPsychJson,
  hdf5,
  ...UNUSABLE_FILES,
  jsonTable,
  bidsSamples,
  bidsEvents,
  eyelinkAsc,
  idfEvents,
  idfSamples,
  beGaze,
  tobiiProLab,
  tobiiStudio,
  dataViewer,
  gazepoint,
  pupilGaze,
  pupilCloud,
  pupilCloudAois,
  pupilCloudSections,
  pupilCore,
  pupilIncidents,
  jsPsychTable,
  ...UNUSABLE_TABLES,
];

export const recognise = (head: Head): Format => FORMATS.find((format) => format.recognises(head)) ?? plainTable;
