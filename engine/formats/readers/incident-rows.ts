// The rows of saccades, blinks and messages that stand among the fixations of a table.
import type { Incident } from '@/engine/formats/draft';
import { eventAt } from '@/engine/formats/incidents';
import type { Header } from '@/engine/formats/table/header';
import type { Row } from '@/engine/formats/table/row';

const MESSAGE = /^(message|msg|annotation|user event|event|trigger|key ?press|(left|right) click)/i;

/** Returns a function that reads such a row, given its kind and times. It gives undefined for any other kind. */
export function incidentReader(
  header: Header,
): (row: Row, kind: string, start: number, duration: number) => Incident | undefined {
  const ends = ['Start', 'End'].flatMap((end) =>
    ['X', 'Y'].map((axis) =>
      header.find(`Saccade ${end} Position ${axis}`, `${end} Loc ${axis}`, `${end} ${axis}`, `${axis} ${end}`),
    ),
  );
  const amplitude = header.find('Saccade Amplitude', 'Amplitude', 'Amplitude deg');
  const peak = header.find('Saccade Velocity Peak', 'Peak Speed', 'Peak Velocity');
  const texts = ['Annotation Name', 'Message', 'Text', 'Content'].flatMap((name) => header.find(name) ?? []);
  return (row, kind, start, duration) => {
    const { line } = row;
    if (Number.isNaN(start)) return undefined;
    if (/blink/i.test(kind)) return { kind: 'blink', start, duration, line };
    if (/sacc?/i.test(kind)) {
      const [fromX, fromY, toX, toY, amplitudeDeg, peakDegPerS] = [...ends, amplitude, peak].map((column) =>
        row.numberOrNaN(column),
      );
      return { kind: 'saccade', start, duration, fromX, fromY, toX, toY, amplitudeDeg, peakDegPerS, line };
    }
    if (!MESSAGE.test(kind)) return undefined;
    const text = texts.map(({ index }) => row.cell(index).trim()).find((cell) => !/^-?$/.test(cell));
    return eventAt(start, text ?? kind, line);
  };
}
