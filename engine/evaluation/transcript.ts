import { InputError } from '@/engine/input-error';

export interface Cue {
  fromMs: number;
  toMs: number;
  text: string;
}

const TIME = String.raw`(?:(\d+):)?(\d{1,2}):(\d{2})[.,](\d{3})`;
const TIMES = new RegExp(String.raw`^\s*${TIME}\s*-->\s*${TIME}`);
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', nbsp: ' ' };

const msOf = ([hours = '0', minutes, seconds, ms]: (string | undefined)[]): number =>
  ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(ms);

const plainText = (lines: string[]): string =>
  lines
    .join(' ')
    .replace(/<v(?:\.\S+)? ([^>]*)>/g, '$1: ')
    .replace(/<\/?\w[^<>]*>|\{\\[^}]*\}|\0/g, '')
    .replace(/&(amp|lt|gt|nbsp);/g, (_, name: string) => ENTITIES[name])
    .replace(/\s+/g, ' ')
    .trim();

/** Reads WebVTT or SRT. Speakers' names are kept, and other markup is dropped. */
export function readTranscript(fileName: string, text: string): Cue[] {
  const lines = text.split(/\r\n?|\n/);
  const cues = lines.flatMap((line, i): Cue[] => {
    if (!line.includes('-->')) return [];
    const times = TIMES.exec(line);
    if (!times) throw new InputError(`${fileName}, line ${i + 1}: times must look like 00:01:02.500 --> 00:01:04.000.`);
    let end = i + 1;
    while (lines[end]?.trim()) end++;
    const words = plainText(lines.slice(i + 1, end));
    return words ? [{ fromMs: msOf(times.slice(1, 5)), toMs: msOf(times.slice(5, 9)), text: words }] : [];
  });
  if (cues.length === 0) throw new InputError(`${fileName} has no timed text. A transcript must be WebVTT or SRT.`);
  return cues.sort((a, b) => a.fromMs - b.fromMs);
}
