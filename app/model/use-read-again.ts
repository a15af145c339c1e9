import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { toast } from 'sonner';
import { api, client, messageOf, queryClient } from '@/app/client/api';
import { useStudy } from './study';

/** Reads older imports again from their stored originals. It takes their ids. */
export function useReadAgain(): UseMutationResult<void, Error, string[]> {
  const { study } = useStudy();
  return useMutation({
    async mutationFn(ids: string[]) {
      for (const id of ids) {
        const { changes } = await client.imports.readAgain.mutate({ studyId: study.id, id });
        for (const change of changes) toast.warning(change, { duration: 20_000 });
      }
    },
    onSuccess: () =>
      void toast('The files were read again.', { description: 'History has a version from just before.' }),
    onError: (error) => void toast.error(messageOf(error), { duration: 12_000 }),
    onSettled: () => queryClient.invalidateQueries(api.imports.list.queryFilter()),
  });
}
