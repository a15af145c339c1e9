import { useQuery } from '@tanstack/react-query';
import { api } from '@/app/client/api';
import { useStudy } from '@/app/model/study';

/** Those whom I have to label in a round whose categories are these groups. Their place here would tell me the answer. */
export function useBlind(groups: readonly string[]): string[] {
  const { study, me } = useStudy();
  const rounds =
    useQuery(api.rounds.list.queryOptions({ studyId: study.id }, { enabled: study.can.comment })).data ?? [];
  const mine = rounds.filter(
    ({ labels, coders, categories }) =>
      !labels && coders.includes(me.id) && categories.some(({ name }) => groups.includes(name)),
  );
  return [...new Set(mine.flatMap(({ participants }) => participants))];
}
