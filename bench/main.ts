// npm run bench -- NAME [--json]
import { cpus } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { benchBrush } from './brush';
import { benchClustering } from './clustering';
import { benchCrash } from './crash';
import { benchCube } from './cube';
import { benchExperiment } from './experiment';
import { benchFlow } from './flow';
import { benchFlowSimilarity } from './flow-similarity';
import { benchGroupDiagram } from './group-diagram';
import { benchGroups } from './groups';
import { benchImport, readOnce } from './import';
import { benchMemory } from './memory';
import { benchNeighbour, keepEditing } from './neighbour';
import { benchPowerCut } from './power-cut';
import { serveRelay } from './relay';
import { benchScale } from './scale';
import { benchSequences } from './sequences';
import { benchSync } from './sync';
import { benchTimeCourse } from './time-course';
import { benchTree } from './tree';

type BenchResult = Record<string, number | string>;

const BENCHMARKS = new Map<string, () => Promise<BenchResult>>([
  ['import', benchImport],
  ['experiment', benchExperiment],
  ['cube', benchCube],
  ['sequences', benchSequences],
  ['clustering', benchClustering],
  ['groups', benchGroups],
  ['time-course', benchTimeCourse],
  ['brush', benchBrush],
  ['tree', benchTree],
  ['flow', benchFlow],
  ['flow-similarity', benchFlowSimilarity],
  ['group-diagram', benchGroupDiagram],
  ['sync', benchSync],
  ['crash', benchCrash],
  ['power-cut', benchPowerCut],
  ['neighbour', benchNeighbour],
  ['memory', benchMemory],
  ['scale', benchScale],
]);

const [name, ...rest] = process.argv.slice(2).filter((arg) => arg !== '--json');
if (name === 'read-once') await readOnce(rest[0]);
else if (name === 'keep-editing' && parentPort) keepEditing(rest[0], rest[1], parentPort);
else if (name === 'relay') serveRelay();
else if (name !== undefined && !BENCHMARKS.has(name)) {
  process.stderr.write(`There is no benchmark called ${name}. There are: ${[...BENCHMARKS.keys()].join(', ')}.\n`);
  process.exitCode = 2;
} else {
  for (const [each, run] of BENCHMARKS) {
    if (each !== (name ?? each)) continue;
    const result: BenchResult = {
      name: each,
      ...(await run()),
      machine: `${cpus().length} × ${cpus()[0].model}, Node ${process.version}`,
    };
    const lines = Object.entries(result).map(([key, value]) => `${key.padEnd(20)}${value}`);
    process.stdout.write(`${process.argv.includes('--json') ? JSON.stringify(result) : lines.join('\n')}\n`);
  }
}
