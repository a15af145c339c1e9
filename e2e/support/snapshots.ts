// Figures and tables as text that reads well in a diff. `npx playwright test snapshots -u` writes them anew.
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';

const NUMBER = /-?\d*\.?\d+(?:e-?\d+)?/g;
const GEOMETRY = / (?:[xy][12]?|c[xy]|r[xy]?|d|points|width|height|transform|textLength)="[^"]*"/g;
/** Browsers differ by a fraction of a pixel in how they lay out text. */
const TOLERANCE_PX = 0.75;

const MAX_CHARACTERS = 160_000;

/** A very long text is kept as every nth line, which still shows a change to its thousands of curves. */
function thinned(text: string) {
  const step = Math.ceil(text.length / MAX_CHARACTERS);
  if (step === 1) return text;
  const lines = text.split('\n');
  return `${lines.filter((_, i) => i % step === 0).join('\n')}\n(1 in ${step} of ${lines.length} lines)\n`;
}

/** One element to a line, without embedded pictures and fonts, or the ids that React counts up. */
const readableSvg = (svg: string) =>
  `${svg
    .replace(/data:[^")]*/g, 'data:')
    // A picture's place among the attributes depends on whether it had loaded when its element was made.
    .replace(/(<image)( xlink:href="data:")([^>]*)\/>/g, '$1$3$2/>')
    .replace(/_r_[0-9a-z]+_/g, 'id-')
    .replace(GEOMETRY, (attribute) => attribute.replace(NUMBER, (number) => String(Number(Number(number).toFixed(1)))))
    .replaceAll('><', '>\n<')}\n`;

function isSameFigure(a: string, b: string) {
  const [first, second] = [a, b].map((svg) => {
    const numbers = [];
    const rest = svg.replace(GEOMETRY, (attribute) =>
      attribute.replace(NUMBER, (number) => (numbers.push(Number(number)), '')),
    );
    return { numbers, rest };
  });
  return (
    first.rest === second.rest &&
    first.numbers.every((number, i) => Math.abs(number - second.numbers[i]) <= TOLERANCE_PX)
  );
}

export function expectFigure(svg: string, name: string) {
  const text = thinned(readableSvg(svg));
  const path = test.info().snapshotPath(`${name}.svg`);
  if (!(existsSync(path) && isSameFigure(text, readFileSync(path, 'utf8'))))
    expect.soft(text).toMatchSnapshot(`${name}.svg`);
}

/** The last digits of a sum or a logarithm can differ between machines. */
export function expectTable(csv: string, name: string) {
  const text = csv.replace(/(?<=^|,)-?\d+\.\d{7,}(e-?\d+)?(?=,|$)/gm, (number) =>
    String(Number(Number(number).toPrecision(7))),
  );
  expect.soft(thinned(text)).toMatchSnapshot(`${name}.csv`);
}
