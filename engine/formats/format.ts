import type { Scanpath } from '@/engine/recording/scanpath';
import type { ReadOptions } from './options';
import type { FileLog } from './report';

/** A file as the engine sees it, wherever it is stored. */
export interface SourceFile {
  name: string;
  size: number;
  open(): AsyncIterable<Uint8Array>;
}

export interface ReadContext {
  options: ReadOptions;
  log: FileLog;
}

/** Takes a file line by line, so that its size does not bound what can be read. */
export interface LineReader {
  line(text: string, line: number): void;
  finish(): Scanpath[];
}

/** Recognises a format by a file's first lines, and then reads all of them. Null for a file of another format. */
export type TextFormat = (head: readonly string[], context: ReadContext) => LineReader | null;
