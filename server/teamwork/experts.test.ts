// What someone gets who has come by an evaluation's link alone.
import { afterEach, expect, test } from 'vitest';
import { addNote } from '@/collab/notes/notes';
import { lastOf, saved } from '@/server/testing/harness';
import { inBothModes } from '@/server/testing/modes';
import { A_VIEW, beginWithExpert, prepareEvaluation, tokenOf } from '@/server/testing/team';

inBothModes(async (lab) => {
  const moderator = await lab.guest('Moderator');
  afterEach(() => lab.leaveAll());

  async function startEvaluation() {
    const studyId = await moderator.import();
    const target = await prepareEvaluation(moderator, studyId);
    const [expert, other] = [lab.visitor(), lab.visitor()];
    await beginWithExpert(moderator, expert, target);
    const token = tokenOf(await moderator.api.evaluations.invite.mutate(target));
    await other.api.invitations.accept.mutate({ token, name: 'Other expert' });
    return { studyId, target, expert, other };
  }

  test('an expert learns nothing of the team, of its notes, or of other experts and evaluations', async () => {
    const { studyId, target, expert } = await startEvaluation();
    await lab.invited(moderator, studyId, 'editor');
    const foreign = await prepareEvaluation(moderator, studyId);
    await moderator.api.evaluations.share.mutate({ ...foreign, shared: true });
    const session = await moderator.open(studyId);
    const note = { author: { id: await moderator.id() }, text: 'Seems lost', mentions: [await expert.id()] };
    session.annotate((doc) => addNote(doc, note));
    await saved(session);

    expect((await expert.api.inbox.list.query()).map(({ kind }) => kind)).toEqual(['evaluation']);
    expect(await expert.api.studies.get.query({ studyId })).toMatchObject({
      onlyEvaluation: target.evaluationId,
      people: [{ name: 'Moderator' }, { name: 'Expert' }],
    });
    expect(await expert.api.evaluations.list.query({ studyId })).toMatchObject([{ experts: [await expert.id()] }]);
    await expect(expert.api.evaluations.results.query(foreign)).rejects.toThrow(/has not shared/);
    const { versionId } = await moderator.api.history.save.mutate({ studyId, name: 'Version' });
    await expect(
      expert.api.analysis.run.query({ studyId, versionId, name: 'dwells', stimulus: 'map' }).then(lastOf),
    ).rejects.toThrow(/As an expert/);
  });

  test('a viewer’s link gives an expert the study, and deleting the evaluation takes it from the others', async () => {
    const { studyId, target, expert, other } = await startEvaluation();
    const token = tokenOf(await moderator.api.invitations.create.mutate({ studyId, role: 'viewer' }));
    await expert.api.invitations.accept.mutate({ token });
    const session = await other.open(studyId, undefined, { withNotes: false });
    await moderator.api.evaluations.delete.mutate(target);
    await expect.poll(() => session.status.get().reason).toMatch(/not been shared with you/);
    await saved(await expert.open(studyId));
  });

  test('whoever follows the moderator gets no view that came from another expert', async () => {
    const { studyId, expert, other } = await startEvaluation();
    const viewer = await lab.invited(moderator, studyId, 'viewer');
    const [leader, watched, ...followers] = await Promise.all(
      [moderator, other, expert, viewer].map((who) => who.open(studyId, undefined, { withNotes: false })),
    );
    await expect.poll(() => leader.presence.peers.get()).toHaveLength(3);
    const view = { ...A_VIEW, focus: { ...A_VIEW.focus, participants: ['answer'] }, cameras: { zoom: [1] } };
    async function expectSeen(activity, seen) {
      // The version passes in any case, and so shows that this state has arrived.
      const version = JSON.stringify(activity);
      leader.presence.set({
        following: null,
        alone: false,
        presenting: null,
        board: 'answer',
        view,
        ...activity,
        version,
      });
      for (const { presence } of followers) {
        const leaderOf = () => presence.peers.get().find(({ user }) => user.name === 'Moderator');
        await expect.poll(() => leaderOf()?.version).toBe(version);
        expect({ board: leaderOf().board, view: leaderOf().view }).toEqual(seen);
      }
    }
    await expectSeen({ following: watched.presence.clientId }, { board: null, view: null });
    await expect.poll(() => watched.presence.peers.get()).toMatchObject([{ following: watched.presence.clientId }]);
    await expectSeen({ alone: true }, { board: null, view: null });
    await expectSeen({}, { board: 'answer', view: { ...view, cameras: {} } });
    await expectSeen({ alone: true, presenting: 'a' }, { board: 'answer', view });
  });
});
