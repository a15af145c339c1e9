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
