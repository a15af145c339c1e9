// PsychoPy's ioHub keeps samples, messages and the trials' conditions in tables of their own. They become one table here.
import { Group } from 'h5wasm';
import { entryAt, recordsOf, rowCount } from '@/engine/formats/containers/hdf5';
import { lineOf } from '@/engine/formats/containers/table-text';
import type { FileLog } from '@/engine/formats/report';
import { groupBy } from '@/engine/recording/scanpath';

type Fields = Record<string, unknown>;

const SAMPLE_TABLES = ['Binocular', 'Monocular', '']
  .map((kind) => `${kind}EyeSampleEvent`)
  .concat('GazepointSampleEvent');
/** Without trials in the conditions, the tracker is taken to have been stopped between trials. */
const PAUSE_S = 1;

const field = (record: Fields, pattern: RegExp): number =>
  Number(record[Object.keys(record).find((key) => pattern.test(key)) ?? '']);

/** Its status has a digit for each eye, which is 2 or more where that was lost. */
function gazeOf(sample: Fields, eye: string): unknown[] {
  const status = Number(sample.status);
  const code = eye === 'left_' ? Math.floor(status / 10) % 10 : eye === 'right_' ? status % 10 : status;
  return code >= 2
    ? ['nan', 'nan', '']
    : ['gaze_x', 'gaze_y', 'pupil_measure1'].map((name) => String(sample[eye + name] ?? ''));
}

/** Undefined if the file is not ioHub's. */
export function ioHubLines(root: Group, log: FileLog): (() => Iterable<string>) | undefined {
  const at = (path: string): unknown => entryAt(root, `data_collection/${path}`);
  if (!at('events')) return undefined;
  const samples = SAMPLE_TABLES.map((name) => at(`events/eyetracker/${name}`)).sort(
    (a, b) => rowCount(b) - rowCount(a),
  )[0];
  const [first] = recordsOf(samples);
  if (!first)
    throw log.unusable(
      'this ioHub file holds no samples of an eye tracker. In PsychoPy, add an Eyetracker Record component, and set the device to save its events.',
    );
  const eyes = 'left_gaze_x' in first ? ['left_', 'right_'] : [''];
  const people = new Map(
    [...recordsOf(at('session_meta_data'))].map(({ session_id, code }) => [session_id, String(code)]),
  );
  const messages = [...recordsOf(at('events/experiment/MessageEvent'))];
  const screen = messages.map(({ text }) => /Size \(pixels\): \[(\d+), (\d+)\]/.exec(String(text))).find(Boolean);
  const tables = at('condition_variables');
  const trials = (tables instanceof Group ? tables.keys() : [])
    .flatMap((name) => [...recordsOf(at(`condition_variables/${name}`))])
    .map((values) => ({
      values,
      start: field(values, /^trial_?start/i),
      end: field(values, /^trial_?(end|stop)/i),
      session: field(values, /^session_id$/i),
    }))
    .filter(({ start, end }) => end > start);
  const variables = Object.keys(trials.at(0)?.values ?? {}).filter(
    (name) => !/^(trial_?(start|end|stop|id)|session_id|experiment_id|row_i)/i.test(name),
  );
  const columns = eyes.flatMap((eye) => ['gaze_x', 'gaze_y', 'pupil'].map((name) => eye + name));

  return function* () {
    if (screen) yield `display resolution: ${screen[1]}x${screen[2]}\n`;
    yield lineOf(['participant', 'trial', 'time', 'device_time', 'logged_time', ...columns, 'message', ...variables]);
    const waiting = groupBy(
      messages.toSorted((a, b) => Number(b.time) - Number(a.time)),
      ({ session_id }) => String(session_id),
    );
    let last = { session: first.session_id, time: -Infinity, number: 0 };
    for (const sample of recordsOf(samples)) {
      const { session_id: session } = sample;
      const time = Number(sample.time);
      const index = trials.findIndex(
        (trial) => !(trial.session !== session && people.size > 1) && time >= trial.start && time <= trial.end,
      );
      const isNew = session !== last.session || time - last.time > PAUSE_S;
      const number = trials.length > 0 ? index + 1 : session === last.session ? last.number + Number(isNew) : 1;
      const line = (when: number, gaze: unknown[], message: unknown, deviceTime?: unknown): string =>
        lineOf([
          people.get(session),
          number || '',
          when,
          deviceTime,
          '',
          ...gaze,
          message,
          ...variables.map((name) => trials[index]?.values[name]),
        ]);
      const own = waiting.get(String(session)) ?? [];
      // Messages just before a trial's first sample, such as its onset, are the trial's too.
      for (let message; (message = own.at(-1)) && Number(message.time) <= time; own.pop())
        if (number > 0 && time - Number(message.time) < PAUSE_S)
          yield line(
            Number(message.time),
            columns.map(() => ''),
            message.text,
          );
      yield line(
        time,
        eyes.flatMap((eye) => gazeOf(sample, eye)),
        '',
        sample.device_time,
      );
      last = { session, time, number };
    }
  };
}
