import { expect, onTestFinished, test } from 'vitest';
import { flowSimilarityAnalysis } from '@/engine/flow/similarity-analysis';
import { runInTurn } from '@/engine/parallel/task';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { sequencesAnalysis } from '@/engine/sequences/analysis';
import { LETTER_AOIS, looks } from '@/engine/testing/fixtures';
import { Helpers } from './helpers';

const quiet = () => {};

function startHelpers() {
  const helpers = new Helpers(2, 0);
  onTestFinished(() => helpers.close());
  return helpers;
}

const scanpaths = keyScanpaths(
  Array.from({ length: 40 }, (_, p) =>
    looks(`p${p}`, Array.from({ length: 5 + (p % 7) }, (_, i) => 'ABC.'[(p * i * i + i) % 4]).join('')),
  ),
);

test.each([
  ['ScanMatch', sequencesAnalysis, { measure: 'scanmatch' }],
  ['MultiMatch', sequencesAnalysis, { measure: 'multimatch' }],
  ['flow similarity', flowSimilarityAnalysis, { bundleIterations: 2 }],
])('helpers take parts of %s, and the result is the same', (_, analysis, given) => {
  const helpers = startHelpers();
  const run = (runParts) =>
    analysis.run({ scanpaths, aois: LETTER_AOIS, timeWindow: null, runParts }, analysis.parameters.parse(given), quiet);
  const alone = run(runInTurn);
  let wasHelped = false;
  // This thread dawdles over each part, and tries again until the helpers have started.
  const slowly = (task, data, count, report) => {
    let ownParts = 0;
    const compute = task.start(data);
    const start = () => (part) => {
      ownParts++;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
      return compute(part);
    };
    const outputs = helpers.runParts({ name: task.name, start }, data, count, report);
    wasHelped = ownParts < count;
    return outputs;
  };
  for (let tries = 0; tries < 40 && !wasHelped; tries++) expect(run(slowly)).toEqual(alone);
  expect(wasHelped).toBe(true);
});

test('a task that the helpers cannot do is done all the same, with progress that rises', () => {
  const reported = [];
  const task = { name: 'multimatch', start: (factor) => (part) => factor * part };
  expect(startHelpers().runParts(task, 3, 4, (done) => reported.push(done))).toEqual([0, 3, 6, 9]);
  expect(reported).toEqual([0, 0.25, 0.5, 0.75]);
});

test('an error in a part reaches the job', () => {
  const task = { name: 'unknown', start: () => (part) => (part < 2 ? part : JSON.parse('')) };
  expect(() => startHelpers().runParts(task, null, 4, quiet)).toThrow(SyntaxError);
});
