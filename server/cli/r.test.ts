// Against R and Python themselves, if they are there. `npm run test:full` needs Debian's r-cran-lmertest, r-cran-car
// and python3-statsmodels.
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomLcg, randomNormal } from 'd3-random';
import { describe, expect, test } from 'vitest';
import { analyze, csvLines, trialsAnalysis } from '@/engine';
import { factorialAnalysis } from '@/engine/statistics/factorial';
import { LETTER_AOIS, scanpath } from '@/engine/testing/fixtures';
import { expand } from '@/engine/trials/long-table';
import { codebookOf, pythonScriptOf, rScriptOf } from '@/engine/trials/model-script';
import { scratchFolder } from '@/server/testing/folders';
import { isFullRun } from '@/server/testing/sample';

const hasR = spawnSync('Rscript', ['-e', 'find.package(c("car", "lmerTest"))']).status === 0;

const python = ['python3', '/usr/bin/python3'].find(
  (program) => spawnSync(program, ['-c', 'import statsmodels']).status === 0,
);

function runScript(program, script, files = {}) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries({ ...files, script })) writeFileSync(join(cwd, name), text);
  return execFileSync(program, ['script'], { cwd, encoding: 'utf8', stdio: 'pipe' });
}

/** Simulated trials of one fixation, in the groups g by h with these sizes, and the conditions a by b. */
function simulate(sizes, repeats = 1) {
  const normal = randomNormal.source(randomLcg(sizes[0]))();
  return sizes.flatMap((size, group) =>
    Array.from({ length: size }, (_, p) => {
      const own = 300 + 20 * normal() + 9 * group;
      return Array.from({ length: 6 * repeats }, (_, t) => {
        const [a, b] = [t % 3, Math.floor(t / 3) % 2];
        const ms = Math.round(own + 25 * a + 8 * a * b + 10 * (1 + 2 * a) * normal());
        const attributes = Object.entries({ g: group >> 1, h: group & 1, a, b }).map(([name, level]) => [
          name,
          `${name}${level}`,
        ]);
        return scanpath([[0, ms, 5, 5]], {
          participant: `p${group}-${p}`,
          stimulus: `item ${(t + p) % 6}`,
          trial: String(t),
          attributes,
        });
      });
    }).flat(),
  );
}

const tableOf = (scanpaths) => analyze(trialsAnalysis, { scanpaths, aois: LETTER_AOIS }, { pupil: 'off' });
const csvOf = (table) => ({ 'trials.csv': [...csvLines(expand(table))].join('') });

