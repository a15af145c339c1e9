import { use, useSyncExternalStore } from 'react';
import { PaperContext } from '@/app/ui/paper';

const TOKENS = ['surface', 'ink-2', 'accent', 'other', 'unlike', 'alike', 'first', 'even', 'second'] as const;

/** The theme's colours for a canvas, which cannot read CSS variables. */
export interface Paints {
  dark: boolean;
  of(token: (typeof TOKENS)[number]): string;
}

const SYSTEM_DARK = '(prefers-color-scheme: dark)';
const cache = new Map<boolean, Paints>();

function currentPaints(onPaper: boolean): Paints {
  const { theme } = document.documentElement.dataset;
  const dark = !onPaper && (theme === 'dark' || (theme !== 'light' && matchMedia(SYSTEM_DARK).matches));
  const known = cache.get(dark);
  if (known) return known;
  const probe = document.body.appendChild(document.createElement('span'));
  if (onPaper) probe.className = 'paper';
  const colors = TOKENS.map((token) => {
    probe.style.color = `var(--${token})`;
    return getComputedStyle(probe).color;
  });
  probe.remove();
  const paints: Paints = { dark, of: (token) => colors[TOKENS.indexOf(token)] };
  cache.set(dark, paints);
  return paints;
}

function onThemeChange(listener: () => void): () => void {
  const system = matchMedia(SYSTEM_DARK);
  const chosen = new MutationObserver(listener);
  system.addEventListener('change', listener);
  chosen.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  return () => {
    system.removeEventListener('change', listener);
    chosen.disconnect();
  };
}

export function usePaints(): Paints {
  const onPaper = use(PaperContext);
  return useSyncExternalStore(onThemeChange, () => currentPaints(onPaper));
}
