// A simulated visual-world experiment, written as an EyeLink would record it. People hear a sentence while they see four
// printed words. The planted effect: after a verb that fits only the target ("eat"), they look at it before it is named;
// after one that fits all four ("move"), they wait for the noun.
import { randomLcg, randomNormal } from 'd3-random';
import type { Point } from '@/engine/aoi/shape';

export const EXPERIMENT_NAME = 'Demo: spoken words';

/** The predictive verb, the target, a word that begins like it, and two unrelated ones. */
const ITEMS = [
  ['eat', 'cake', 'cable', 'drum', 'sock'],
  ['sail', 'boat', 'bone', 'lamp', 'key'],
  ['read', 'letter', 'lemon', 'spoon', 'brick'],
  ['light', 'candle', 'camel', 'fork', 'glove'],
  ['wear', 'hat', 'hammer', 'plate', 'coin'],
  ['drink', 'milk', 'mirror', 'rope', 'shell'],
  ['fly', 'kite', 'kayak', 'bowl', 'comb'],
  ['ring', 'bell', 'belt', 'chair', 'pear'],
  ['ride', 'horse', 'horn', 'jar', 'pen'],
  ['peel', 'banana', 'balloon', 'clock', 'nail'],
  ['water', 'plant', 'plank', 'wheel', 'mug'],
  ['tune', 'violin', 'vase', 'broom', 'egg'],
];
const ROLES = ['target', 'competitor', 'distractor 1', 'distractor 2'];
const SCREEN = { width: 1280, height: 800 };
const CARD = { width: 300, height: 200 };
const CENTRE: Point = [640, 400];
const PLACES: Point[] = [
  [320, 210],
  [960, 210],
  [960, 590],
  [320, 590],
];
const PX_PER_DEGREE = 35;

/** From the noun's onset to the first look at the target, on average. */
export const PLANTED_LATENCY_MS = { predictive: -250, neutral: 400 };

export interface Design {
  participants: number;
  /** For each participant. Items repeat in blocks. */
  trials: number;
  /** The samples a second in a participant's file. With 0, it has fixations and events alone. */
  rateOf(participant: number): number;
}

const DEMO: Design = { participants: 16, trials: 24, rateOf: () => 250 };

