// From drafts to scanpaths: order, time zero, and the names that the file left out.
import { assignAois, isDrawn, OTHER } from '@/engine/aoi/aoi';
import type { Cell } from '@/engine/csv';
import { tidy } from '@/engine/numbers';
import type { Scanpath } from '@/engine/recording/scanpath';
import { cleanName, count } from '@/engine/words';
import { blocksOfTrials, joinBlocks } from './blocks';
import { scaleDrafts, yieldOf, type Draft, type DraftFixation } from './draft';
import type { ReaderInput } from './format';
import { divideIncidents } from './incidents';
import { PREVIEW_ROWS } from './table/rows';
import { trialFacts } from './trial-facts';
import { splitRepeatedTrials } from './viewings';

export const NO_STIMULUS = '(no stimulus)';
export const ONE_FOR_EACH_TRIAL =
  'No stimulus is named, so each trial has one of its own. Choose its column, or give a name (--column stimulus=NAME, --stimulus-name).';

/** Times that start this close to zero in every scanpath are taken to count from the stimulus onset. */
const NEAR_ZERO_MS = 5000;

function orderInTime({ fixations }: Draft): void {
  if (!Number.isNaN(fixations.at(0)?.start)) return void fixations.sort((a, b) => a.start - b.start);
  let clock = 0;
  for (const fixation of fixations) {
    fixation.start = clock;
    clock += fixation.duration;
  }
}

function chooseZero(drafts: readonly Draft[], { options, log }: ReaderInput): (draft: Draft) => number {
  const open = drafts.filter((draft) => draft.zero === undefined && draft.fixations.length > 0);
  const nearZero = open.every(({ fixations }) => Math.abs(fixations[0].start) <= NEAR_ZERO_MS);
  const asWritten = (options.timeZero ?? (nearZero ? 'file' : 'first-fixation')) === 'file';
  log.settle('timeZero', !asWritten ? 'first fixation' : open.length > 0 ? "the file's zero" : 'stimulus onset');
  if (!options.timeZero && !nearZero) {
    log.warn(
      "Times do not count from the stimulus onset, so each scanpath starts at its first fixation. To keep the file's times, set time zero (--time-zero file).",
    );
  }
  return ({ zero, fixations }) =>
    zero !== undefined && options.timeZero !== 'first-fixation'
      ? zero
      : asWritten
        ? 0
        : (fixations.at(0)?.start ?? zero ?? 0);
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
      someNamed ? `Some fixations are on no stimulus. They are kept under "${NO_STIMULUS}".` : ONE_FOR_EACH_TRIAL,
    );
  }
  for (const draft of drafts) {
    draft.participant ||= log.report.settled.participantName ?? fileName;
    draft.stimulus ||=
      stimulus || (someNamed ? NO_STIMULUS : /^trial/i.test(draft.trial) ? draft.trial : `Trial ${draft.trial}`);
  }
}

/** A trial without fixations is kept, unless it is the time between stimuli, or the file has no fixation at all. */
function trialsAmong(input: ReaderInput): Draft[] {
  const { collector, log } = input;
  const isEmpty = ({ fixations }: Draft): boolean => fixations.length === 0;
  if (collector.drafts.every(isEmpty) && !collector.withoutGaze) {
    const sampled = collector.drafts.filter(({ samples }) => samples > 0).length;
    log.ledger.takeBack('samples', 'of trials without a fixation');
    if (sampled > 0) log.warn(`Left out ${count(sampled, 'trial')} with samples but no fixation.`);
    return [];
  }
  const someNamed = collector.drafts.some((draft) => draft.stimulus && !isEmpty(draft));
  const isBetween = (draft: Draft): boolean => isEmpty(draft) && !draft.stimulus && someNamed;
  for (const draft of collector.drafts.filter(isBetween)) log.ledger.leaveOut(yieldOf(draft), 'between stimuli');
  const drafts = splitRepeatedTrials(
    collector.drafts.filter((draft) => !isBetween(draft)),
    input,
  );
  divideIncidents(drafts);
  const trials = blocksOfTrials(drafts);
  const empty = trials.filter((blocks) => blocks.every(isEmpty)).length;
  if (empty > 0 && empty < trials.length)
    log.warn(
      `No fixation was found in ${count(empty, 'trial')}. Tables of trials have zeros there, and other analyses leave them out.`,
    );
  return drafts;
}

/** A trial whose stimulus may still be renamed, once all files have been read. */
export type ReadTrial = Scanpath & Pick<Draft, 'shows' | 'isNamedByDisplay'> & { blocks?: Scanpath[] };

/** Every trial, with or without fixations. `fileName` stands in for a participant that the file does not name. */
export function toScanpaths(input: ReaderInput, fileName: string): ReadTrial[] {
  const { collector, options, log } = input;
  const drafts = trialsAmong(input);
  if (drafts.length === 0) return [];
  drafts.forEach(orderInTime);
  for (const draft of drafts) if (draft.stimulus || options.stimulusName) delete draft.shows;
  fillNames(drafts, fileName, input);
  const zeroOf = chooseZero(drafts, input);
  const placed = drafts.some(({ fixations }) => fixations.some(({ x }) => !Number.isNaN(x)));
  const chosenCorner = collector.geographic ? undefined : options.origin;
  if (placed && !collector.geographic) log.settle('origin', (chosenCorner ?? [0, 0]).join());
  const axes = placed ? collector.axes : undefined;
  if (options.coordinates && placed && !collector.coordinates)
    log.warn('This format says itself where its positions count from, so the chosen coordinates do not apply.');
  // Detection has scaled the samples already.
  if (axes && !collector.detecting) scaleDrafts(drafts, { time: 1, width: axes.scale[0], height: axes.scale[1] });
  const screen = axes?.screen ?? (collector.fillsScreen ? (options.screen ?? collector.geometry.screen) : undefined);
  const frame = placed && !options.origin ? screen : undefined;

  const toTrial = (draft: Draft): ReadTrial => {
    const { participant, stimulus, trial, fixations, shows, isNamedByDisplay } = draft;
    const zero = zeroOf(draft);
    const [left, top] = (chosenCorner ?? draft.corner ?? [0, 0]).map((at, axis) => at - (axes?.offset[axis] ?? 0));
    const column = (value: (fixation: DraftFixation) => number, round = tidy): Float64Array =>
      new Float64Array(fixations.length).map((_, i) => round(value(fixations[i])));
    // A millionth of a degree is a tenth of a metre.
    const position = collector.geographic ? Number : tidy;
    const path: ReadTrial = {
      participant,
      stimulus,
      trial,
      startMs: column(({ start }) => start - zero),
      durationMs: column(({ duration }) => duration),
      x: column(({ x }) => x - left, position),
      y: column(({ y }) => y - top, position),
      ...(frame && { frame }),
      ...(shows && { shows }),
      ...(isNamedByDisplay && { isNamedByDisplay }),
      ...trialFacts(draft, [zero, left, top], input),
    };
    const labels = path.areas?.some(isDrawn)
      ? assignAois(path, path.areas).map((name) => (name === OTHER ? '' : name))
      : fixations.map(({ label }) => label);
    return labels.some(Boolean) ? { ...path, labels } : path;
  };
  const paths = blocksOfTrials(drafts).map((blocks) =>
    blocks.length > 1 ? { ...toTrial(joinBlocks(blocks)), blocks: blocks.map(toTrial) } : toTrial(blocks[0]),
  );
  log.report.firstFixations = firstFixations(paths);
  return paths;
}

export const firstFixations = (paths: readonly Scanpath[]): Cell[][] =>
  paths
    .filter(({ x }) => x.length > 0)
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
