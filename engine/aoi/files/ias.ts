// EyeLink interest areas: [start [end]] SHAPE id coordinates… label
import { FOREVER_MS } from '@/engine/aoi/keyframes';
import type { Point, Shape } from '@/engine/aoi/shape';
import { InputError } from '@/engine/input-error';
import { cleanName, listSome } from '@/engine/words';
import { shapeBetween, type AoiFileEntry, type ParsedAois } from './entry';

const LINE = /^\s*(?:(-?\d+)\s+)?(?:(-?\d+)\s+)?(RECTANGLE|ELLIPSE|FREEHAND)\s+(\S+)\s+(.*)$/i;
const NUMBER = '-?\\d+(?:\\.\\d+)?';
const CORNERS = new RegExp(`^((?:${NUMBER}(?:\\s+|$)){4})(.*)$`);
const POINTS = new RegExp(`^((?:${NUMBER}\\s*,\\s*${NUMBER}(?:\\s+|$)){3,})(.*)$`);

export function parseIas(fileName: string, text: string): ParsedAois {
  const entries: AoiFileEntry[] = [];
  const skipped: number[] = [];
  text.split(/\r\n?|\n/).forEach((line, i) => {
    const match = LINE.exec(line);
    if (!match) {
      // A first line that is no area is a header.
      if (i > 0 && !/^\s*(#|$)/.test(line)) skipped.push(i + 1);
      return;
    }
    const [, from = '0', to, kind, id, rest] = match;
    const isFreehand = kind.toUpperCase() === 'FREEHAND';
    const [, coordinates, label] = (isFreehand ? POINTS : CORNERS).exec(rest) ?? [];
    if (!coordinates)
      throw new InputError(
        `${fileName}, line ${i + 1}: ${kind} needs ${isFreehand ? 'three or more x,y pairs' : 'left, top, right and bottom'}.`,
      );
    const numbers = coordinates
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    const points = numbers.flatMap((x, k): Point[] => (k % 2 ? [] : [[x, numbers[k + 1]]]));
    const shape: Shape | null = isFreehand
      ? { type: 'polygon', points }
      : shapeBetween(kind.toUpperCase() === 'ELLIPSE' ? 'ellipse' : 'rect', points[0], points[1]);
    if (!shape) return void skipped.push(i + 1);
    // Times are written as offsets to subtract, so later is more negative.
    const times = [Math.abs(Number(from)), to === undefined ? FOREVER_MS : Math.abs(Number(to))];
    const isStill = times[0] === 0 && (times[1] === FOREVER_MS || times[1] === 0);
    entries.push({
      name: cleanName(label.split('\t')[0]) || id,
      region: isStill ? { shape } : { keyframes: times.sort((a, b) => a - b).map((time) => ({ time, shape })) },
    });
  });
  return {
    entries,
    source: '',
    warnings: skipped.length > 0 ? [`Skipped lines that are no area, or an empty one: ${listSome(skipped, 10)}.`] : [],
  };
}
