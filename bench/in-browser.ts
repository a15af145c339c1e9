import { existsSync, readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { build } from 'esbuild';
import type { z } from 'zod';
import { findBrowser, SOFTWARE_WEBGL } from './browser';

/** Bundles a module of this folder, and calls its `measure` in a blank page. */
export async function measureInBrowser<T>(
  module: string,
  input: unknown,
  result: z.ZodType<T>,
): Promise<T & { renderer: string }> {
  const outfile = `bench/out/${module}.js`;
  await build({ entryPoints: [`bench/${module}.ts`], bundle: true, globalName: 'bench', outfile, minify: true });
  const browser = await chromium.launch({ executablePath: await findBrowser(), args: SOFTWARE_WEBGL });
  try {
    const page = await browser.newPage();
    const styles = outfile.replace(/js$/, 'css');
    if (existsSync(styles)) await page.addStyleTag({ path: styles });
    await page.addScriptTag({ content: readFileSync(outfile, 'utf8') });
    const measured = result.parse(await page.evaluate(`bench.measure(${JSON.stringify(input)})`));
    return { ...measured, renderer: `software rendering in Chromium ${browser.version()}` };
  } finally {
    await browser.close();
  }
}
