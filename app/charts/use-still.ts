import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Size } from '@/engine/recording/scanpath';
import { stillOf, type FrameSource } from './frames';

const FRAME_PX = 400;
const WHOLE = { x: 0, y: 0, width: 1, height: 1 };

/** Query options that keep a picture, since making one takes a seek. */
export const CACHED = { staleTime: Infinity, gcTime: 600_000, retry: false };

export const fit = ({ width, height }: Size, longest: number): Size => {
  const scale = longest / Math.max(width, height);
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
};

/** A small picture of a stimulus at a moment, as a data URL. */
export const useStill = (media: FrameSource | null, size: Size, ms: number): UseQueryResult<string | null> =>
  useQuery({
    queryKey: ['frame', media?.url, media?.video ? ms : 0],
    queryFn: async ({ signal }) =>
      media && (await stillOf(media, ms, WHOLE, fit(size, FRAME_PX), signal)).canvas.toDataURL('image/jpeg'),
    ...CACHED,
  });
