import type { Collector } from './collector';
import type { Head } from './head';
import type { ReadOptions } from './options';
import type { FileLog } from './report';
import type { SourceFile } from './source-file';
import type { Header } from './table/header';

export interface ReadContext {
  options: ReadOptions;
  log: FileLog;
}

/** A file while it is read, and where its fixations and samples go. */
export interface ReaderInput extends ReadContext {
  file: SourceFile;
  head: Head;
  collector: Collector;
  /** The other files of the import, for formats that come as several. */
  others: readonly { file: SourceFile; format: Format }[];
  /** The file that this one names by a path, such as an interest-area file, if it is at hand. */
  follow(path: string): Promise<SourceFile | undefined>;
  /** Streams the file, so that its size does not bound what can be read. Lines count from 1. */
  eachLine(visit: (text: string, line: number) => void): Promise<void>;
}

export interface Format {
  name: string;
  recognises(head: Head): boolean;
  read(input: ReaderInput): Promise<void>;
  /** Its files are read with the same options whatever their first lines, which are no header. */
  headerless?: boolean;
  /** Its files cannot be cut short at a line. */
  isBinary?: boolean;
  /** The part of a file's name that is the same for all files of one participant. */
  ownerOf?(stem: string): string;
}

/** A format that is told by its header, wherever in the first lines that stands. */
export function tableFormat(
  name: string,
  matches: (header: Header, head: Head) => unknown,
  read: (header: Header, input: ReaderInput) => Promise<void>,
): Format {
  const find = (head: Head): Header | undefined => head.headers.find((header) => matches(header, head));
  return {
    name,
    recognises: (head) => find(head) !== undefined,
    async read(input) {
      const header = find(input.head);
      if (!header) throw input.log.fault('its header cannot be read in this encoding.');
      await read(header, input);
    },
  };
}
