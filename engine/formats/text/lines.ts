import type { FileLog } from '@/engine/formats/report';
import { concatBytes, createDecoder, type Decoder } from './encoding';

export const MAX_LINE_CHARACTERS = 1_000_000;
const SNIFF_BYTES = 2048;

async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string | undefined,
  log: FileLog,
): AsyncGenerator<string> {
  const onLegacy = (): void => {
    if (encoding) return;
    log.warn(
      'Lines that are not UTF-8 were read as Windows-1252 (Western European). If names look wrong, set the encoding (--encoding).',
    );
  };
  let head: Uint8Array = new Uint8Array();
  let decoder: Decoder | undefined;
  const start = (): Decoder => createDecoder(head, encoding ?? 'windows-1252', onLegacy);
  for await (const chunk of chunks) {
    if (decoder) yield decoder.push(chunk);
    else if ((head = concatBytes(head, chunk)).length >= SNIFF_BYTES) yield (decoder = start()).push(head);
  }
  if (!decoder) yield (decoder = start()).push(head);
  yield decoder.finish();
}

/** A file's lines in batches, whatever its encoding and line ends. Empty lines are kept, so that numbering holds. */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string | undefined,
  log: FileLog,
): AsyncGenerator<string[]> {
  let rest = '';
  let afterCr = false;
  let linesRead = 0;
  for await (let text of decodeChunks(chunks, encoding, log)) {
    if (text === '') continue;
    if (linesRead === 0 && text.slice(0, SNIFF_BYTES).includes('\0')) {
      throw log.fault('this is not a text file. Export the fixations as CSV or tab-separated text.');
    }
    // A chunk may end between the two halves of a CRLF.
    if (afterCr && text[0] === '\n') text = text.slice(1);
    afterCr = text.endsWith('\r');
    const lines = text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
    lines[0] = rest + lines[0];
    const tooLong = lines.findIndex((line) => line.length > MAX_LINE_CHARACTERS);
    if (tooLong >= 0) {
      throw log.fault('the line is longer than a million characters, so this is not a table.', linesRead + tooLong + 1);
    }
    rest = lines.pop() ?? '';
    linesRead += lines.length;
    yield lines;
  }
  // DOS programs end a file with Ctrl+Z.
  if (rest !== '' && rest !== '\x1a') yield [rest];
}
