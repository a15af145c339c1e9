import {
  DEFAULT_DISPERSION,
  DEFAULT_MIN_DURATION_MS,
  DEFAULT_VELOCITY,
  detectFixations,
  type DetectedFixation,
  type Detection,
} from '@/engine/detection/detect';
import { SPARSE_STEP_MS } from '@/engine/detection/classifiers';
import { sampleStep, type Trace } from '@/engine/detection/trace';
import type { Size } from '@/engine/recording/scanpath';
import type { Draft } from './draft';
import type { ReadContext } from './format';
import type { TracePreview } from './report';
import { pixelsPerDegree, type Geometry } from './units';

/** Detection runs whenever this many samples have gathered, so memory does not grow with the file. */
const BLOCK_SAMPLES = 200_000;
const PREVIEW_MS = 5000;
const PREVIEW_POINTS = 1000;

export const DETECTOR_NAMES = { adaptive: 'adaptive', ivt: 'I-VT', idt: 'I-DT' };

/** In the file's own units. */
export interface Samples {
  time: number[];
  x: number[];
  y: number[];
}

/** What turns the file's units into milliseconds and pixels. */
export interface Scales extends Size {
  time: number;
}

function previewOf({ timeMs, x, y }: Trace, fixations: readonly DetectedFixation[]): TracePreview {
  const from = Math.max(
    0,
    x.findIndex((value) => !Number.isNaN(value)),
  );
  const zero = timeMs[from];
  const length = timeMs.subarray(from).filter((ms) => ms - zero <= PREVIEW_MS).length;
  const every = Math.ceil(length / PREVIEW_POINTS);
  const picks = Array.from({ length: Math.ceil(length / every) }, (_, i) => from + i * every);
  const pick = (values: Float64Array): (number | null)[] =>
    picks.map((i) => (Number.isNaN(values[i]) ? null : Math.round(values[i] * 10) / 10));
  return {
    timeMs: picks.map((i) => Math.round((timeMs[i] - zero) * 10) / 10),
    x: pick(x),
    y: pick(y),
    fixations: fixations
      .filter(({ start }) => start - zero < PREVIEW_MS)
      .map(({ start, duration }) => [start - zero, duration]),
  };
}

/** Holds gaze samples until there are enough of them, and gives their drafts the fixations found in them. */
export class SampleBuffer {
  private readonly held = new Map<Draft, Samples>();
  private size = 0;
  private setup: { scales: Scales; detection: Detection } | undefined;

  /** `describe` is asked once, when the first samples are in, since units often show only in the values. */
  constructor(
    private readonly context: ReadContext,
    private readonly describe: (samples: Samples[]) => { scales: Scales; geometry: Geometry },
    private readonly onFound: (fixations: number) => void,
  ) {}

  get scales(): Scales | undefined {
    return this.setup?.scales;
  }

  get pxPerDegree(): number | undefined {
    return this.setup?.detection.pxPerDegree;
  }

  clear(): void {
    this.held.clear();
    this.size = 0;
  }

  add(draft: Draft, time: number, x: number, y: number): void {
    let samples = this.held.get(draft);
    if (!samples) this.held.set(draft, (samples = { time: [], x: [], y: [] }));
    samples.time.push(time);
    samples.x.push(x);
    samples.y.push(y);
    if (++this.size >= BLOCK_SAMPLES) this.detect(draft);
  }

  private begin(): NonNullable<typeof this.setup> {
    const { options, log } = this.context;
    const { scales, geometry } = this.describe([...this.held.values()]);
    const { detect: detector = 'adaptive', velocity, dispersion, minDurationMs } = options;
    log.settle('detect', DETECTOR_NAMES[detector]);
    log.settle('minDurationMs', String(minDurationMs ?? DEFAULT_MIN_DURATION_MS[detector]));
    if (detector === 'ivt') log.settle('velocity', String(velocity ?? DEFAULT_VELOCITY));
    if (detector === 'idt') log.settle('dispersion', String(dispersion ?? DEFAULT_DISPERSION));
    if (!options.detect)
      log.warn(
        'The file has samples and no fixations, so these were detected with the adaptive method. You can choose another (--detect).',
      );
    return {
      scales,
      detection: {
        detector,
        velocity,
        dispersion,
        minDurationMs,
        pxPerDegree: pixelsPerDegree(geometry, this.context),
      },
    };
  }

  /** Empties the buffer. Of the draft that is still `growing`, the last fixation stays, since it may not be over. */
  detect(growing?: Draft): void {
    if (this.size === 0) return;
    const { scales, detection } = (this.setup ??= this.begin());
    const { log } = this.context;
    const all = [...this.held];
    this.clear();
    for (const [draft, samples] of all) {
      const { time } = samples;
      const order = time.every((value, i) => i === 0 || value >= time[i - 1])
        ? null
        : Array.from(time.keys()).sort((a, b) => time[a] - time[b]);
      const column = (values: number[], scale: number): Float64Array =>
        new Float64Array(values.length).map((_, i) => values[order ? order[i] : i] * scale);
      const trace = {
        timeMs: column(time, scales.time),
        x: column(samples.x, scales.width),
        y: column(samples.y, scales.height),
      };
      const fixations = detectFixations(trace, detection);
      if (!log.report.trace?.fixations.length) log.report.trace = previewOf(trace, fixations);
      if (sampleStep(trace.timeMs) > SPARSE_STEP_MS)
        log.warn(`Samples are more than ${SPARSE_STEP_MS} ms apart, so the detected fixations are rough.`);
      const unfinished = draft === growing && !order ? trace.timeMs.indexOf(fixations.at(-1)?.start ?? NaN) : -1;
      if (unfinished >= 0 && time.length - unfinished < BLOCK_SAMPLES / 2) {
        fixations.pop();
        for (let i = unfinished; i < time.length; i++) this.add(draft, time[i], samples.x[i], samples.y[i]);
      }
      this.onFound(fixations.length);
      for (const fixation of fixations) draft.fixations.push({ ...fixation, label: '', line: 0 });
    }
  }
}
