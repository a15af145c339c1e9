import './export.css';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { messageOf, queryClient } from '@/app/client/api';
import { ResultsSlot } from '@/app/model/results';
import { PaperContext } from '@/app/ui/paper';
import { PanelBody, usePanelView } from '@/app/views/panel-body';
import type { Panel } from '@/collab/study/boards';
import type { Size } from '@/engine/recording/scanpath';
import type { Results } from '@/engine/study/results';
import { CSS_DPI, pictureOf, type TracedFigure } from './figure-file';

const QUIET_MS = 300;
const MAX_WIDTH = 2400;
const MAX_HEIGHT = 5000;
/** Browsers give a canvas no longer a side. */
const MAX_CANVAS_PX = 8000;

export type Figure = { title: string; subject: string } & (({ picture: TracedFigure } & Results) | { fault: string });

/** Resolves when nothing is being fetched or drawn, and no element has come or gone for a moment. */
async function atRest(root: HTMLElement, signal: AbortSignal): Promise<void> {
  let changed = true;
  const observer = new MutationObserver(() => (changed = true));
  observer.observe(root, { childList: true, subtree: true });
  while (changed && !signal.aborted) {
    changed = queryClient.isFetching() > 0 || root.querySelector('[role=progressbar], [aria-busy=true]') !== null;
    // What is drawn in WebGL, and the labels on it, wait for a frame. On a busy machine that can take longer than the pause.
    if (!document.hidden) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
    if (root.querySelector('.panel-body > .state:not(.working)')) break;
  }
  observer.disconnect();
  signal.throwIfAborted();
}

/** How much more room would leave nothing to scroll. */
function overflowIn(root: HTMLElement): Size {
  const more = { width: 0, height: 0 };
  for (const element of root.querySelectorAll('div, section')) {
    const { overflowX, overflowY } = getComputedStyle(element);
    if (overflowX === 'auto') more.width = Math.max(more.width, element.scrollWidth - element.clientWidth);
    if (overflowY === 'auto') more.height = Math.max(more.height, element.scrollHeight - element.clientHeight);
  }
  return more;
}

/** Makes one figure of a panel, off screen. It grows beyond `size` if the view would scroll. Give it a key for each. */
export function FigureRenderer({
  panel,
  size,
  dpi,
  onDone,
}: {
  panel: Panel;
  size: Size;
  dpi: number;
  onDone(figure: Figure): void;
}): ReactNode {
  const shown = usePanelView(panel);
  const ref = useRef<HTMLElement>(null);
  const [slot] = useState(() => new ResultsSlot());
  const make = useEffectEvent(async (root: HTMLElement, signal: AbortSignal): Promise<void> => {
    const { title, subject } = shown;
    try {
      await atRest(root, signal);
      for (let round = 0, more; round < 3 && (more = overflowIn(root)).width + more.height > 1; round++) {
        root.style.width = `${Math.min(MAX_WIDTH, root.offsetWidth + more.width)}px`;
        root.style.height = `${Math.min(MAX_HEIGHT, root.offsetHeight + more.height)}px`;
        await atRest(root, signal);
      }
      const results = slot.current;
      const why = [...root.querySelectorAll('.state :is(h3, p), .notice')].map(({ textContent }) => textContent);
      if (!results) throw new Error(why.join('. ') || 'There is nothing to show.');
      const picture = await pictureOf(root, `${title}: ${subject}`);
      if (!signal.aborted) onDone({ title, subject, picture, ...results });
    } catch (error) {
      if (!signal.aborted) onDone({ title, subject, fault: messageOf(error) });
    }
  });
  useEffect(() => {
    const leaving = new AbortController();
    if (ref.current) void make(ref.current, leaving.signal);
    return () => leaving.abort();
  }, []);

  const density = Math.min(dpi / CSS_DPI, MAX_CANVAS_PX / Math.max(size.width, size.height));
  return createPortal(
    <section ref={ref} className="paper" style={size} data-density={density} inert aria-hidden>
      <PaperContext value>
        <div className="panel-body">
          <PanelBody shown={shown} slot={slot} set={() => {}} pick={() => {}} />
        </div>
      </PaperContext>
    </section>,
    document.body,
  );
}
