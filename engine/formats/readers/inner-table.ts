import type { ReaderInput } from '@/engine/formats/format';
import { Head } from '@/engine/formats/head';
import { linesOf } from '@/engine/formats/read-file';
import type { SourceFile } from '@/engine/formats/source-file';
import { plainTable } from './plain-table';

/** Reads the table that a file of another kind was turned into. It counts only if it holds gaze. */
export async function readInnerTable(file: SourceFile, input: ReaderInput, otherwise: string): Promise<void> {
  const { collector, log } = input;
  const context = { log, options: { ...input.options, encoding: undefined, decimal: 'point' as const } };
  const head = await Head.of(file);
  if (head.headers.length === 0) throw log.unusable(otherwise);
  await plainTable.read({ ...input, ...context, file, head, eachLine: linesOf(file, context) });
  delete log.report.settled.decimal;
  if (collector.drafts.length === 0) throw log.unusable(otherwise);
}