describe.skipIf(!hasR && !isFullRun)('R', () => {
  test('gives the same ANOVAs, for balanced and unbalanced designs', () => {
    const cases = [
      [6, 6, 6, 6],
      [4, 9, 3, 7],
    ].flatMap((sizes) => ['ab', 'ag', 'abg', 'agh'].map((design) => ({ scanpaths: simulate(sizes), design })));
    const script = cases.map(({ design }, i) => {
      const [within, between] = [/[ab]/g, /[gh]/g].map((letters) => design.match(letters) ?? []);
      return `d <- subset(read.csv("${i}.csv"), aoi == "A")
        y <- tapply(d$dwell_ms, list(d$participant, interaction(${within.map((name) => `d$${name}`)})), mean)
        people <- d[match(rownames(y), d$participant), ]
        cells <- expand.grid(lapply(d[c(${within.map((name) => `"${name}"`)})], function(x) factor(sort(unique(x)))))
        s <- suppressWarnings(summary(car::Anova(lm(y ~ ${between.join('*') || 1}, people), idata = cells, idesign = ~ ${within.join('*')}, type = 3), multivariate = FALSE))
        u <- s$univariate.tests; gg <- s$pval.adjustments
        for (e in rownames(u)[-1]) cat(${i}, e, sprintf("%.12g", c(u[e, 5], u[e, 2], u[e, 4], u[e, 6], if (e %in% rownames(gg)) gg[e, 2] else u[e, 6], u[e, 1] / (u[e, 1] + u[e, 3]))), "\\n")`;
    });
    const files = Object.fromEntries(
      cases.map(({ scanpaths }, i) => [`${i}.csv`, csvOf(tableOf(scanpaths))['trials.csv']]),
    );
    const lines = runScript('Rscript', `options(contrasts = c("contr.sum", "contr.poly"))\n${script.join('\n')}`, files)
      .trim()
      .split('\n')
      .map((line) => line.trim().split(' '));
    const keyOf = (name) =>
      name
        .match(/[abgh]/g)
        .sort()
        .join('');
    for (const [i, { scanpaths, design }] of cases.entries()) {
      const [by, and, third] = design;
      const { effects } = analyze(factorialAnalysis, { scanpaths }, { by, and, third, metric: 'mean_fixation_ms' });
      const theirs = lines
        .filter(([number]) => number === String(i))
        .map(([, name, ...values]) => [keyOf(name), values.map((value) => expect.closeTo(Number(value), 7))]);
      const ours = effects.map(({ name, f, df, p, pCorrected, partialEtaSquared }) => [
        keyOf(name),
        [f, ...df, p, pCorrected, partialEtaSquared],
      ]);
      expect(Object.fromEntries(ours), design).toEqual(Object.fromEntries(theirs));
    }
  });

  test('runs the exported script, which finds the planted effect', () => {
    const table = tableOf(simulate([5, 5, 5, 5], 3));
    const script = rScriptOf(table, { outcome: 'dwell_ms', aoi: 'A', factors: ['a', 'g'] });
    expect(script).toContain('dwell_ms ~ a * g + (1 + a | participant) + (1 + a + g | stimulus)');
    expect(runScript('Rscript', script, csvOf(table))).toMatch(/Satterthwaite.*\na +[\d. ]+[\d.e-]+ \*\*\*/s);
  });
});

test.skipIf(!python && !isFullRun)('Python runs the exported script, which finds the planted effect', () => {
  const table = tableOf(simulate([5, 5, 5, 5], 3));
  const script = pythonScriptOf(table, { outcome: 'dwell_ms', aoi: 'A', factors: ['a', 'g'] });
  const printed = runScript(python ?? 'python3', script, csvOf(table));
  // On average over b, the levels of a add 0, 29 and 58 ms, so the first is 29 ms below their mean.
  expect(Math.abs(Number(/^C\(f_a, Sum\)\[S\.a0\] +(\S+)/m.exec(printed)[1]) + 29)).toBeLessThan(6);
  expect(printed).toContain('participant:a Var');
});

test('the codebook explains every column', () => {
  const rows = [...codebookOf(tableOf(simulate([2]))).rows];
  expect(rows.filter(([, meaning]) => !meaning)).toEqual([]);
  expect(rows).toContainEqual(['a', 'A variable of the trial or the participant', 'a0, a1, a2']);
});

test('a trial without a level is named, and equal values have no effect size', () => {
  const [first, ...rest] = simulate([3, 3], 2).map((path) => ({ ...path, durationMs: path.durationMs.map(() => 100) }));
  const scanpaths = [{ ...first, attributes: first.attributes.filter(([name]) => name !== 'a') }, ...rest];
  const { warnings, effects } = analyze(
    factorialAnalysis,
    { scanpaths },
    { by: 'a', and: 'b', metric: 'meanFixationMs' },
  );
  expect(warnings).toEqual(['Left out for having no a: 1 trial of p0-0.']);
  expect(effects).toMatchObject(Array(3).fill({ f: null, partialEtaSquared: null }));
});

test('empty cells are named', () => {
  const run = (keep) =>
    analyze(
      factorialAnalysis,
      { scanpaths: simulate([3, 3]).filter(keep) },
      { by: 'a', and: 'h', metric: 'meanFixationMs' },
    );
  const isFirst = ({ trial }) => trial % 3 === 0;
  expect(run((path) => !(isFirst(path) && path.participant === 'p0-1')).warnings).toEqual([
    'Left out: p0-1 (no value in a0).',
  ]);
  expect(() => run((path) => !(isFirst(path) && path.participant.startsWith('p1')))).toThrow(
    'These cells have no value: a0 × h1.',
  );
});
