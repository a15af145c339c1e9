import type { z } from 'zod';
import type { Aoi } from './aoi/aoi';
import type { Table } from './csv';
import type { RunParts } from './parallel/task';
import type { ParticipantRow } from './recording/attributes';
import type { ReadBytes } from './recording/samples';
import type { KeyedScanpath, Scanpath, Size, TimeWindow } from './recording/scanpath';
import type { TrialPlan } from './trials/plan';
import type { Trial } from './trials/trials';

/** Changes whenever any analysis would give another result, so that cached results are not reused. */
export const ENGINE_VERSION = 4;

/** Recordings, and what people decided about them. */
export interface AnalysisInput {
  /** The trials that count, cut to the period, without those that were recorded without fixations. */
  scanpaths: KeyedScanpath[];
  /** Every trial of the participants who count, and the plan that judged them. */
  trials?: Trial[];
  plan?: TrialPlan;
  /** Reads the file with the trials' samples, saccades and blinks. */
  readBytes?: ReadBytes;
  /** Shares work among several cores. Without it, all is done on the calling thread. */
  runParts?: RunParts;
  aois: Aoi[];
  timeWindow: TimeWindow | null;
  /** The size of each stimulus that has an image. */
  sizes?: ReadonlyMap<string, Size>;
  /** Where the stimulus's shots begin, in ms. */
  cuts?: readonly number[];
  /** Each stimulus's AOIs, for an analysis of several stimuli. */
  aoisByStimulus?: ReadonlyMap<string, Aoi[]>;
  /** The rows of participant tables. A grouping is one more attribute. */
  participants?: readonly ParticipantRow[];
  /** How groupings were made, by their names. */
  origins?: readonly [name: string, method: string][];
  /** The scanpaths as the files had them, where `scanpaths` are sorted otherwise. */
  fileOrder?: readonly Scanpath[];
}

/** Takes the share of the work that is done, from 0 to 1. */
export type ReportProgress = (done: number) => void;

/** Everything the server, the command line and the page need to offer a method. */
export interface Analysis<Parameters = unknown, Result = unknown> {
  name: string;
  summary: string;
  /** With 'study', it takes the scanpaths of every stimulus unless one is named. */
  scope: 'stimulus' | 'study';
  /** It finds its way without AOIs. */
  ignoresAois?: boolean;
  /** It is about the recordings themselves, those of excluded participants too. */
  withExcluded?: boolean;
  /** It takes `trials`, so it has something to say even of recordings without fixations. */
  takesTrials?: boolean;
  /** It may call `readBytes`. */
  readsSamples?: boolean;
  /** It takes every trial whole, whatever the filters and the period. */
  asRecorded?: boolean;
  /** It can take longer than a frame, so the page never runs it itself. */
  heavy?: boolean;
  /** Whether it needs AOIs under these parameters. By default it does. */
  needsAois?(parameters: Parameters): boolean;
  /** Each field becomes a command-line option, with its description as the help text. */
  parameters: z.ZodType<Parameters> & { shape: Record<string, z.ZodType> };
  /** Results travel as JSON; the page checks them against this. */
  result: z.ZodType<Result>;
  run(input: AnalysisInput, parameters: Parameters, report: ReportProgress): Result;
  /** What the user should know about a result, in sentences. */
  warnings?(result: Result): string[];
  /** What `analyze --json` prints. */
  toJson(result: Result): unknown;
  toTable(result: Result): Table;
}
