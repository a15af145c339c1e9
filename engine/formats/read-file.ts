import type { SampleStore } from '@/engine/recording/samples';
import { Collector, type Budget } from './collector';
import { toScanpaths, type ReadTrial } from './finish';
import type { Format, ReaderInput, ReadContext } from './format';
import { Head } from './head';
import type { SourceFile } from './source-file';
import { readLines } from './text/lines';
import { MisreadThousands } from './text/number-parser';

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

export async function readFile({
  file,
  format,
  others,
  follow,
  budget,
  store,
  fallbackName,
  onRead,
  ...context
}: FileJob): Promise<{ collector: Collector; scanpaths: ReadTrial[] }> {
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
  return { collector, scanpaths };
}