const card = (word: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${CARD.width}" height="${CARD.height}"><rect x="2" y="2" width="${CARD.width - 4}" height="${CARD.height - 4}" rx="18" fill="#fff" stroke="#b9bfcc" stroke-width="4"/><text x="50%" y="118" text-anchor="middle" font-family="sans-serif" font-size="54" fill="#1a1d29">${word}</text></svg>`;

export const wordCards = (): { name: string; text: string }[] =>
  ITEMS.flatMap(([, ...words]) => words.map((word) => ({ name: `experiment/images/${word}.svg`, text: card(word) })));

class Session {
  private readonly random;
  private readonly normal;
  /** How much slower than the average this person is, and their pupil's area at rest. */
  private readonly delayMs;
  private readonly pupil;
  private clock = 100_000;
  private lines: [time: number, text: string][] = [];

  constructor(
    private readonly person: number,
    private readonly rate: number,
    seed: number,
  ) {
    this.random = randomLcg(seed);
    this.normal = randomNormal.source(this.random)();
    this.delayMs = 60 * this.normal();
    this.pupil = 1100 + 120 * this.normal();
  }

  private say(time: number, text: string): void {
    this.lines.push([time, `MSG\t${time} ${text}`]);
  }

  /** Gaze is null while it is lost. */
  private sample(from: number, to: number, gazeAt: (share: number) => Point | null, dilation: number): void {
    if (this.rate === 0) return;
    const step = 1000 / this.rate;
    for (let time = Math.ceil(from / step) * step; time < to; time += step) {
      const gaze = gazeAt((time - from) / (to - from));
      const values = gaze
        ? [gaze[0] + this.normal(), gaze[1] + this.normal(), this.pupil + dilation + 5 * this.normal()].map((value) =>
            value.toFixed(1),
          )
        : ['.', '.', '0.0'];
      this.lines.push([time, `${time}\t${values.join('\t')}\t...`]);
    }
  }

  /** Fixations and saccades from `start` to `end`. `aimAt` gives the place that is looked at from a moment on. */
  private look(
    start: number,
    end: number,
    aimAt: (time: number) => Point,
    dilationAt: (time: number) => number,
    blinks: boolean,
  ): void {
    let at = CENTRE;
    for (let time = start; time < end;) {
      const stop = Math.min(end, time + Math.round(Math.max(110, 250 + 60 * this.normal())));
      const [from, dilation] = [at, dilationAt(time)];
      this.sample(time, stop, () => from, dilation);
      this.lines.push([
        stop - 0.5,
        `EFIX R\t${time}\t${stop - 1}\t${stop - time}\t${from.map((v) => v.toFixed(1)).join('\t')}\t${Math.round(this.pupil + dilation)}`,
      ]);
      const aim = aimAt(stop);
      const to: Point = [aim[0] + 38 * this.normal(), aim[1] + 22 * this.normal()];
      const degrees = Math.hypot(to[0] - from[0], to[1] - from[1]) / PX_PER_DEGREE;
      const lostMs = this.random() < (blinks ? 0.6 : 0.03) ? Math.round(100 + (blinks ? 350 : 80) * this.random()) : 0;
      time = stop + Math.round(21 + 2.2 * degrees) + lostMs;
      if (time >= end) return this.sample(stop, end, () => from, dilation);
      this.sample(
        stop,
        time,
        (share) => (lostMs > 0 ? null : [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share]),
        dilation,
      );
      if (lostMs > 0) this.lines.push([time - 0.7, `EBLINK R\t${stop}\t${time - 1}\t${time - stop}`]);
      const ends = [...from, ...to].map((v) => v.toFixed(1)).join('\t');
      this.lines.push([
        time - 0.5,
        `ESACC R\t${stop}\t${time - 1}\t${time - stop}\t${ends}\t${degrees.toFixed(2)}\t${Math.round(500 * (1 - Math.exp(-degrees / 12)) + 40)}`,
      ]);
      at = to;
    }
  }

  /** Each item comes once in each block, in alternating conditions. */
  trial(number: number, item: number): string {
    const [verb, ...words] = ITEMS[item];
    const condition = (item + this.person + Math.floor(number / ITEMS.length)) % 2 ? 'neutral' : 'predictive';
    const places = ROLES.map((_, role) => PLACES[(role * (item % 8 < 4 ? 1 : 3) + item) % 4]);
    const start = (this.clock += 1500);
    const verbAt = start + 700 + Math.round(100 * this.random());
    const nounAt = verbAt + 750;
    const knownAt = nounAt + PLANTED_LATENCY_MS[condition] + this.delayMs + 110 * this.normal() - 125;
    const responseAt = Math.round(Math.max(knownAt + 400, nounAt + 350) + 450 + 250 * this.random());
    const correct = this.random() > 0.07;
    const end = (this.clock = responseAt + 150);

    this.lines = [
      [start - 1, `MSG\t${start - 1} TRIALID ${number + 1}`],
      [start - 0.5, `START\t${start}\tRIGHT\tSAMPLES\tEVENTS\nPUPIL\tAREA`],
    ];
    this.say(start, '!V CLEAR 238 240 244');
    for (const [role, [x, y]] of places.entries()) {
      this.say(start, `!V IMGLOAD CENTER images/${words[role]}.svg ${x} ${y}`);
      this.say(start, `!V IAREA RECTANGLE ${role + 1} ${x - 170} ${y - 120} ${x + 170} ${y + 120} ${ROLES[role]}`);
    }
    this.say(verbAt, 'VERB_ONSET');
    this.say(nounAt, 'NOUN_ONSET');
    this.say(responseAt, 'RESPONSE');
    const aimAt = (time: number): Point => {
      if (time >= knownAt && this.random() < 0.9) return places[correct ? 0 : 1];
      // While only its first sounds have been heard, the noun could be either of two.
      return places[Math.floor(this.random() * (time > nounAt ? 2 : 4))];
    };
    const dilationAt = (time: number): number =>
      (condition === 'neutral' ? 45 : 20) * Math.min(1, Math.max(0, (time - nounAt) / 800));
    this.look(start, end, aimAt, dilationAt, this.random() < 0.05);
    this.lines.push([end, `END\t${end}\tSAMPLES\tEVENTS\tRES\t${PX_PER_DEGREE}\t${PX_PER_DEGREE}`]);
    const variables = {
      item: words[0],
      condition,
      verb: condition === 'neutral' ? 'move' : verb,
      correct: Number(correct),
      rt: responseAt - nounAt,
    };
    for (const [name, value] of Object.entries(variables)) this.say(end + 1, `!V TRIAL_VAR ${name} ${value}`);
    this.say(end + 2, 'TRIAL_RESULT 0');
    return `${this.lines
      .sort((a, b) => a[0] - b[0])
      .map(([, text]) => text)
      .join('\n')}\n`;
  }

  *file(trials: number): Generator<string> {
    yield `** CONVERTED FROM a simulation\nMSG\t0 DISPLAY_COORDS 0 0 ${SCREEN.width - 1} ${SCREEN.height - 1}\n`;
    yield `MSG\t90000 !CAL VALIDATION HV9 R RIGHT GOOD ERROR ${(0.25 + 0.3 * this.random()).toFixed(2)} avg. 0.90 max\n`;
    let order: number[] = [];
    for (let number = 0; number < trials; number++) {
      if (number % ITEMS.length === 0)
        order = ITEMS.map((_, item) => ({ item, rank: this.random() }))
          .sort((a, b) => a.rank - b.rank)
          .map(({ item }) => item);
      yield this.trial(number, order[number % ITEMS.length]);
    }
  }
}

/** One ASC file for each participant, in pieces, so that a large design need not fit in memory. */
export const simulateExperiment = ({ participants, trials, rateOf }: Design = DEMO): {
  name: string;
  pieces: Iterable<string>;
}[] =>
  Array.from({ length: participants }, (_, p) => ({
    name: `experiment/P${String(p + 1).padStart(2, '0')}.asc`,
    pieces: new Session(p, rateOf(p), (0.137 + p * 0.618) % 1).file(trials),
  }));
