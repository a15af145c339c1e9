import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The headless shell first, which needs about a fifth less time. */
const COMMANDS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

const onPath = (commands: string[]): string[] =>
  commands.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));

export const findFirefox = (): string | undefined => onPath(['firefox-esr', 'firefox']).find(existsSync);

/** JOINTGAZE_BROWSER, else an installed Chromium or Chrome, else the Linux build that comes from npm. */
export async function findBrowser(): Promise<string> {
  const installed = process.env.JOINTGAZE_BROWSER ?? [...onPath(COMMANDS), ...PLACES].find(existsSync);
  return installed ?? (await import('@sparticuz/chromium')).default.executablePath();
}

/** So that no GPU is needed. Compositing the whole page in that way too would double a test's time. */
export const SOFTWARE_WEBGL = [
  '--use-gl=angle',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-gpu-compositing',
];
