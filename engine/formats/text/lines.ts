import { LIMITS } from '@/engine/formats/limits';
import type { FileLog } from '@/engine/formats/report';
import { concatBytes, createDecoder, type Decoder } from './encoding';

const SNIFF_BYTES = 2048;

async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string | undefined,
  log: FileLog,
): AsyncGenerator<string> {
  const onLegacy = (): void => {
    log.settle('encoding', encoding ?? 'windows-1252');
    if (!encoding)
      log.warn(
        'Text that is not UTF-8 was read as Windows-1252 (Western European). If names look wrong, set the encoding (--encoding).',
      );
  };
  let head: Uint8Array = new Uint8Array();
  let decoder: Decoder | undefined;
  for await (const chunk of chunks) {
    if (decoder) yield* decoder.push(chunk);
    else if ((head = concatBytes(head, chunk)).length >= SNIFF_BYTES)
      yield* (decoder = createDecoder(head, encoding, onLegacy)).push(head);
  }
  if (!decoder) yield* (decoder = createDecoder(head, encoding, onLegacy)).push(head);
  yield decoder.finish();
}

function splitLines(text: string): string[] {
  if (!text.includes('\r')) return text.split('\n');
  // Splitting on a string is several times faster than on a pattern, and nearly every file keeps to one line end.
  const lines = text.split('\r\n');
  return lines.some((line) => line.includes('\r') || line.includes('\n')) ? text.split(/\r\n?|\n/) : lines;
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
    // A chunk may end between the two halves of a CRLF.
    if (afterCr && text[0] === '\n') text = text.slice(1);
    afterCr = text.endsWith('\r');
    const lines = splitLines(text);
    lines[0] = rest + lines[0];
    const tooLong = lines.findIndex((line) => line.length > LIMITS.lineCharacters);
    if (tooLong >= 0) {
      throw log.unusable(
        `the line is longer than ${LIMITS.lineCharacters.toLocaleString('en')} characters, so this is not a table.`,
        linesRead + tooLong + 1,
      );
    }
    rest = lines.pop() ?? '';
    linesRead += lines.length;
    yield lines;
  }
  // DOS programs end a file with Ctrl+Z.
  if (rest !== '' && rest !== '\x1a') yield [rest];
}
