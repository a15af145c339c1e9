// From drafts to scanpaths: order, time zero, and the names that the file left out.
import { assignAois, OTHER } from '@/engine/aoi/aoi';
import { tidy } from '@/engine/numbers';
import type { Scanpath } from '@/engine/recording/scanpath';
import { cleanName, count } from '@/engine/words';
import type { Draft, DraftFixation } from './draft';
import type { ReaderInput } from './format';
import { PREVIEW_ROWS } from './table/rows';
import { splitRepeatedTrials } from './viewings';

export const NO_STIMULUS = '(no stimulus)';

/** Times that start this close to zero in every scanpath are taken to count from the stimulus onset. */
const NEAR_ZERO_MS = 5000;

function orderInTime({ fixations }: Draft): void {
  if (!Number.isNaN(fixations[0].start)) return void fixations.sort((a, b) => a.start - b.start);
  let clock = 0;
  for (const fixation of fixations) {
    fixation.start = clock;
    clock += fixation.duration;
  }
}

function chooseZero(drafts: readonly Draft[], { options, log }: ReaderInput): (draft: Draft) => number {
  const open = drafts.filter((draft) => draft.zero === undefined);
  const nearZero = open.every(({ fixations }) => Math.abs(fixations[0].start) <= NEAR_ZERO_MS);
  const asWritten = (options.timeZero ?? (nearZero ? 'file' : 'first-fixation')) === 'file';
  log.settle('timeZero', !asWritten ? 'first fixation' : open.length > 0 ? "the file's zero" : 'stimulus onset');
  if (!options.timeZero && !nearZero) {
    log.warn(
      "Times do not count from the stimulus onset, so each scanpath starts at its first fixation. To keep the file's times, set time zero (--time-zero file).",
    );
  }
  return ({ zero, fixations }) =>
    zero !== undefined && options.timeZero !== 'first-fixation' ? zero : asWritten ? 0 : fixations[0].start;
}

function fillNames(drafts: readonly Draft[], fileName: string, { options, log }: ReaderInput): void {
  const participant = cleanName(options.participantName ?? '');
  const stimulus = cleanName(options.stimulusName ?? '');
  if (drafts.some((draft) => !draft.participant)) {
    log.settle('participantName', participant || fileName);
    if (!participant) log.warn("No participant is named, so the file's name stands in.");
  }
  const someNamed = drafts.some((draft) => draft.stimulus);
  const unnamed = drafts.filter((draft) => !draft.stimulus);
  if (unnamed.length > 0) log.settle('stimulusName', stimulus || (someNamed ? NO_STIMULUS : 'one for each trial'));
  if (unnamed.length > 0 && !stimulus) {
    log.warn(
      someNamed
        ? `Some fixations are on no stimulus. They are kept under "${NO_STIMULUS}".`
        : 'No stimulus is named, so each trial has one of its own. Choose its column, or give a name (--column stimulus=NAME, --stimulus-name).',
    );
  }
  for (const draft of drafts) {
    draft.participant ||= log.report.settled.participantName ?? fileName;
    draft.stimulus ||=
      stimulus || (someNamed ? NO_STIMULUS : /^trial/i.test(draft.trial) ? draft.trial : `Trial ${draft.trial}`);
  }
}

/** `fileName` stands in for a participant that the file does not name. */
export function toScanpaths(input: ReaderInput, fileName: string): Scanpath[] {
  const { collector, options, log } = input;
  const drafts = splitRepeatedTrials(
    collector.drafts.filter((draft) => draft.fixations.length > 0),
    log,
  );
  const empty = collector.drafts.filter((draft) => draft.samples > 0 && draft.fixations.length === 0).length;
  if (empty > 0) log.warn(`Left out ${count(empty, 'trial')} with samples but no fixation.`);
  if (drafts.length === 0) return [];
  drafts.forEach(orderInTime);
  fillNames(drafts, fileName, input);
  const zeroOf = chooseZero(drafts, input);
  const placed = drafts.some(({ fixations }) => fixations.some(({ x }) => !Number.isNaN(x)));
  const [left, top] = (!collector.geographic && options.origin) || [0, 0];
  if (placed && !collector.geographic) log.settle('origin', `${left},${top}`);
  const frame =
    placed && collector.fillsScreen && !options.origin ? (options.screen ?? collector.geometry.screen) : undefined;

  const paths = drafts.map((draft): Scanpath => {
    const { participant, stimulus, trial, fixations, samples, lost, attributes, areas, end } = draft;
    const zero = zeroOf(draft);
    const column = (value: (fixation: DraftFixation) => number, round = tidy): Float64Array =>
      new Float64Array(fixations.length).map((_, i) => round(value(fixations[i])));
    // A millionth of a degree is a tenth of a metre.
    const position = collector.geographic ? Number : tidy;
    const path: Scanpath = {
      participant,
      stimulus,
      trial,
      startMs: column(({ start }) => start - zero),
      durationMs: column(({ duration }) => duration),
      x: column(({ x }) => x - left, position),
      y: column(({ y }) => y - top, position),
      ...(frame && { frame }),
      ...(end !== undefined && end > zero && { trialMs: tidy(end - zero) }),
      ...(samples > 0 && { samples: { total: samples, lost } }),
      ...(attributes.length > 0 && { attributes }),
    };
    const labels = areas
      ? assignAois(path, areas).map((name) => (name === OTHER ? '' : name))
      : fixations.map(({ label }) => label);
    return labels.some(Boolean) ? { ...path, labels } : path;
  });
  log.report.firstFixations = paths
    .slice(0, PREVIEW_ROWS)
    .flatMap((p) =>
      Array.from(p.x.subarray(0, PREVIEW_ROWS), (x, i) => [
        p.participant,
        p.stimulus,
        p.trial,
        p.startMs[i],
        p.durationMs[i],
        ...[x, p.y[i]].map((v) => (Number.isNaN(v) ? null : v)),
        p.labels?.[i] ?? '',
      ]),
    )
    .slice(0, PREVIEW_ROWS);
  return paths;
}
