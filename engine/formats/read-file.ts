import type { SampleStore } from '@/engine/recording/samples';
import { Budget, Collector } from './collector';
import { toScanpaths, type ReadTrial } from './finish';
import type { Format, ReaderInput, ReadContext } from './format';
import { Head } from './head';
import type { SourceFile } from './source-file';
import { readLines } from './text/lines';
import { MisreadThousands } from './text/number-parser';
import { InputError } from '@/engine/input-error';
import { sum } from '@/engine/numbers';
import { advise, startOf, withRemedy } from './advice';
import { lostRows } from './ledger';
import { FileLog, UnusableFile, type Remedy } from './report';
import { doubtsAbout, type Doubt } from './sense';
import { DOUBT } from './warnings';

/** `Input.eachLine` for any file. */
export const linesOf =
  (file: SourceFile, { options, log }: ReadContext, onRead?: (bytes: number) => void): ReaderInput['eachLine'] =>
  async (visit) => {
    let line = 0;
    for await (const lines of readLines(file.open(onRead), options.encoding, log))
      for (const text of lines) visit(text, ++line);
  };

export interface FileJob extends ReadContext {
  file: SourceFile;
  format: Format;
  others: ReaderInput['others'];
  follow: ReaderInput['follow'];
  budget: Budget;
  store: SampleStore | undefined;
  /** The name of a participant that the file does not name. */
  fallbackName: string;
  onRead(bytes: number): void;
}

interface FileResult {
  collector: Collector;
  scanpaths: ReadTrial[];
  doubts: Doubt[];
}

async function readOnce({
  file,
  format,
  others,
  follow,
  budget,
  store,
  fallbackName,
  onRead,
  ...context
}: FileJob): Promise<FileResult> {
  const { options, log } = context;
  const head = await Head.of(file, options.encoding);
  const fixationsBefore = budget.fixations;
  const storedBefore = store?.size ?? 0;
  const attempt = async (detecting: boolean, decimal = options.decimal): Promise<ReaderInput> => {
    log.restart();
    budget.fixations = fixationsBefore;
    store?.truncate(storedBefore);
    const own = { log, options: { ...options, decimal } };
    const collector = new Collector(own, budget, detecting, store);
    const input = { ...own, file, head, others, follow, collector, eachLine: linesOf(file, own, onRead) };
    try {
      await format.read(input);
    } catch (error) {
      if (!(error instanceof MisreadThousands)) throw error;
      const again = await attempt(detecting, error.decimal);
      log.warn(
        `Other numbers have a decimal ${error.decimal}, so those such as ${error.example} were read as thousands. If not, set the decimal mark (--decimal).`,
      );
      return again;
    }
    collector.finishDetection();
    return input;
  };
  const has = ({ collector }: ReaderInput, what: 'samples' | 'fixations'): boolean =>
    collector.drafts.some((draft) => (what === 'samples' ? draft.samples : draft.fixations.length) > 0);

  // Whether a file has samples, or fixations of its own, shows only at its end. The second reading is rare.
  let input = await attempt(options.detect !== undefined);
  if (options.detect && !has(input, 'samples') && !input.collector.isCompanion) {
    input = await attempt(false);
    if (has(input, 'fixations')) log.warn('The file has no gaze samples to detect fixations in, so its own were used.');
  } else if (!input.collector.detecting && !input.collector.withoutGaze && has(input, 'samples')) {
    if (has(input, 'fixations')) log.settle('detect', "tracker's own");
    else input = await attempt(true);
  }
  const { collector } = input;
  const scanpaths = toScanpaths(input, fallbackName);
  if (
    scanpaths.length === 0 &&
    !has(input, 'samples') &&
    !collector.isCompanion &&
    collector.participantRows.length + collector.trialRows.length === 0
  ) {
    throw log.unusable(['the file holds no fixations.', ...log.toReport().warnings].join(' '));
  }
  return { collector, scanpaths, doubts: doubtsAbout(scanpaths, input) };
}

/** Reads a file, checks that all rows are accounted for and that the result makes sense, and says what would mend it. */
export async function readFile(job: FileJob): Promise<FileResult> {
  const { file, log, options, format } = job;
  /** Whether it gives fixations, and raises no doubt but those that are `allowed`. */
  const works = async (remedy: Remedy, allowed: readonly Doubt['kind'][]): Promise<boolean> => {
    try {
      const { scanpaths, doubts } = await readOnce({
        ...job,
        file: await startOf(file, !format.isBinary),
        options: withRemedy(options, remedy),
        log: new FileLog(file.name),
        budget: new Budget(),
        store: undefined,
        onRead() {},
      });
      return scanpaths.length > 0 && doubts.every(({ kind }) => allowed.includes(kind));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  const result = await readOnce(job).catch(async (error: unknown) => {
    if (!(error instanceof UnusableFile && error.advice)) throw error;
    const advice = await advise(error.advice, log, (remedy) => works(remedy, ['place', 'restarts']));
    throw new UnusableFile(`${error.message} ${advice}`.trim(), error.isMissed || log.report.remedies.length > 0);
  });
  const { scanpaths, doubts } = result;
  const lost = log.ledger.reconcile({
    fixations: sum(scanpaths.map(({ x }) => x.length)),
    samples: sum(scanpaths.map(({ samples }) => samples?.total ?? 0)),
  });
  if (lost !== 0 && !result.collector.isCompanion) log.warn(DOUBT + lostRows(lost));
  for (const doubt of doubts) {
    const others = doubts.flatMap(({ kind }) => (kind === doubt.kind ? [] : [kind]));
    log.warn(`${DOUBT}${doubt.text} ${await advise(doubt, log, (remedy) => works(remedy, others))}`);
  }
  return result;
}
