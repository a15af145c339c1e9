// What a new round can label.
import { useMemo } from 'react';
import type { RoundDraft } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useAnalysis } from '@/app/model/use-analysis';
import { isAnalysed } from '@/engine/study/participants';
import { listedTrials } from '@/engine/trials/listed';
import { trialListQuery } from '@/engine/trials/view-models';
import { count } from '@/engine/words';

export interface RoundScope {
  id: string;
  name: string;
  participants: string[];
  /** One for each place in `participants`. */
  trials?: { stimulus: string; trial: string }[];
}

/** Trials join the list once the server has listed them. */
export function useScopes(draft: RoundDraft | null): RoundScope[] {
  const scene = useScene();
  const { stimulus, shown, participants, selectedAnywhere } = scene;
  const everyone = participants.filter(isAnalysed).map(({ name }) => name);
  const list = useAnalysis(trialListQuery(scene)).data;
  const listed = useMemo(() => (list ? listedTrials(list).trials : []), [list]);
  const trialsOf = (id: string, words: string, people: readonly string[], only?: string): RoundScope => {
    const wanted = new Set(people);
    const own = listed.filter(
      (each) => !each.leftOutBy && wanted.has(each.participant) && each.stimulus === (only ?? each.stimulus),
    );
    return {
      id,
      name: `The ${count(own.length, 'trial')} ${words}`,
      participants: own.map(({ participant }) => participant),
      trials: own.map((each) => ({ stimulus: each.stimulus, trial: each.trial })),
    };
  };
  const chosen = draft?.participants ?? selectedAnywhere;
  const whom = draft ? 'doubtful' : 'selected';
  const few = [
    { id: 'chosen', name: `The ${count(chosen.length, `${whom} participant`)}`, participants: chosen },
    trialsOf('chosen-trials', `of the ${whom}`, chosen),
  ];
  const many = [
    {
      id: 'stimulus',
      name: `The ${count(shown.size, 'participant')} on ${stimulus.name}`,
      participants: [...shown.keys()],
    },
    { id: 'study', name: `All ${count(everyone.length, 'participant')} of the study`, participants: everyone },
    trialsOf('stimulus-trials', `on ${stimulus.name}`, everyone, stimulus.name),
    trialsOf('study-trials', 'of the study', everyone),
  ];
  return (draft ? [...few, ...many] : [...many, ...few]).filter((scope) => scope.participants.length > 0);
}
