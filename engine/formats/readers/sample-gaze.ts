// The position of each row in a table of samples: of which eye it is, and whether it was lost.
import type { Draft, Eye } from '@/engine/formats/draft';
import { otherEye, SampleEye } from '@/engine/formats/eyes';
import type { ReaderInput } from '@/engine/formats/format';
import type { Header } from '@/engine/formats/table/header';
import { findRoles, type RoleColumns, type RoleNames } from '@/engine/formats/table/roles';
import type { Row } from '@/engine/formats/table/row';
import { forEye } from './plain-names';

const VALIDITY = '@ validity, validity @, validity @ eye';
const VALID = '@ valid, valid @, @ gaze point valid, @ gaze point validity, gaze point validity @ eye';

/** Pupil Player discards gaze below this. */
const LEAST_CONFIDENCE = 0.6;

/** Returns a test of whether a row's position is a lost one. */
export function lossTest(header: Header, eye: Eye | undefined): (row: Row, x: number, y: number) => boolean {
  const [validity, valid] = [VALIDITY, VALID].map((names) =>
    header.find(...(eye ? forEye(names, eye) : names.replaceAll(' @', '').replaceAll('@ ', '')).split(', ')),
  );
  const confidence = header.find('gaze_timestamp', 'norm_pos_x') ? header.find('confidence') : undefined;
  return (row, x, y) =>
    row.numberOrNaN(confidence) < LEAST_CONFIDENCE ||
    (x === y && (x === 0 || x === -1)) ||
    (!!valid && !row.flag(valid)) ||
    // Tobii's validity codes run from 0, which is good, to 4.
    (!!validity && /^([2-4]|invalid|false)$/i.test(row.text(validity)));
}

/** Returns a function that gives a row's gaze, with NaN if it was lost. `patience` is that of `SampleEye`. */
export function gazeReader(
  header: Header,
  columns: RoleColumns,
  eyes: { chosen: Eye | undefined; names: Partial<Record<Eye, RoleNames>>; patience: number },
  input: ReaderInput,
): (row: Row, draft: Draft, time: number) => SampleEye {
  const { chosen, names, patience } = eyes;
  const spare = chosen && !input.options.columns?.x ? findRoles(header, names[otherEye(chosen)] ?? {}) : {};
  const isLost = lossTest(header, chosen);
  const isSpareLost = lossTest(header, chosen && otherEye(chosen));
  const gaze = new SampleEye(input, patience);
  return (row, draft, time) => {
    const x = row.number(columns.x);
    const y = row.number(columns.y);
    const spareX = spare.x && spare.x.index < row.length ? row.number(spare.x) : NaN;
    const spareY = spare.y && spare.y.index < row.length ? row.number(spare.y) : NaN;
    gaze.next(
      draft,
      time,
      isLost(row, x, y) ? NaN : x,
      y,
      spare.x && isSpareLost(row, spareX, spareY) ? NaN : spareX,
      spareY,
    );
    return gaze;
  };
}
