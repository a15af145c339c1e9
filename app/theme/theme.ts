export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

/** Runs before the first paint, so that a chosen theme does not flash the other one. */
export const RESTORE_THEME = `try{document.documentElement.dataset.theme=localStorage.theme||'system'}catch{}`;

export const currentTheme = (): Theme =>
  THEMES.find((theme) => theme === document.documentElement.dataset.theme) ?? 'system';

export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  localStorage.setItem('theme', theme);
}
