import { useQuery } from '@tanstack/react-query';
import { api } from '@/app/client/api';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { numberRepeats } from '@/engine/words';
import type { Evaluation, ExpertResult } from './tables';

/** Empty for someone who may not read them. Experts who gave the same name are numbered. */
export function useResults({ id, mine, shared }: Evaluation): ExpertResult[] {
  const { study } = useStudy();
  const { data } = useQuery(
    api.evaluations.results.queryOptions({ studyId: study.id, evaluationId: id }, { enabled: mine || shared }),
  );
  const numbered = numberRepeats();
  return (
    ((mine || shared) && data?.map((result) => ({ ...result, name: numbered(personOf(study, result.expert).name) }))) ||
    []
  );
}

/** Returns a function that finds an expert's walk-through that was running at a time of the server's clock. */
export function useRecordedAt(): (expert: string, at: number) => { id: string; ms: number } | undefined {
  const { data = [] } = useQuery(api.walkthroughs.list.queryOptions({ studyId: useStudy().study.id }));
  return (expert, at) =>
    data
      .filter(({ authorId, evaluationId }) => evaluationId && authorId === expert)
      .map(({ id, startedAt, durationMs }) => ({ id, durationMs, ms: at - Date.parse(startedAt) }))
      .find(({ ms, durationMs }) => ms >= 0 && ms <= durationMs);
}
