// Pupil Labs keeps annotations, blinks and saccades in files of their own, beside fixations.csv.
import type { Incident } from '@/engine/formats/draft';
import { folderOf } from '@/engine/formats/file-names';
import { tableFormat, type ReaderInput } from '@/engine/formats/format';
import { Head } from '@/engine/formats/head';
import { eventAt } from '@/engine/formats/incidents';
import { linesOf } from '@/engine/formats/read-file';
import { FileLog } from '@/engine/formats/report';
import type { Header } from '@/engine/formats/table/header';
import { eachRow } from '@/engine/formats/table/rows';

function kindOf(header: Header): Incident['kind'] | undefined {
  if (header.has('blink id', 'start timestamp [ns]') || header.has('start_timestamp', 'filter_response'))
    return 'blink';
  if (header.has('saccade id', 'start timestamp [ns]')) return 'saccade';
  const isAnnotations = header.names <= 12 && header.has('index', 'timestamp', 'label', 'duration') && !header.has('x');
  return isAnnotations || header.has('recording id', 'timestamp [ns]', 'name', 'type') ? 'event' : undefined;
}

/** A surface's fixations lie one folder below the recording's other files. */
const exportFolderOf = (path: string): string => folderOf(path).replace(/surfaces[/\\]$/, '');

export const pupilIncidents = tableFormat('Pupil events', kindOf, ({ line }, { file, others, collector, log }) => {
  collector.isCompanion = others.some(
    (other) =>
      /^Pupil (Core|Cloud)$/.test(other.format.name) && exportFolderOf(other.file.name) === folderOf(file.name),
  );
  return collector.isCompanion
    ? Promise.resolve()
    : Promise.reject(
        log.unusable(
          'this Pupil Labs file holds annotations, blinks or saccades, and no fixations. Add it together with fixations.csv from the same folder; in Pupil Player, that needs the fixation detector.',
          line,
        ),
      );
});

/** The incidents of each recording id, which is empty in Pupil Core. Times are in ms on the recording's own clock. */
export async function readPupilIncidents({ file, others, options }: ReaderInput): Promise<Map<string, Incident[]>> {
  const found = new Map<string, Incident[]>();
  for (const other of others) {
    if (other.format !== pupilIncidents || folderOf(other.file.name) !== exportFolderOf(file.name)) continue;
    const header = (await Head.of(other.file)).headers.find(kindOf);
    const kind = header && kindOf(header);
    if (!header || !kind) continue;
    const context = { options, log: new FileLog(other.file.name) };
    const time = header.find('start timestamp', 'timestamp');
    const [recording, name, length] = [
      header.find('recording id'),
      header.find('label', 'name'),
      header.find('duration'),
    ];
    const [amplitude, pixels, peak] = ['amplitude [deg]', 'amplitude [px]', 'peak velocity [px/s]'].map((each) =>
      header.find(each),
    );
    const isCloud = time?.timeUnit === 'ns';
    await eachRow(header, { ...context, eachLine: linesOf(other.file, context) }, (row) => {
      const { line } = row;
      const start = row.numberOrNaN(time) * (isCloud ? 1e-6 : 1000);
      const duration = row.numberOrNaN(length) * (isCloud ? 1 : 1000);
      const amplitudeDeg = row.numberOrNaN(amplitude);
      const peakDegPerS = (row.numberOrNaN(peak) * amplitudeDeg) / row.numberOrNaN(pixels);
      const incident =
        kind === 'event'
          ? eventAt(start, row.cell(name?.index ?? Infinity), line)
          : { kind, start, duration, amplitudeDeg, peakDegPerS, line };
      if (!found.get(row.id(recording))?.push(incident)) found.set(row.id(recording), [incident]);
      return 'events';
    });
  }
  return found;
}
