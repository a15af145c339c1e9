// Runs in the browser: scrolls a film strip, with the shots near the view drawn and with all of them.
import '@/app/theme/tokens.css';
import '@/app/views/transition-trees/transition-trees.css';
import { quantile } from 'd3-array';
import { randomLcg } from 'd3-random';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import type { TreeStyle } from '@/app/views/transition-trees/look';
import { Strip } from '@/app/views/transition-trees/strip';
import { AOI_COLORS } from '@/collab/palette';
import { equalCuts, shotsBetween } from '@/engine/shots/shots';
import { forestOf } from '@/engine/tree/forest';

const PEOPLE = 39;
const VISITS = 15;
const SHOT_MS = 20_000;
const STEP_PX = 40;

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

async function scroll(shots: number, aheadPx: number | undefined): Promise<[openMs: number, frameMs: number]> {
  const random = randomLcg(4);
  const endMs = shots * SHOT_MS;
  const spans = shotsBetween(equalCuts(endMs, shots), null);
  let aoi = 0;
  const visits = Array.from({ length: PEOPLE }, () =>
    spans.map(() =>
      Array.from({ length: VISITS }, (_, i) => ({
        aoi: String((aoi = (aoi + 1 + Math.round(random())) % 3)),
        first: i,
        last: i,
      })),
    ),
  );
  const look: TreeStyle = {
    filter: { minCount: 4, maxLength: Infinity, perScanpath: true },
    cohorts: [{ name: 'Everyone', color: '#000' }],
    endMs,
    colorOf: (name) => AOI_COLORS[Number(name)],
    hasPicture: () => false,
    patternIn: () => null,
    tipOf: () => ({ title: '', rows: [] }),
    onPick() {},
  };
  const box = document.body.appendChild(document.createElement('div'));
  box.style.cssText = 'display: flex; width: 1100px; height: 480px';
  const root = createRoot(box);
  const start = performance.now();
  root.render(createElement(Strip, { forest: forestOf([visits], spans), look, frames: false, aheadPx }));
  while (!box.querySelector('.shot')) await nextFrame();
  await nextFrame();
  const times = [performance.now()];
  for (let i = 0; i < 300; i++) {
    box.firstElementChild?.scrollBy(STEP_PX, 0);
    await nextFrame();
    times.push(performance.now());
  }
  root.unmount();
  box.remove();
  const frames = times.slice(1).map((time, i) => time - times[i]);
  return [Math.round(times[0] - start), Math.round(quantile(frames, 0.95) ?? NaN)];
}

export async function measure(shots: number): Promise<Record<string, number>> {
  const [openMs, scrollMs] = await scroll(shots, undefined);
  const [openBaselineMs, scrollBaselineMs] = await scroll(shots, Infinity);
  return { openMs, scrollMs, openBaselineMs, scrollBaselineMs };
}
