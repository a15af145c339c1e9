// Studies with several people in them, and the things that they set up.
import { expect } from 'vitest';
import { sheetRoom } from '@/collab/sheets/sheet';
import { viewSchema } from '@/collab/study/view';
import { saved, type Visitor } from './harness';

export const tokenOf = ({ url }) => url.split('/').at(-1);

export const A_VIEW = viewSchema.parse({ focus: {} });
export const TASKS = [
  {
    id: 't1',
    title: 'Look',
    instructions: '',
    view: A_VIEW,
    label: '',
    questions: [{ id: 'q1', text: 'Why?', scale: null }],
  },
];

export async function startRound(lead: Visitor, studyId: string, coders: Visitor[]) {
  const { roundId } = await lead.api.rounds.create.mutate({
    studyId,
    name: 'Round',
    stimulus: 'map',
    participants: ['p1', 'p2'],
    categories: ['Direct', 'Lost'].map((name) => ({ name, description: '' })),
    coders: await Promise.all(coders.map((coder) => coder.id())),
  });
  return (await lead.api.rounds.list.query({ studyId })).find(({ id }) => id === roundId);
}

export async function prepareEvaluation(moderator: Visitor, studyId: string) {
  const target = { studyId, ...(await moderator.api.evaluations.create.mutate({ studyId, name: 'Trial' })) };
  await moderator.api.evaluations.setTasks.mutate({ ...target, tasks: TASKS });
  return target;
}

export async function beginWithExpert(moderator: Visitor, expert: Visitor, target) {
  const token = tokenOf(await moderator.api.evaluations.invite.mutate(target));
  await expert.api.invitations.accept.mutate({ token, name: 'Expert' });
  await moderator.api.evaluations.begin.mutate(target);
}

/** Opens a person's own sheet as the page does. `write` resolves once it is saved. */
export async function openSheet(who: Visitor, studyId: string, activityId: string, read) {
  const session = await who.open(studyId, undefined, { withNotes: false });
  const sheet = session.openSheet(sheetRoom(activityId, await who.id()), read);
  await expect.poll(() => sheet.loaded.get()).toBe(true);
  return {
    session,
    sheet,
    async write(command) {
      sheet.write(command);
      await saved(session);
    },
  };
}

/** A walk-through of one piece, in which p1 and p2 are selected and the "voice" is the text "Hello". */
export async function recordWalkthrough(who: Visitor, opening) {
  const { id } = await who.api.walkthroughs.start.mutate({ name: 'Walk', voiceType: 'audio/webm', ...opening });
  const changed = {
    focus: { ...A_VIEW.focus, participants: ['p1', 'p2'] },
    cursor: { surface: 'a', spot: '0 p2', x: 0, y: 0 },
  };
  const target = { studyId: opening.studyId, id };
  await who.api.walkthroughs.append.mutate({
    ...target,
    number: 0,
    untilMs: 2000,
    steps: [{ ms: 0, changed }],
    voice: btoa('Hello'),
  });
  return target;
}
