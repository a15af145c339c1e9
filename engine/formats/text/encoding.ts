import { InputError } from '@/engine/input-error';

const LF = 10;
const CR = 13;

/** Turns a file's bytes into text, chunk by chunk. */
export interface Decoder {
  push(chunk: Uint8Array): string;
  finish(): string;
}

export function concatBytes(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const joined = new Uint8Array(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

/** By its byte-order mark or, without one, by the zero byte that UTF-16 gives each digit and separator. */
function sniffUtf16(head: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const sample = head.subarray(0, 2048);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= sample.length / 5 || Math.min(...zeros) > sample.length / 20) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new InputError(`"${encoding}" is not a known encoding. Examples: windows-1252, windows-1251, shift_jis.`);
  }
}

/**
 * Files that were pieced together can change encoding from one line to the next, so each line that is not valid
 * UTF-8 is decoded apart, as `legacy`.
 */
function mixedDecoder(legacy: string, onLegacy: () => void): Decoder {
  const utf8 = new TextDecoder('utf-8', { fatal: true });
  const fallback = decoderFor(legacy);
  const tryUtf8 = (bytes: Uint8Array): string | null => {
    try {
      return utf8.decode(bytes);
    } catch {
      return null;
    }
  };
  const decodeByLine = (bytes: Uint8Array): string => {
    let text = '';
    let asciiFrom = 0;
    for (let i = 0, lineStart = 0; i < bytes.length; i++) {
      if (bytes[i] === LF || bytes[i] === CR) lineStart = i + 1;
      if (bytes[i] < 0x80) continue;
      while (i < bytes.length && bytes[i] !== LF && bytes[i] !== CR) i++;
      const line = bytes.subarray(lineStart, i);
      const valid = mayBeUtf8(line) ? tryUtf8(line) : null;
      if (valid === null) onLegacy();
      // Without `stream`, Node decodes Windows-1252 as Latin-1 and loses € and curly quotes.
      text += utf8.decode(bytes.subarray(asciiFrom, lineStart)) + (valid ?? fallback.decode(line, { stream: true }));
      asciiFrom = i--;
    }
    return text + utf8.decode(bytes.subarray(asciiFrom));
  };
  const decode = (bytes: Uint8Array): string => tryUtf8(bytes) ?? decodeByLine(bytes);
  let rest: Uint8Array = new Uint8Array();
  return {
    push(chunk) {
      const bytes = concatBytes(rest, chunk);
      let end = bytes.length;
      while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
      // A line without end is passed on, so that the caller's limit on its length applies.
      if (end === 0 && bytes.length > 1 << 22) end = bytes.length;
      rest = bytes.subarray(end);
      return decode(bytes.subarray(0, end));
    },
    finish: () => decode(rest),
  };
}

/** Rules out most legacy lines without the cost of an exception: their first high byte starts no sequence. */
function mayBeUtf8(line: Uint8Array): boolean {
  const first = line.findIndex((byte) => byte >= 0x80);
  return line[first] >= 0xc2 && (line[first + 1] & 0xc0) === 0x80;
}

export function createDecoder(head: Uint8Array, legacy: string, onLegacy: () => void): Decoder {
  const utf16 = sniffUtf16(head);
  if (!utf16) return mixedDecoder(legacy, onLegacy);
  const decoder = new TextDecoder(utf16);
  return { push: (chunk) => decoder.decode(chunk, { stream: true }), finish: () => decoder.decode() };
}

/** For small files that are read at once, such as AOI files. */
export function decodeText(bytes: Uint8Array): string {
  const decoder = createDecoder(bytes, 'windows-1252', () => {});
  return decoder.push(bytes) + decoder.finish();
}
