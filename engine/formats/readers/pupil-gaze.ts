import { tableFormat, type Format } from '@/engine/formats/format';
import { sampleNaming } from './plain-columns';
import { recordingOf } from './pupil-core';
import { sourceOf } from './sample-sources';
import { readSampleTable } from './sample-table';

const table = tableFormat(
  'Pupil gaze',
  (header, head) => sourceOf(header, head)?.name.startsWith('Pupil'),
  (header, input) =>
    input.others.some(({ format }) => /^Pupil (Core|Cloud)$/.test(format.name))
      ? Promise.reject(input.log.unusable('these are the samples of fixations that are imported already. Add either.'))
      : readSampleTable(header, sampleNaming(header, input, false), input),
);

/** Pupil Labs' samples are read only where its fixations have not come too, which would count everything twice. */
export const pupilGaze: Format = { ...table, ownerOf: recordingOf };
