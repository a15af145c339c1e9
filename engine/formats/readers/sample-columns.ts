// What a table of samples can hold beside positions: pupil sizes, messages, and AOI labels.
import type { Draft, Incident } from '@/engine/formats/draft';
import type { ReaderInput } from '@/engine/formats/format';
import { eventAt } from '@/engine/formats/incidents';
import type { Header, HeaderColumn } from '@/engine/formats/table/header';
import type { Row } from '@/engine/formats/table/row';
import { EYE_PUPIL_NAMES, forEye, MESSAGE_NAMES, PUPIL_NAMES } from './plain-names';

const NOTHING = /^(|0|-|\.|NA|n\/a|nan|null|none)$/i;
/** A column called "event" often says what the eye does, in every sample. */
const EYE_MOVEMENT = /^(fix|sac|blink|pso|pursuit|unclassified|eyes ?not ?found)\w*$/i;

/** The columns of the left and the right pupil. One that is of neither eye stands for the left. */
export function pupilColumns(header: Header): (HeaderColumn | undefined)[] {
  const [left, right] = ['left', 'right'].map((eye) => header.find(...forEye(EYE_PUPIL_NAMES, eye).split(', ')));
  return (left ?? right) ? [left, right] : [header.find(...PUPIL_NAMES.split(', ')), undefined];
}

/** Makes an event of each new text in a column of messages or phases. Times are the file's. */
export class Messages {
  private readonly columns: HeaderColumn[];
  private readonly last = new Map<Draft, string[]>();
  private readonly describesEye: boolean[] = [];
  /** A lone "Fixation" marks a cross on the screen. It is known to be lone only at the end. */
  private readonly doubtful: { c: number; draft: Draft; event: Incident }[] = [];

  constructor(header: Header) {
    this.columns = MESSAGE_NAMES.split(', ').flatMap((name) => header.find(name) ?? []);
  }

  textOf(row: Row): string {
    return this.columns.map(({ index }) => row.cell(index).trim()).find(Boolean) ?? '';
  }

  /** Returns whether the row has an event. */
  note(draft: Draft, row: Row, time: number): boolean {
    if (this.columns.length === 0) return false;
    const last = this.last.get(draft) ?? [];
    this.last.set(draft, last);
    const before = draft.incidents.length;
    for (const [c, { index }] of this.columns.entries()) {
      const text = row.cell(index).trim();
      if (text === last[c] && text !== '') this.describesEye[c] ||= EYE_MOVEMENT.test(text);
      if (text === last[c]) continue;
      last[c] = text;
      if (NOTHING.test(text)) continue;
      const event = eventAt(time, text, row.line);
      if (!EYE_MOVEMENT.test(text)) draft.incidents.push(event);
      else if (!this.describesEye[c]) this.doubtful.push({ c, draft, event });
    }
    return draft.incidents.length > before;
  }

  finish(): void {
    for (const { c, draft, event } of this.doubtful) if (!this.describesEye[c]) draft.incidents.push(event);
  }
}

/** In samples that have AOI labels and no positions, each run of one label stands for a fixation. */
export class LabelRuns {
  private readonly runs = new Map<Draft, { start: number; last: number; label: string | null; line: number }[]>();

  /** The label is null for a lost sample. */
  add(draft: Draft, time: number, label: string | null, line: number): void {
    const own = this.runs.get(draft) ?? [];
    this.runs.set(draft, own);
    const open = own.at(-1);
    const named = label !== null && label !== '0' && NOTHING.test(label) ? '' : label;
    if (open?.label === named) open.last = time;
    else own.push({ start: time, last: time, label: named, line });
  }

  /** `step` is the usual time between samples, and `ms` turns it and all other times into milliseconds. */
  finish(step: number, ms: number, { collector }: ReaderInput): void {
    for (const [draft, own] of this.runs) {
      for (const [i, { start, last, label, line }] of own.entries()) {
        const next = own.at(i + 1)?.start ?? Infinity;
        const end = next - last < 2 * step ? next : last + step;
        if (label !== null)
          collector.fixation(
            draft,
            { start: start * ms, duration: (end - start) * ms, x: NaN, y: NaN, label, line },
            false,
          );
      }
    }
  }
}
