import { useQuery } from '@tanstack/react-query';
import type { Stimulus } from '@/app/workspace/state/study';

/** The stimulus's image, decoded. Undefined while it loads, and where there is none. */
export function useImage({ image }: Stimulus): HTMLImageElement | undefined {
  return useQuery({
    queryKey: ['image', image?.url],
    enabled: image !== null,
    async queryFn() {
      const element = Object.assign(new Image(), { src: image?.url });
      await element.decode();
      return element;
    },
    staleTime: Infinity,
    gcTime: 30_000,
  }).data;
}
