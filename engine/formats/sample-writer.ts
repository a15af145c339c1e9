import { SAMPLE_BYTES, type SampleStore } from '@/engine/recording/samples';
import type { Draft } from './draft';

/** Samples are written whenever this many have gathered, so memory does not grow with the file. */
const HELD_SAMPLES = 32_768;

/** Writes samples to the store, in blocks of one draft each, even where the rows of several drafts alternate. */
export class SampleWriter {
  private readonly times = new Float64Array(HELD_SAMPLES);
  /** Four for each sample. */
  private readonly values = new Float32Array(4 * HELD_SAMPLES);
  /** The stretches of held samples that belong to each draft, as pairs of start and end. */
  private readonly stretches = new Map<Draft, number[]>();
  private readonly output = new ArrayBuffer(HELD_SAMPLES * SAMPLE_BYTES);
  private owner: Draft | undefined;
  private open: number[] = [];
  private size = 0;

  constructor(private readonly store: SampleStore) {}

  add(draft: Draft, time: number, x: number, y: number, leftPupil: number, rightPupil: number): void {
    if (draft !== this.owner) {
      this.owner = draft;
      this.open = this.stretches.get(draft) ?? [];
      this.stretches.set(draft, this.open);
      this.open.push(this.size, this.size);
    }
    const { values } = this;
    const at = 4 * this.size;
    this.times[this.size] = time;
    values[at] = x;
    values[at + 1] = y;
    values[at + 2] = leftPupil > 0 ? leftPupil : NaN;
    values[at + 3] = rightPupil > 0 ? rightPupil : NaN;
    this.open[this.open.length - 1] = ++this.size;
    if (this.size === HELD_SAMPLES) this.flush();
  }

  flush(): void {
    let bytes = 0;
    for (const [draft, stretches] of this.stretches) {
      let rows = 0;
      for (let s = 0; s < stretches.length; s += 2) rows += stretches[s + 1] - stretches[s];
      const times = new Float64Array(this.output, bytes, rows);
      const columns = new Float32Array(this.output, bytes + 8 * rows, 4 * rows);
      for (let s = 0, row = 0; s < stretches.length; s += 2) {
        for (let i = stretches[s]; i < stretches[s + 1]; i++, row++) {
          times[row] = this.times[i];
          for (let c = 0; c < 4; c++) columns[c * rows + row] = this.values[4 * i + c];
        }
      }
      draft.sampleBlocks.push([this.store.size + bytes, rows]);
      bytes += rows * SAMPLE_BYTES;
    }
    if (bytes > 0) this.store.append(new Uint8Array(this.output, 0, bytes));
    this.stretches.clear();
    this.owner = undefined;
    this.size = 0;
  }
}
