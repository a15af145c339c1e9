// Large Tobii Pro Lab exports, made by repeating a short recording for one participant after another.
import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { randomLcg, randomNormal } from 'd3-random';

/** Its first column is the timestamp, in milliseconds. */
interface Seed {
  description: string;
  header: string[];
  rows: string[][];
}

const PER_EYE = [
  'Gaze point # X',
  'Gaze point # Y',
  'Gaze direction # X',
  'Gaze direction # Y',
  'Gaze direction # Z',
  'Pupil diameter #',
  'Eye position # X',
  'Eye position # Y',
  'Eye position # Z',
];

function simulated(): Seed {
  const random = randomLcg(11);
  const noise = randomNormal.source(random)(0, 6);
  const rows: string[][] = [];
  for (let index = 1, time = 0; index <= 200; index++) {
    const [x, y] = [Math.round(random() * 1920), Math.round(random() * 1080)];
    for (const [type, samples] of [
      ['Fixation', 12 + Math.floor(random() * 40)],
      ['Saccade', 4],
    ] as const) {
      const own = (value: number): string => (type === 'Fixation' ? String(value) : '');
      for (let i = 0; i < samples; i++, time += 8) {
        const gaze = (): string[] => [x, y].map((value) => String(Math.round(value + noise())));
        const eye = (): string[] => [...gaze(), ...PER_EYE.slice(2).map(() => (random() * 5).toFixed(4))];
        const hits = [0, 1, 2, 3].map((quarter) => String(Number(Math.floor(x / 480) === quarter)));
        rows.push([
          String(time),
          'Eye Tracker',
          '',
          '',
          ...gaze(),
          ...eye(),
          ...eye(),
          'Valid',
          'Valid',
          'shelf',
          type,
          String(samples * 8),
          String(index),
          own(x),
          own(y),
          ...hits,
        ]);
      }
    }
  }
  const eyes = ['left', 'right'].flatMap((side) => PER_EYE.map((name) => name.replace('#', side)));
  const events = [
    'Presented Stimulus name',
    'Eye movement type',
    'Gaze event duration',
    'Eye movement type index',
    'Fixation point X',
    'Fixation point Y',
  ];
  const header = [
    'Recording timestamp',
    'Sensor',
    'Event',
    'Event value',
    'Gaze point X',
    'Gaze point Y',
    ...eyes,
    'Validity left',
    'Validity right',
    ...events,
    ...['A', 'B', 'C', 'D'].map((name) => `AOI hit [shelf - ${name}]`),
  ];
  return { description: 'simulated', header, rows };
}

function real(folder: string): Seed {
  const text = readFileSync(join(folder, 'data/vendors/tobii-prolab/aoi-hit-decimal-comma.tsv'), 'utf8');
  const [header, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  return { description: 'a real export, repeated', header, rows };
}

const REPEATS_FOR_EACH_PARTICIPANT = 20;

/** Writes a file of at least `bytes`, and says how many fixations it holds. */
export function writeTobiiExport(path: string, bytes: number): { data: string; fixations: number } {
  const folder = process.env.JOINTGAZE_REAL_DATA;
  const { description, header, rows } = folder ? real(folder) : simulated();
  const [type, index] = ['Eye movement type', 'Eye movement type index'].map((name) => header.indexOf(name));
  const fixations = new Set(rows.flatMap((row) => (row[type] === 'Fixation' ? [row[index]] : []))).size;
  const spanMs = Number(rows[rows.length - 1][0]) - Number(rows[0][0]) + 17;
  const parts = rows.map((row) => ({
    time: Number(row[0]),
    before: row.slice(1, index).join('\t'),
    index: Number(row[index]),
    after: header
      .slice(index + 1)
      .map((_, i) => row[index + 1 + i] ?? '')
      .join('\t'),
  }));
  const file = openSync(path, 'w');
  let written = writeSync(file, `\ufeff${header[0]}\tParticipant name\t${header.slice(1).join('\t')}\r\n`);
  let repeats = 0;
  for (; written < bytes; repeats++) {
    const participant = Math.floor(repeats / REPEATS_FOR_EACH_PARTICIPANT);
    const turn = repeats % REPEATS_FOR_EACH_PARTICIPANT;
    // Each participant's clock differs a little, so that no two recordings are the same.
    const lines = parts.map(
      (part, i) =>
        `${part.time + turn * spanMs + (i > 0 ? participant : 0)}\tP${participant}\t${part.before}\t${part.index + turn * 1000}\t${part.after}\r\n`,
    );
    written += writeSync(file, lines.join(''));
  }
  closeSync(file);
  return { data: description, fixations: repeats * fixations };
}
