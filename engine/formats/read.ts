import type { ReportProgress } from '@/engine/analysis';
import { sum } from '@/engine/numbers';
import type { Scanpath } from '@/engine/recording/scanpath';
import type { LineReader, ReadContext, SourceFile, TextFormat } from './format';
import type { ReadOptions } from './options';
import { fixationTable } from './readers/fixation-table';
import { FileLog, type FileReport } from './report';
import { readLines } from './text/lines';

const TEXT_FORMATS: readonly TextFormat[] = [fixationTable];
const HEAD_LINES = 100;

export interface Recording {
  scanpaths: Scanpath[];
  files: FileReport[];
}

function openReader(head: readonly string[], context: ReadContext): LineReader {
  if (head.every((line) => line.trim() === '')) throw context.log.fault('the file is empty.');
  for (const format of TEXT_FORMATS) {
    const reader = format(head, context);
    if (!reader) continue;
    head.forEach((text, i) => reader.line(text, i + 1));
    return reader;
  }
  throw context.log.fault(
    'found no header row. A fixation table needs columns for duration, x and y, separated by commas, semicolons or tabs.',
  );
}

async function readText(chunks: AsyncIterable<Uint8Array>, context: ReadContext): Promise<Scanpath[]> {
  const head: string[] = [];
  let reader: LineReader | undefined;
  let line = 0;
  for await (const lines of readLines(chunks, context.options.encoding, context.log)) {
    for (const text of lines) {
      line++;
      if (reader) reader.line(text, line);
      else if (head.push(text) === HEAD_LINES) reader = openReader(head, context);
    }
  }
  return (reader ?? openReader(head, context)).finish();
}

/** Reads exports into scanpaths. Throws an `InputError` that names the file and the line or column at fault. */
export async function readFiles(
  files: readonly SourceFile[],
  options: ReadOptions = {},
  report: ReportProgress = () => {},
): Promise<Recording> {
  const totalBytes = sum(files.map((file) => file.size));
  let bytesRead = 0;
  async function* counted(file: SourceFile): AsyncGenerator<Uint8Array> {
    for await (const chunk of file.open()) {
      yield chunk;
      report((bytesRead += chunk.length) / totalBytes);
    }
  }
  const parts: Scanpath[][] = [];
  const reports: FileReport[] = [];
  for (const file of files) {
    const log = new FileLog(file.name);
    const scanpaths = await readText(counted(file), { options, log });
    if (scanpaths.length === 0) throw log.fault(['the file holds no fixations.', ...log.toReport().warnings].join(' '));
    parts.push(scanpaths);
    reports.push(log.toReport());
  }
  return { scanpaths: parts.flat(), files: reports };
}

/** Every file's warnings, each once, with the file's name unless it holds for all of them. */
export function warningsOf(files: readonly FileReport[]): string[] {
  const everywhere = (warning: string): boolean => files.every((file) => file.warnings.includes(warning));
  return [
    ...new Set(files.flatMap(({ name, warnings }) => warnings.map((w) => (everywhere(w) ? w : `${name}: ${w}`)))),
  ];
}
