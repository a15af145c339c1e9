// A colour is locked to an AOI while it exists, and free for another afterwards.
import { z } from 'zod';
import { AOI_COLORS, inPalette } from '@/collab/palette';

type Life = [fromMs: number, toMs: number];

const movingSchema = z.object({ keyframes: z.array(z.object({ time: z.number() })).min(1) });

function lifeOf(region: unknown): Life {
  const keyframes = movingSchema.safeParse(region).data?.keyframes;
  return keyframes ? [keyframes[0].time, keyframes[keyframes.length - 1].time] : [-Infinity, Infinity];
}

/** The colours that the AOIs of one stimulus hold. It counts as it goes, since a page of text has thousands. */
export class HeldColors {
  private readonly uses = new Map<string, number>();
  private readonly moving: { color: string; life: Life }[] = [];

  add(stored: string, region: unknown): void {
    const color = inPalette(stored);
    const life = lifeOf(region);
    this.uses.set(color, this.usesOf(color) + 1);
    if (life[0] > -Infinity) this.moving.push({ color, life });
  }

  /**
   * Of the colours that the fewest AOIs hold during this region's life, the least used, so that none is reused before it
   * must be. An AOI that recurs on several stimuli keeps its usual colour where that is free.
   */
  choose(region: unknown, usual: string | undefined): string {
    if (usual && this.usesOf(inPalette(usual)) === 0) return usual;
    const [from, to] = lifeOf(region);
    const clashes = new Map(this.uses);
    for (const { color, life } of this.moving)
      if (life[0] > to || from > life[1]) clashes.set(color, (clashes.get(color) ?? 0) - 1);
    return AOI_COLORS.toSorted(
      (a, b) => (clashes.get(a) ?? 0) - (clashes.get(b) ?? 0) || this.usesOf(a) - this.usesOf(b),
    )[0];
  }

  private usesOf(color: string): number {
    return this.uses.get(color) ?? 0;
  }
}
