// The view as a URL.
import { focusSchema, settingsSchema, type Focus, type Settings } from '@/collab/study/focus';
import { toFourFields } from '@/collab/study/selected';
import { viewSchema, type SavedView } from '@/collab/study/view';

export interface Address {
  focus: Focus;
  /** Present for a view that is explored alone; otherwise the settings are the shared ones. */
  settings?: Settings;
}

export function toQuery({ focus, settings }: Address): string {
  const query = new URLSearchParams();
  if (focus.board) query.set('board', focus.board);
  if (focus.stimulus) query.set('stimulus', focus.stimulus);
  for (const name of focus.participants) query.append('participant', name);
  const { aois, transition, viaOther, sequence } = toFourFields(focus.selected);
  for (const id of aois) query.append('aoi', id);
  for (const id of transition ?? []) query.append('transition', id);
  for (const step of sequence?.steps ?? []) query.append('step', step);
  if (sequence?.span) query.set('within', sequence.span.join('_'));
  if (viaOther || sequence?.viaOther) query.set('via', 'other');
  if (focus.trial && focus.trial.stimulus === focus.stimulus && String(focus.participants) === focus.trial.participant)
    query.set('trial', focus.trial.trial);
  if (focus.condition) query.set('condition', focus.condition);
  if (focus.pooled) query.set('stimuli', 'pooled');
  if (focus.grouping) query.set('grouping', focus.grouping);
  if (focus.only) query.set('only', focus.only);
  if (focus.timeWindow) query.set('time', focus.timeWindow.join('_'));
  if (focus.playhead?.since === null) query.set('at', String(focus.playhead.ms));
  if (settings) query.set('alone', Object.keys(settings).length > 0 ? JSON.stringify(settings) : '');
  return query.toString();
}

function parseSettings(json: string): Settings {
  try {
    return settingsSchema.parse(JSON.parse(json));
  } catch {
    return {};
  }
}

export function fromQuery(search: string): Address {
  const query = new URLSearchParams(search);
  const alone = query.get('alone');
  return {
    focus: focusSchema.parse({
      playhead: query.has('at') ? { ms: Number(query.get('at')), speed: 1, since: null } : null,
      board: query.get('board'),
      stimulus: query.get('stimulus'),
      participants: query.getAll('participant'),
      aois: query.getAll('aoi'),
      transition: query.getAll('transition'),
      viaOther: query.has('via'),
      sequence: {
        steps: query.getAll('step'),
        span: query.get('within')?.split('_').map(Number) ?? null,
        viaOther: query.has('via'),
      },
      trial: { participant: query.get('participant'), stimulus: query.get('stimulus'), trial: query.get('trial') },
      condition: query.get('condition'),
      pooled: query.get('stimuli') === 'pooled',
      grouping: query.get('grouping'),
      only: query.get('only'),
      timeWindow: query.get('time')?.split('_').map(Number),
    }),
    settings: alone === null ? undefined : parseSettings(alone),
  };
}

const lookSchema = viewSchema.pick({ cameras: true, maximized: true });

/** The cameras and the maximised panel, which only a link to a saved view carries. */
export const lookOf = (search: string): Pick<SavedView, 'cameras' | 'maximized'> =>
  lookSchema.parse(parseSettings(new URLSearchParams(search).get('look') ?? ''));

/** A link that opens a saved view alone: in a version, or with null in the study as it is then. */
export const linkTo = (
  studyId: string,
  versionId: string | null,
  { cameras, maximized, ...address }: SavedView,
): string =>
  `/studies/${studyId}${versionId ? `/versions/${versionId}` : ''}?${toQuery(address)}&look=${encodeURIComponent(JSON.stringify({ cameras, maximized }))}`;
