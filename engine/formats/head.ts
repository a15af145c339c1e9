import { hashText } from '@/engine/recording/fingerprint';
import { readStart, type SourceFile } from './source-file';
import { candidateHeaders, type Header } from './table/header';
import { decodeText } from './text/encoding';

const HEAD_BYTES = 128 * 1024;
const HEAD_LINES = 150;

/** The start of a file, which is all that its format is recognised by. */
export class Head {
  readonly lines: string[];
  readonly headers: Header[];
  /** The first bytes, one character each. */
  readonly magic: string;
  readonly isBinary: boolean;

  constructor(
    readonly name: string,
    bytes: Uint8Array,
    encoding: string | undefined,
  ) {
    const text = decodeText(bytes, encoding);
    const sample = text.slice(0, 2000);
    this.magic = String.fromCharCode(...bytes.subarray(0, 16));
    this.isBinary =
      [...sample].filter((character) => character < '\t' || character === '\ufffd').length >
      Math.max(2, sample.length / 100);
    this.lines = this.isBinary ? [] : text.split(/\r\n?|\n/, HEAD_LINES);
    this.headers = this.isJson ? [] : [...candidateHeaders(this.lines)];
  }

  static async of(file: SourceFile, encoding?: string): Promise<Head> {
    return new Head(file.name, await readStart(file, HEAD_BYTES), encoding);
  }

  get isJson(): boolean {
    return /^\s*(\[\s*[{[\]]|\{\s*["}])/.test(this.lines.slice(0, 5).join('').slice(0, 200));
  }

  /** The value of a line such as "Subject: P1" above the table; empty if there is none. */
  property(...names: string[]): string {
    const pattern = new RegExp(`^(?:[#"\\s]*|MSG\\t.*\\t)(?:${names.join('|')})(?:\\s*:|\\t(?=\\d+ ?x))(.*)$`, 'i');
    const value = this.lines.map((line) => pattern.exec(line)?.[1]).find(Boolean) ?? '';
    return value.replace(/^[\s;,"]+|[\s;,"#]+$/g, '');
  }

  /** Stands for the file's header, whatever the user says about its columns. */
  layoutAs(format: string): string {
    const widest =
      this.headers.reduce<Header | undefined>(
        (a, b) => (b.delimiter !== ' ' && b.names > (a?.names ?? 0) ? b : a),
        undefined,
      ) ?? this.headers.at(0);
    // Without digits, since some headers hold the date of the recording.
    return hashText([format, ...(widest?.columns ?? []).map(({ key }) => key.replace(/\d{4,}/g, ''))].join());
  }
}
