// Which viewing each row of a table of samples belongs to, and what the messages among them say of it.
import type { Draft, Eye, Incident } from '@/engine/formats/draft';
import type { ReaderInput } from '@/engine/formats/format';
import { eventAt, variableIn } from '@/engine/formats/incidents';
import type { RowFate } from '@/engine/formats/ledger';
import type { Message } from '@/engine/formats/table/other-rows';

const TRIAL_START = /^(start[_ ]?trial|trial[_ ]?start|TRIALID)\b/i;

interface Viewing {
  draft: Draft;
  trial: string;
  onset: number;
  time: number;
}

export class SampleViewings {
  /** The time of each viewing's first row. */
  readonly onsets = new Map<Draft, number>();
  readonly variables = new Map<Draft, Map<string, string>>();
  private readonly latest = new Map<string, Viewing>();
  private readonly counts = new Map<string, number>();
  private last: Viewing | undefined;
  /** What was said of a viewing whose first sample is still to come. */
  private coming: { events: Incident[]; variables: Map<string, string> } | undefined;
  /** The word with which this file's messages open a trial. */
  private opening: string | undefined;

  constructor(
    private readonly input: ReaderInput,
    private readonly hasTrialColumn: boolean,
  ) {}

  /** A viewing ends at another stimulus or trial, at a message that opens a trial, or if the clock falls far back. */
  of(participant: string, stimulus: string, trial: string, time: number, eye: Eye | undefined): Draft {
    const { collector, log } = this.input;
    const who = eye ? `${participant}\n${eye}` : participant;
    const last = this.latest.get(who);
    const isSame = last?.draft.stimulus === stimulus && last.trial === trial;
    if (isSame && time >= (last.time + last.onset) / 2) {
      last.time = time;
      return (this.last = last).draft;
    }
    const key = [who, stimulus, trial].join('\n');
    const viewing = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, viewing);
    if (viewing > 1 && last && this.opening === undefined) {
      collector.restarts.count += Number(isSame);
      log.warn(
        'Some trials come more than once, or their time starts again; each time is a scanpath of its own. Samples must be in order of time.',
      );
    }
    const name = !trial ? String(viewing) : viewing > 1 ? `${trial} (${viewing})` : trial;
    const draft = collector.begin(participant, stimulus, name, eye);
    draft.incidents = this.coming?.events ?? [];
    this.variables.set(draft, this.coming?.variables ?? new Map<string, string>());
    this.coming = undefined;
    this.onsets.set(draft, time);
    this.latest.set(who, (this.last = { draft, trial, onset: time, time }));
    return draft;
  }

  /** Whether a message says more than that something happened. */
  steers(text: string): boolean {
    return !!variableIn(text) || (!this.hasTrialColumn && TRIAL_START.test(text));
  }

  takeMessage({ text, time, line }: Message): RowFate {
    const { last } = this;
    const opening = this.hasTrialColumn ? undefined : TRIAL_START.exec(text)?.[0];
    // The first opens the trial that is under way. One that is written long after its time opens none.
    const opens = opening !== undefined && opening === this.opening && !(last && time < (last.time + last.onset) / 2);
    this.opening ??= opening;
    if (opens) this.latest.clear();
    if (opens || !last) this.coming ??= { events: [], variables: new Map() };
    const variable = variableIn(text);
    if (variable) {
      (this.coming?.variables ?? (last && this.variables.get(last.draft)))?.set(...variable);
      return 'descriptions';
    }
    if (Number.isNaN(time)) return !last ? 'descriptions' : this.input.log.skip('of text without a time', line);
    (this.coming?.events ?? last?.draft.incidents)?.push(eventAt(time, text, line));
    return 'events';
  }

  /** Call after the last row. */
  finish(): void {
    this.input.log.ledger.takeBack(
      'events',
      'of messages about a trial without samples',
      this.coming?.events.length ?? 0,
    );
  }
}
