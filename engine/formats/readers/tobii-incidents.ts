// What Tobii's rows of samples hold beside fixations as we count them: saccades, and fixations as Pro Lab counts them.
import type { Point } from '@/engine/aoi/shape';
import type { Draft, Incident, ProLabFixation } from '@/engine/formats/draft';

/** Follows the runs of samples that the software classed as one saccade. Times are the file's. */
export class SaccadeRuns {
  private open: { draft: Draft; saccade: Incident & { duration: number } } | undefined;

  next(draft: Draft, time: number, isSaccade: boolean, line: number): void {
    if (this.open?.draft === draft) this.open.saccade.duration = time - this.open.saccade.start;
    if (!isSaccade) this.open = undefined;
    else if (this.open?.draft !== draft) {
      this.open = { draft, saccade: { kind: 'saccade', start: time, duration: 0, line } };
      draft.incidents.push(this.open.saccade);
    }
  }
}

/**
 * In Pro Lab, a fixation begins midway between its first sample and the one before, and ends likewise. One that is under
 * way when the stimulus changes belongs to both trials.
 */
export class ProLabFixations {
  private id = '';
  private time = NaN;
  private span: ProLabFixation['span'] | undefined;
  private open: { draft: Draft; fixation: ProLabFixation } | undefined;

  /** `id` is empty outside any fixation. It returns the fixation that the sample is in. */
  next(
    draft: Draft,
    time: number,
    id: string,
    isNewRecording: boolean,
    position: () => Point,
  ): ProLabFixation | undefined {
    const follows = !isNewRecording && time >= this.time;
    if (id !== this.id || !follows) {
      const midway = follows ? (this.time + time) / 2 : time;
      if (this.span && follows) this.span.end = midway;
      this.span = id === '' ? undefined : { start: midway, end: time };
      this.open = undefined;
    }
    this.id = id;
    this.time = time;
    draft.proLab ??= { fixations: [] };
    if (!this.span) return undefined;
    this.span.end = time;
    if (this.open?.draft !== draft) {
      const [x, y] = position();
      this.open = { draft, fixation: { span: this.span, x, y, hits: [] } };
      draft.proLab.fixations.push(this.open.fixation);
    }
    return this.open.fixation;
  }
}

/** Turns all of the drafts' times into ms, except those of fixations and samples. */
export function scaleTimes(drafts: readonly Draft[], ms: number): void {
  for (const draft of drafts) {
    for (const key of ['zero', 'end'] as const) if (draft[key] !== undefined) draft[key] *= ms;
    if (draft.proLab?.end !== undefined) draft.proLab.end *= ms;
    for (const incident of draft.incidents) {
      incident.start *= ms;
      if (incident.kind !== 'event') incident.duration *= ms;
    }
  }
  for (const span of new Set(drafts.flatMap(({ proLab }) => proLab?.fixations.map((each) => each.span) ?? []))) {
    span.start *= ms;
    span.end *= ms;
  }
}
