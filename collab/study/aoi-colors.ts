// A colour is locked to an AOI while it exists, and free for another afterwards.
import { z } from 'zod';
import { AOI_COLORS, nextColor } from '@/collab/palette';

type Life = [fromMs: number, toMs: number];

export interface ColorHolder {
  color: string;
  life: Life;
}

const movingSchema = z.object({ keyframes: z.array(z.object({ time: z.number() })).min(1) });

export function lifeOf(region: unknown): Life {
  const keyframes = movingSchema.safeParse(region).data?.keyframes;
  return keyframes ? [keyframes[0].time, keyframes[keyframes.length - 1].time] : [-Infinity, Infinity];
}

/**
 * Of the colours that the fewest AOIs hold during this life, the least used, so that none is reused before it must be.
 * An AOI that recurs on several stimuli keeps its usual colour where that is free.
 */
export function colorFor([from, to]: Life, others: readonly ColorHolder[], usual: string | undefined): string {
  const used = others.map(({ color }) => color);
  if (usual && !used.includes(usual)) return usual;
  const locked = others.filter(({ life }) => life[0] <= to && from <= life[1]);
  const clashes = AOI_COLORS.map((color) => locked.filter((other) => other.color === color).length);
  return nextColor(
    AOI_COLORS.filter((_, i) => clashes[i] === Math.min(...clashes)),
    used,
  );
}
