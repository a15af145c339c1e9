import { InputError } from '@/engine/input-error';

const LF = 10;
const CR = 13;

/** Turns a file's bytes into text, chunk by chunk. */
export interface Decoder {
  push(chunk: Uint8Array): string[];
  finish(): string;
}

export function concatBytes(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const joined = new Uint8Array(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

/** Recognises UTF-16 by its byte-order mark or, without one, by the zero byte that UTF-16 gives each digit and separator. */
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

/** The length of the UTF-8 sequence that starts at `i`, or 0 if none does. */
function sequenceAt(bytes: Uint8Array, i: number): number {
  const lead = bytes[i];
  const length = lead < 0x80 ? 1 : lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  for (let k = 1; k < length; k++) if ((bytes[i + k] & 0xc0) !== 0x80) return 0;
  return length;
}

/**
 * Files that were pieced together can change encoding from one line to the next, or within one. So whatever is valid
 * UTF-8 is read as that, and the rest as `legacy`. Western text almost never forms a valid sequence by chance, but
 * other scripts do, so a `legacy` that the user named takes each of its lines whole.
 */
function mixedDecoder(legacy: string | undefined, onLegacy: () => void): Decoder {
  const strict = new TextDecoder('utf-8', { fatal: true });
  const utf8 = new TextDecoder();
  const fallback = decoderFor(legacy ?? 'windows-1252');
  const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;
  const decodeMixed = (bytes: Uint8Array): string => {
    let text = '';
    let from = 0;
    for (let i = 0; i < bytes.length;) {
      const length = sequenceAt(bytes, i);
      if (length > 0) {
        i += length;
        continue;
      }
      let end = i + 1;
      while (legacy && i > from && !isLineEnd(bytes[i - 1])) i--;
      while (legacy && end < bytes.length && !isLineEnd(bytes[end])) end++;
      // Without `stream`, Node decodes Windows-1252 as Latin-1 and loses € and curly quotes.
      text += utf8.decode(bytes.subarray(from, i)) + fallback.decode(bytes.subarray(i, end), { stream: true });
      from = i = end;
    }
    onLegacy();
    return text + utf8.decode(bytes.subarray(from));
  };
  const decode = (bytes: Uint8Array): string => {
    try {
      return strict.decode(bytes);
    } catch {
      return decodeMixed(bytes);
    }
  };
  let rest: Uint8Array = new Uint8Array();
  return {
    push(chunk) {
      let end = chunk.length;
      while (end > 0 && !isLineEnd(chunk[end - 1])) end--;
      // A line without end is passed on, so that the caller's limit on its length applies.
      if (end === 0 && rest.length > 1 << 22) end = chunk.length;
      if (end === 0) {
        rest = concatBytes(rest, chunk);
        return [];
      }
      // Only the line that straddles two chunks is copied.
      const first = rest.length > 0 ? chunk.findIndex(isLineEnd) + 1 || end : 0;
      const texts = [decode(concatBytes(rest, chunk.subarray(0, first))), decode(chunk.subarray(first, end))];
      rest = chunk.subarray(end);
      return texts;
    },
    finish: () => decode(rest),
  };
}

export function createDecoder(head: Uint8Array, legacy: string | undefined, onLegacy: () => void): Decoder {
  const utf16 = sniffUtf16(head);
  if (!utf16) return mixedDecoder(legacy, onLegacy);
  const decoder = new TextDecoder(utf16);
  return { push: (chunk) => [decoder.decode(chunk, { stream: true })], finish: () => decoder.decode() };
}

/** Decodes a small file that is read at once, such as an AOI file. */
export function decodeText(bytes: Uint8Array, legacy?: string): string {
  const decoder = createDecoder(bytes, legacy, () => {});
  return decoder.push(bytes).join('') + decoder.finish();
}
