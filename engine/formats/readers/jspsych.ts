// jsPsych's WebGazer extension: trials, some of which carry webcam gaze samples in the viewport's pixels.
import { z } from 'zod';
import { tableFormat, type Format, type ReaderInput } from '@/engine/formats/format';
import { eventAt } from '@/engine/formats/incidents';
import { readWhole } from '@/engine/formats/source-file';
import { eachRow } from '@/engine/formats/table/rows';
import { decodeText } from '@/engine/formats/text/encoding';
import type { Attribute } from '@/engine/recording/scanpath';
import { cleanName, count, listSome, quote } from '@/engine/words';
import { shortestNames } from '@/engine/formats/file-names';
import { WHO_AND_WHAT } from './plain-names';

type Trial = Record<string, unknown>;

const position = z.number().nullable();
const samplesSchema = z.array(z.object({ x: position, y: position, t: z.number() }));
const targetsSchema = z
  .record(z.string(), z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }))
  .catch({});

const RECRUITMENT_ID = /prolific|worker_?id|assignment_?id|hit_?id|study_?id|session_?id|sona/i;
const TECHNICAL = /^(trial_type|trial_index|time_elapsed|internal_node_id|plugin_version|extension_.*|webgazer_.*)$/;

const textOf = (value: unknown): string =>
  ['string', 'number', 'boolean'].includes(typeof value) ? cleanName(String(value)) : '';

/** A stimulus is a file's path, or a piece of HTML that may show several files. */
function filesIn(stimulus: string): string[] {
  const shown = [...stimulus.matchAll(/<(?:img|video|source)\b[^>]*\bsrc=["']?([^"'\s>]+)/gi)].map((match) => match[1]);
  return (/^[^<>\s]+\.\w{2,4}$/.test(stimulus) ? [stimulus] : shown).filter((path) => !path.startsWith('data:'));
}

/** Its files or else its words, never its markup. */
const stimulusName = (stimulus: string, names: ReadonlyMap<string, string>): string =>
  cleanName(
    filesIn(stimulus)
      .map((path) => names.get(path))
      .join(' + ') || stimulus.replace(/<[^>]*>/g, ' '),
  ).slice(0, 200);

/** Some servers store nested values as JSON text. */
function unwrap(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

function readTrials(trials: readonly Trial[], { log, options, collector }: ReaderInput): void {
  const tracked = trials.filter((trial) => trial.webgazer_data);
  const keys = [
    ...new Set(
      tracked.flatMap((trial) =>
        Object.keys(trial).filter((key) => !key.startsWith('webgazer_') && textOf(trial[key])),
      ),
    ),
  ];
  const find = (names: string): string =>
    names
      .split(', ')
      .flatMap((name) => keys.filter((key) => key.toLowerCase().replaceAll('_', ' ') === name))
      .at(0) ?? '';
  const columns = {
    participant: find(`${WHO_AND_WHAT.participant}, run id`),
    stimulus: find(WHO_AND_WHAT.stimulus),
    trial: find('trial index'),
    ...options.columns,
  };
  Object.assign(log.report, {
    header: keys,
    columns,
    firstRows: tracked.slice(0, 6).map((trial) => keys.map((key) => textOf(trial[key]).slice(0, 40))),
  });
  if (tracked.length === 0)
    throw log.unusable(
      'no trial in this jsPsych data has webgazer_data. Add the WebGazer extension to the trials that should record gaze.',
    );
  const unknown = Object.values(columns).find((name) => name && !keys.includes(name));
  if (unknown)
    throw log.unusable(`the trials have no field ${quote(unknown)}. They have ${listSome(keys.map(quote), 12)}.`);
  if (tracked.length < trials.length)
    log.warn(
      `Left out ${count(trials.length - tracked.length, 'trial')} without gaze data, such as instructions, calibration and validation.`,
    );
  if (
    trials.some(
      (trial) =>
        Object.keys(trial).some((key) => RECRUITMENT_ID.test(key)) ||
        /^[0-9a-f]{24}$/.test(textOf(trial[columns.participant])),
    )
  ) {
    log.warn(
      'The file seems to hold ids from a recruitment platform, which can identify people. It is stored with the study, so consider removing them first.',
    );
  }

  collector.detecting = true;
  const fileNames = shortestNames(tracked.flatMap((trial) => filesIn(textOf(trial[columns.stimulus]))));
  const used = Object.values(columns);
  tracked.forEach((trial, i) => {
    const name = textOf(trial[columns.trial]) || String(i + 1);
    const samples = samplesSchema.safeParse(unwrap(trial.webgazer_data));
    if (!samples.success) throw log.fault(`the webgazer_data of trial ${name} is not a list of x, y and t.`);
    const draft = collector.begin(
      textOf(trial[columns.participant]),
      stimulusName(textOf(trial[columns.stimulus]), fileNames),
      name,
    );
    draft.zero = 0;
    draft.end = samples.data.at(-1)?.t;
    draft.attributes = keys.flatMap((key): Attribute[] =>
      used.includes(key) || TECHNICAL.test(key) || RECRUITMENT_ID.test(key)
        ? []
        : [[key, textOf(trial[key]).slice(0, 300)]],
    );
    // Every browser window lays the page out differently, so targets label this trial's fixations and are no shared shapes.
    draft.areas = Object.entries(targetsSchema.parse(unwrap(trial.webgazer_targets))).map(([selector, box]) => ({
      name: cleanName(selector),
      region: { shape: { type: 'rect', ...box } },
    }));
    if (Number(trial.rt) > 0) draft.incidents.push(eventAt(Number(trial.rt), 'response', 0));
    for (const { t, x, y } of samples.data) {
      collector.sample(draft, t, x ?? NaN, y ?? NaN);
      log.ledger.addRow('samples');
    }
  });
  // Each sample counts as a row, and so does each trial.
  for (const trial of trials)
    log.ledger.addRow(trial.webgazer_data ? 'descriptions' : log.pass('of trials without gaze'));
}

const trialsSchema = z.array(z.record(z.string(), z.unknown()));
const fileSchema = z.union([trialsSchema, z.object({ trials: trialsSchema }).transform(({ trials }) => trials)]);

export const jsPsychJson: Format = {
  name: 'jsPsych WebGazer',
  headerless: true,
  recognises: (head) => head.isJson && head.lines.some((line) => /"(trial_type|webgazer_data)"\s*:/.test(line)),
  async read(input) {
    const trials = fileSchema.safeParse(unwrap(decodeText(await readWhole(input.file), input.options.encoding)));
    if (!trials.success)
      throw input.log.fault('this is not a complete JSON list of jsPsych trials. It may have been cut short.');
    readTrials(trials.data, input);
  },
};

export const jsPsychTable = tableFormat(
  'jsPsych WebGazer',
  (header) => header.has('webgazer_data'),
  async (header, input) => {
    const trials: Trial[] = [];
    await eachRow(header, input, (row) => {
      trials.push(Object.fromEntries(header.columns.map(({ name, index }) => [name, row.cell(index)])));
      return 'pending';
    });
    input.log.ledger.total -= trials.length;
    readTrials(trials, input);
  },
);
