// BIDS eye tracking. Its data files have no header, so the standard's own file names and sidecars say what they are.
import { eyeOf, type Draft, type DraftFixation } from '@/engine/formats/draft';
import { chooseEye } from '@/engine/formats/eyes';
import type { Format, ReaderInput } from '@/engine/formats/format';
import { eventAt } from '@/engine/formats/incidents';
import { linesOf } from '@/engine/formats/read-file';
import { FileLog } from '@/engine/formats/report';
import type { SourceFile } from '@/engine/formats/source-file';
import { Header, TIME_UNITS_MS, unitOf } from '@/engine/formats/table/header';
import { assignRoles, requireRoles } from '@/engine/formats/table/roles';
import { eachRow } from '@/engine/formats/table/rows';
import { pixelsPerDegree, screenForFractions } from '@/engine/formats/units';
import { parseBidsName, sidecarFor, unitsOf, type Sidecar } from './bids-sidecar';
import { incidentReader } from './incident-rows';

const stemOf = (name: string): string => name.replace(/_physio(events)?\.tsv(\.gz)?$/, '');

function msPerUnit(sidecar: Sidecar, column: string, otherwise: number): number {
  const unit = unitOf(unitsOf(sidecar, column) ?? '');
  return unit && unit !== 'px' ? TIME_UNITS_MS[unit] : otherwise;
}

function headerOf(sidecar: Sidecar, usual: string[], log: FileLog): Header {
  if (!sidecar.Columns)
    log.warn(
      `Its JSON sidecar is missing, so the first columns are taken to be ${usual.join(', ')}, with times in seconds.`,
    );
  return new Header(sidecar.Columns ?? [...usual, ...Array<string>(40).fill('')], '\t', 0);
}

/** A task is a stimulus, and each of its runs a trial. Null if this file is of the eye that is not used. */
async function beginDraft(input: ReaderInput, format: Format): Promise<Draft | null> {
  const { file, others, collector, log } = input;
  const session = (name: string): string => name.replace(/_recording-[^_]+/, '');
  const eyeFor = async (name: string): Promise<ReturnType<typeof eyeOf>> =>
    eyeOf((await sidecarFor(name, 'physio', input)).RecordedEye ?? '');
  const twins = others.filter((other) => other.format === format && session(other.file.name) === session(file.name));
  const [own, ...rest] = await Promise.all([file, ...twins.map((twin) => twin.file)].map(({ name }) => eyeFor(name)));
  if (own && chooseEye([own, ...rest.flatMap((eye) => eye ?? [])], input) !== own) {
    collector.isCompanion = true;
    return null;
  }
  if (!own && twins.length > 0)
    log.warn('Several recordings of one run do not say which eye they are of, so each is a scanpath of its own.');
  const { entities } = parseBidsName(file.name);
  const trial = ['ses', 'run'].flatMap((key) => (entities.has(key) ? [`${key}-${entities.get(key)}`] : [])).join('_');
  return collector.begin(entities.get('sub') ?? '', entities.get('task') ?? '', trial || '1');
}

/** The fixations in a physioevents file, in order and without positions. Its other rows go to the draft. */
async function readEvents(file: SourceFile, draft: Draft, input: ReaderInput): Promise<DraftFixation[]> {
  const own = file === input.file;
  const context = own ? input : { options: input.options, log: new FileLog(file.name) };
  const sidecar = await sidecarFor(file.name, 'physioevents', input);
  const header = headerOf(sidecar, ['onset', 'duration', 'trial_type'], input.log);
  const [onset, duration, type] = ['onset', 'duration', 'trial_type'].map((name) => header.find(name));
  if (!onset || !duration || !type)
    throw context.log.unusable('its sidecar must list the columns onset, duration and trial_type.');
  const onsetMs = msPerUnit(
    sidecar,
    'onset',
    msPerUnit(await sidecarFor(file.name, 'physio', input), 'timestamp', 1000),
  );
  const durationMs = msPerUnit(sidecar, 'duration', 1000);
  const fixations: DraftFixation[] = [];
  const readIncident = incidentReader(header);
  const message = header.find('message');
  await eachRow(header, own ? input : { ...context, eachLine: linesOf(file, context) }, (row) => {
    const { line } = row;
    if (row.text(type).toLowerCase() !== 'fixation') {
      const start = row.numberOrNaN(onset) * onsetMs;
      const name = [message, type]
        .map((column) => row.cell(column?.index ?? Infinity))
        .find((cell) => !/^(n\/a)?$/.test(cell));
      const incident = readIncident(row, row.text(type), start, row.numberOrNaN(duration) * durationMs);
      draft.incidents.push(incident ?? eventAt(start, name ?? '', line));
      return 'events';
    }
    const start = row.number(onset) * onsetMs;
    if (Number.isNaN(start))
      return (input.log.tally('Skipped {rows} without an onset', line), context.log.pass('without an onset'));
    fixations.push({ start, duration: row.number(duration) * durationMs, x: NaN, y: NaN, label: '', line });
    return 'pending';
  });
  return fixations.sort((a, b) => a.start - b.start);
}

export const bidsEvents: Format = {
  name: 'BIDS events',
  headerless: true,
  recognises: ({ name }) => /_physioevents\.tsv(\.gz)?$/.test(name),
  async read(input) {
    const { file, others, collector, log } = input;
    collector.isCompanion = others.some(
      (other) => other.format === bidsSamples && stemOf(other.file.name) === stemOf(file.name),
    );
    const draft = collector.isCompanion ? null : await beginDraft(input, bidsEvents);
    if (!draft) return;
    log.warn(
      'BIDS events have no positions, so fixations were kept for their times alone. Add the _physio.tsv.gz file to place them.',
    );
    for (const fixation of await readEvents(file, draft, input))
      log.ledger.add(collector.fixation(draft, fixation, false));
  },
};

