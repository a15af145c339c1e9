import { PackageX, UserX } from 'lucide-react';
import { Suspense, type ReactNode } from 'react';
import type { View } from '@/app/charts/view';
import { useStore } from '@/app/client/use-store';
import { ResultsContext, type ResultsSlot } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { PanelIdContext } from '@/app/model/use-camera';
import { Boundary } from '@/app/ui/boundary';
import { Empty, Working } from '@/app/ui/feedback';
import { useStable } from '@/app/ui/use-stable';
import type { Panel } from '@/collab/study/boards';
import { settingsOf, type Settings } from '@/collab/study/focus';
import { formatRange } from '@/engine/number-format';
import { countPeopleOn, stimuliIn } from '@/engine/study/view-model';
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
  people: number;
}

export function usePanelView(panel: Panel): PanelView {
  const { study, session } = useStudy();
  const scene = useScene();
  const { stimulus, timeWindow, participants, only } = scene;
  const allSettings = useStore(session.settings);
  const view = views.find(({ id }) => id === panel.view);
  const owner = view?.family ?? panel.id;
  const stored = useStable(settingsOf(allSettings, owner));
  const stimuli = view ? stimuliIn(view, stored, scene) : [stimulus.name];
  const people = countPeopleOn(stimuli, scene);
  const title = view?.title ?? 'Unknown view';
  const parts = view?.wholeStudy
    ? [count(study.stimuli.length, 'stimulus', 'stimuli'), count(participants.length, 'participant')]
    : [
        stimuli.length > 1 ? count(stimuli.length, 'stimulus', 'stimuli') : stimuli[0],
        `${count(people, 'participant')}${only ? ` of ${only.name}` : ''}`,
        ...(timeWindow ? [formatRange(timeWindow)] : []),
      ];
  return { id: panel.id, view, owner, stored, title, subject: parts.join(' · '), people };
}

type Writer = (name: string, value: unknown) => void;

export function PanelBody({
  shown: { id, view, stored, people },
  slot,
  set,
  pick,
}: {
  shown: PanelView;
  slot: ResultsSlot;
  set: Writer;
  pick: Writer;
}): ReactNode {
  const { stimulus, only } = useScene();
  if (!view)
    return (
      <Empty
        icon={PackageX}
        title="This version does not have this view"
        text="Reload the page to get the newest version."
      />
    );
  if (people === 0 && !view.wholeStudy)
    return (
      <Empty
        icon={UserX}
        title={only ? `Nobody in ${only.name} is left here` : 'Everyone is excluded'}
        text={`${only ? 'Show all groups' : 'Include a participant who saw this stimulus'} again, in the list on the left.`}
      />
    );
  return (
    <Boundary key={view.wholeStudy || view.stimuli ? '' : stimulus.name}>
      <Suspense fallback={<Working label="Loading the view…" />}>
        <PanelIdContext value={id}>
          <ResultsContext value={slot}>
            <view.Body stored={stored} set={set} pick={pick} />
          </ResultsContext>
        </PanelIdContext>
      </Suspense>
    </Boundary>
  );
}
