// Small simulated files, each with a trait of real ones that is easy to misread. `cases.json` has their right results.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { objectsOfCsv, runApart } from '@/server/testing/process';

const FOLDER = join(import.meta.dirname, '..', '..', 'engine', 'formats', 'cases');
const cases = JSON.parse(readFileSync(join(FOLDER, 'cases.json'), 'utf8'));

describe.concurrent('import cases', () => {
  test.for(cases)('$file $options', async ({ file, options, right }, { expect }) => {
    const flags = options.map((word) => (word.endsWith('.aois') ? join(FOLDER, word) : word));
    const { status, stdout, stderr } = await runApart(['fixations', join(FOLDER, file), ...flags]);
    expect(status, stderr).toBe(0);
    const { mustSay, tolerance = '', totalFixationMs, x, y, startMs, aoi, ...counts } = right;
    if (mustSay) expect(stderr).toContain(mustSay);
    const rows = objectsOfCsv(stdout);
    const distinct = (...names) => new Set(rows.map((row) => names.map((name) => row[name]).join())).size;
    expect({
      fixations: rows.length,
      participants: distinct('participant'),
      stimuli: distinct('stimulus'),
      scanpaths: distinct('participant', 'stimulus', 'trial'),
    }).toMatchObject(counts);
    const allowed = (pattern) => Number(pattern.exec(tolerance)?.[1] ?? 0.001);
    const near = (name, wanted, most) =>
      wanted?.forEach((value, i) => expect(Math.abs(rows[i][name] - value), `${name} ${i}`).toBeLessThanOrEqual(most));
    near('x', x, allowed(/(\d+) px/));
    near('y', y, allowed(/(\d+) px/));
    near('start_ms', startMs, allowed(/(\d+) ms in onset/));
    if (aoi) expect(rows.map((row) => row.aoi)).toEqual(aoi);
    if (totalFixationMs === undefined) return;
    const total = rows.reduce((sum, row) => sum + Number(row.duration_ms), 0);
    expect(Math.abs(total - totalFixationMs)).toBeLessThanOrEqual(rows.length * allowed(/(\d+) ms a fixation/));
    expect(stderr).not.toContain('cannot be accounted for');
  });
});
