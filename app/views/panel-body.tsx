import { FilterX, PackageX, UserX } from 'lucide-react';
import { Suspense, useMemo, useState, type ReactNode } from 'react';
import type { View } from '@/app/charts/view';
import { useStore } from '@/app/client/use-store';
import { ResultsContext, type ResultsSlot } from '@/app/model/results';
import { SceneContext, useScene, type Scene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { PanelIdContext } from '@/app/model/use-camera';
import { Boundary } from '@/app/ui/boundary';
import { Empty, Working } from '@/app/ui/feedback';
import { useStable } from '@/app/ui/use-stable';
import type { Panel } from '@/collab/study/boards';
import { settingsOf, type Settings } from '@/collab/study/focus';
import { formatRange } from '@/engine/number-format';
import { contributionTo, viewResolver, type Contribution } from '@/engine/study/view-model';
import { count } from '@/engine/words';
import { views } from './registry';

export interface PanelView {
  id: string;
  view: View | undefined;
  /** Whose settings these are: the panel's, or its family's. */
  owner: string;
  stored: Settings;
  title: string;
  /** Which stimuli and participants it shows, in words. */
  subject: string;
  /** The study as this view takes it. */
  scene: Scene;
  trials: number;
}

function describe({ stimuli, participants, trials }: Contribution, { stimulus, only, timeWindow }: Scene): string[] {
  return [
    stimuli.length > 1 ? count(stimuli.length, 'stimulus', 'stimuli') : (stimuli.at(0) ?? stimulus.name),
    `${count(participants, 'participant')}${only ? ` of ${only.name}` : ''}`,
    ...(trials === participants ? [] : [count(trials, 'trial')]),
    ...(timeWindow ? [formatRange(timeWindow)] : []),
  ];
}

export function usePanelView(panel: Panel): PanelView {
  const { session } = useStudy();
  const whole = useScene();
  const allSettings = useStore(session.settings);
  const view = views.find(({ id }) => id === panel.view);
  const owner = view?.family ?? panel.id;
  const stored = useStable(settingsOf(allSettings, owner));
  const [resolve] = useState(viewResolver);
  return useMemo(() => {
    const named = { id: panel.id, view, owner, stored, title: view?.title ?? 'Unknown view' };
    if (!view) return { ...named, subject: '', scene: whole, trials: 0 };
    const scene = resolve(view, stored, whole);
    const contribution = contributionTo(view, stored, scene);
    const parts = view.wholeStudy
      ? [count(scene.stimuli.length, 'stimulus', 'stimuli'), count(scene.participants.length, 'participant')]
      : describe(contribution, scene);
    return { ...named, subject: parts.join(' · '), scene, trials: contribution.trials };
  }, [panel.id, view, owner, stored, resolve, whole]);
}

/** Says why a view has no trial to show. */
function NoTrials({ scene: { only, stimulus, keptOn, takesWindow, stimuli, counts } }: { scene: Scene }): ReactNode {
  const taken = takesWindow ? [stimulus] : stimuli;
  if (taken.every(({ fixations }) => fixations === 0))
    return (
      <Empty
        icon={FilterX}
        title="These trials have no fixations"
        text="The Trials and Table boards show what was recorded in them."
      />
    );
  if (counts && taken.every((each) => keptOn(each).kept.length === 0))
    return (
      <Empty
        icon={FilterX}
        title={takesWindow ? 'No trial counts on this stimulus' : 'No trial counts'}
        text="The filters or the period leave them all out. Change those above the board; the Trials board gives each trial’s reason."
      />
    );
  return (
    <Empty
      icon={UserX}
      title={only ? `Nobody in ${only.name} is left here` : 'Everyone is excluded'}
      text={`${only ? 'Show all groups' : 'Include a participant who saw this stimulus'} again, in the list on the left.`}
    />
  );
}

type Writer = (name: string, value: unknown) => void;

export function PanelBody({
  shown: { id, view, stored, scene, trials },
  slot,
  set,
  pick,
}: {
  shown: PanelView;
  slot: ResultsSlot;
  set: Writer;
  pick: Writer;
}): ReactNode {
  if (!view)
    return (
      <Empty
        icon={PackageX}
        title="This version does not have this view"
        text="Reload the page to get the newest version."
      />
    );
  if (trials === 0 && !view.wholeStudy && !(view.showsOneTrial && scene.trial)) return <NoTrials scene={scene} />;
  return (
    <Boundary key={view.wholeStudy || view.stimuli ? '' : `${scene.stimulus.name} ${scene.pool?.length}`}>
      <Suspense fallback={<Working label="Loading the view…" />}>
        <PanelIdContext value={id}>
          <ResultsContext value={slot}>
            <SceneContext value={scene}>
              <view.Body stored={stored} set={set} pick={pick} />
            </SceneContext>
          </ResultsContext>
        </PanelIdContext>
      </Suspense>
    </Boundary>
  );
}