/** From the sidecars' units and origin to pixels from the top left. */
async function positionMaps(sidecar: Sidecar, input: ReaderInput): Promise<((value: number) => number)[]> {
  const { collector, log } = input;
  const shown =
    sidecar.StimulusPresentation ?? (await sidecarFor(input.file.name, 'events', input)).StimulusPresentation;
  const size = (
    pair: [number, number, ...unknown[]] | undefined,
    factor: number,
  ): { width: number; height: number } | undefined => pair && { width: pair[0] * factor, height: pair[1] * factor };
  Object.assign(collector.geometry, {
    screen: size(shown?.ScreenResolution, 1),
    screenCm: size(shown?.ScreenSize, 100),
    distanceCm: shown?.ScreenDistance && shown.ScreenDistance * 100,
  });
  const units = unitsOf(sidecar, 'x_coordinate') ?? 'pixel';
  if (
    (sidecar.SampleCoordinateSystem ?? 'gaze-on-screen') !== 'gaze-on-screen' ||
    !/^(px|pixels?|deg(rees?)?|°|norm.*)$/i.test(units)
  ) {
    throw log.unusable(
      `its positions are ${sidecar.SampleCoordinateSystem ?? 'given'} in "${units}", which cannot be put on a stimulus. Import the _physioevents.tsv.gz file alone, for the times.`,
    );
  }
  collector.fillsScreen = true;
  collector.coordinates = null;
  const [vertical = 'top', horizontal = 'left'] =
    shown?.ScreenOrigin ?? (/^(deg|°)/i.test(units) ? ['center', 'center'] : []);
  if (unitOf(units) === 'px' && vertical === 'top' && horizontal === 'left') return [Number, Number];
  const screen = (collector.geometry.screen = screenForFractions(collector.geometry.screen, input));
  if (vertical === 'center') log.warn('Positions count from the centre of the screen; y is taken to run upwards.');
  return [screen.width, screen.height].map((length, axis) => {
    const scale =
      unitOf(units) === 'px' ? 1 : /^norm/i.test(units) ? length : pixelsPerDegree(collector.geometry, input);
    const origin = axis === 0 ? horizontal : vertical;
    const offset = origin === 'center' ? length / 2 : origin === 'right' || origin === 'bottom' ? length : 0;
    return (value) => offset + value * scale * (origin === 'right' || (axis === 1 && origin !== 'top') ? -1 : 1);
  });
}

const SAMPLE_NAMES = { start: 'timestamp', x: 'x_coordinate', y: 'y_coordinate' };

export const bidsSamples: Format = {
  name: 'BIDS samples',
  headerless: true,
  recognises: ({ name }) => /_physio\.tsv(\.gz)?$/.test(name),
  async read(input) {
    const { file, others, collector, log } = input;
    const sidecar = await sidecarFor(file.name, 'physio', input);
    const header = headerOf(sidecar, Object.values(SAMPLE_NAMES), log);
    if (
      sidecar.PhysioType !== 'eyetrack' &&
      !(sidecar.Columns ? header.has('x_coordinate') : /_recording-eye/.test(file.name))
    ) {
      throw log.unusable(
        'nothing says that this physiological recording is eye tracking. Add its JSON sidecar if it is.',
      );
    }
    const draft = await beginDraft(input, bidsSamples);
    if (!draft) return;
    const columns = assignRoles(header, SAMPLE_NAMES, input);
    requireRoles(columns, SAMPLE_NAMES, sidecar.SamplingFrequency ? ['x', 'y'] : ['start', 'x', 'y'], input);
    const [mapX, mapY] = await positionMaps(sidecar, input);
    const timeMs = msPerUnit(sidecar, 'timestamp', 1000);
    const eventFile = others.find(
      (other) => other.format === bidsEvents && stemOf(other.file.name) === stemOf(file.name),
    )?.file;
    const events = eventFile ? await readEvents(eventFile, draft, input) : [];
    const pupil = header.find('pupil_size');
    if (pupil) collector.pupilUnit = unitsOf(sidecar, 'pupil_size') ?? '';

    // Each of the tracker's own fixations lies at the mean of its samples.
    const sums = events.map(() => ({ x: 0, y: 0, samples: 0 }));
    let next = 0;
    await eachRow(header, input, (row) => {
      const time = columns.start
        ? row.time(columns.start) * timeMs
        : (draft.samples * 1000) / (sidecar.SamplingFrequency ?? NaN);
      const [x, y] = [mapX(row.number(columns.x)), mapY(row.number(columns.y))];
      collector.sample(draft, time, x, y, row.numberOrNaN(pupil));
      draft.zero ??= time;
      draft.end = time;
      while (next < events.length && !(time < events[next].start + events[next].duration - 1e-6)) next++;
      if (next === events.length || time < events[next].start - 1e-6 || Number.isNaN(x + y)) return 'samples';
      sums[next] = { x: sums[next].x + x, y: sums[next].y + y, samples: sums[next].samples + 1 };
      return collector.detecting ? 'samples' : 'merged';
    });
    // The fixations of the file of events are counted with this one's rows.
    log.ledger.total += events.length;
    events.forEach((fixation, i) =>
      log.ledger.add(
        collector.fixation(draft, { ...fixation, x: sums[i].x / sums[i].samples, y: sums[i].y / sums[i].samples }),
      ),
    );
  },
};
