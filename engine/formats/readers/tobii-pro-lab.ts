import type { Point } from '@/engine/aoi/shape';
import { chooseEye } from '@/engine/formats/eyes';
import { tableFormat } from '@/engine/formats/format';
import type { HeaderColumn, Header } from '@/engine/formats/table/header';
import { assignRoles, requireRoles } from '@/engine/formats/table/roles';
import type { Row } from '@/engine/formats/table/row';
import { screenForFractions } from '@/engine/formats/units';
import { readTobiiRows, type TobiiExport } from './tobii-rows';
import { withAddedColumns } from './plain-names';

const point = (what: string, axis: string): string[] => [
  `${what} ${axis} MCS`,
  `${what} ${axis}`,
  `${what} ${axis} DACS px`,
  `${what} ${axis} MCS norm`,
];

const OTHER_MOVEMENTS = /^(saccade|unclassified|eyes ?not ?found|unknown eye movement|blink|)$/i;

const NAMES = withAddedColumns({
  participant: 'Participant name',
  stimulus: 'Presented Stimulus name, Presented Media name, Recording media name',
  start: 'Recording timestamp',
  duration: 'Gaze event duration, Eye movement event duration',
  x: point('Fixation point', 'X').join(', '),
  y: point('Fixation point', 'Y').join(', '),
});

/** "AOI hit [stimulus - area]", where either name may itself hold " - ". */
function hitsIn(header: Header): TobiiExport['hits'] {
  return header.columns.flatMap((column) => {
    const both = /^AOI hit ?\[(.*)\]$/i.exec(column.name)?.[1];
    const nameOn = (stimulus: string): string =>
      both?.startsWith(`${stimulus} - `) ? both.slice(stimulus.length + 3) : (both?.replace(/^.*? - /, '') ?? '');
    return both ? [{ column, nameOn, isOn: (stimulus: string) => both.startsWith(`${stimulus} - `) }] : [];
  });
}

export const tobiiProLab = tableFormat(
  'Tobii Pro Lab',
  (header) =>
    header.has('Recording timestamp') && header.find('Eye movement type', 'Sensor', 'Presented Stimulus name'),
  async (header, input) => {
    const { collector, log, options } = input;
    const snapshots = header.columns
      .filter(({ name }) => /^Mapped fixation X \[(?!.*norm)/i.test(name))
      .map(({ name }) => name);
    const snapshotOf = (name: string): string => /\[(.*?)\]/.exec(name)?.[1] ?? '';
    const mapped = options.columns?.x ? snapshots.find((name) => name === options.columns?.x) : snapshots.at(0);
    const snapshot = mapped && snapshotOf(mapped);
    const columns = assignRoles(
      header,
      mapped ? { ...NAMES, x: mapped, y: mapped.replace(/ X /i, ' Y ') } : NAMES,
      input,
    );
    if (snapshot && snapshots.length > 1) {
      log.warn(
        `Fixations are mapped to several snapshots (${snapshots.map(snapshotOf).join(', ')}), and ${snapshot} was used. For another, import the file again with its column as x (--column x=NAME).`,
      );
    }
    const [type, index, sensor, event] = ['Eye movement type', 'Eye movement type index', 'Sensor', 'Event'].map(
      (name) => header.find(name),
    );
    const eye =
      options.eye && header.find(...point(`Gaze point ${options.eye}`, 'X')) ? chooseEye(['left', 'right'], input) : '';
    const gaze = ['X', 'Y'].map((axis) =>
      header.find(
        ...point(`Gaze point ${eye}`, axis),
        ...point('Gaze point left', axis),
        ...point('Gaze point right', axis),
      ),
    );
    if (type && !collector.detecting) requireRoles(columns, NAMES, ['duration'], input);
    if (!type && !gaze[0])
      throw log.unusable(
        'the columns "Eye movement type" and "Gaze point X" are both missing. Export again with them.',
      );
    if (options.eye && type && !collector.detecting)
      log.warn("Tobii's fixations are of both eyes together, so the choice of eye applies only to detection.");
    const headWorn =
      !mapped &&
      !header.has('Presented Stimulus name') &&
      !!header.find(
        'Recording media name',
        'Gyro X',
        'Gyro X °/s',
        'Accelerometer X',
        'Gaze point 3D X',
        'Gaze point 3D X HUCS mm',
      );
    if (headWorn)
      log.warn(
        'Positions are in the moving scene camera, so fixations were kept for their times and AOI hits alone. Map them onto a snapshot to see them on a picture.',
      );
    if (!columns.x && !gaze[0])
      log.warn('The export has no positions, so fixations were kept for their times and AOI hits alone.');

    const pair = (name: string, a: string, b: string): (HeaderColumn | undefined)[] =>
      [a, b].map((part) => header.find(`${name} ${part}`, `${name} ${part} DACS px`));
    const corner = pair('Presented Media position', 'X', 'Y');
    const shown = pair('Presented Media', 'width', 'height');
    const original = pair('Original Media', 'width', 'height');
    const screen = pair('Recording resolution', 'width', 'height');
    /** Reads a coordinate in the media's own pixels, where the export says how the media was placed on the screen. */
    const along = (axis: 0 | 1, column: HeaderColumn | undefined): ((row: Row) => number) => {
      const size = (row: Row): number => row.number(original[axis]) || row.number(shown[axis]);
      if (column?.key.endsWith('norm')) {
        return (row) =>
          row.number(column) &&
          row.number(column) *
            (size(row) || screenForFractions(collector.geometry.screen, input)[axis ? 'height' : 'width']);
      }
      if (mapped || column?.stem.endsWith('mcs') || !(corner[axis] ?? shown[axis])) return (row) => row.number(column);
      return (row) =>
        (row.number(column) - (row.number(corner[axis]) || 0)) * (size(row) / row.number(shown[axis]) || 1);
    };
    const inMedia = ([xColumn, yColumn]: (HeaderColumn | undefined)[]): ((row: Row) => Point) => {
      const [x, y] = [along(0, xColumn), along(1, yColumn)];
      return (row) => [x(row), y(row)];
    };

    const eventValue = header.find('Event value');
    const accuracy = header.find('Average validation accuracy degrees');
    const setUp = [
      header.find('Gaze point left X', 'Gaze point left X DACS px'),
      header.find('Gaze point left X DACS mm'),
      header.find('Eye position left Z DACS mm'),
    ];

    let run = 0;
    let previous = '';
    await readTobiiRows(header, input, {
      columns,
      recording: header.find('Recording name'),
      stimulusOf: (row) => (snapshot && !options.columns?.stimulus ? snapshot : row.text(columns.stimulus)),
      markerOf(row) {
        if (!collector.geometry.screen && row.number(screen[0]) > 0)
          collector.geometry.screen = { width: row.number(screen[0]), height: row.number(screen[1]) };
        if (sensor ? row.is(sensor, 'eye tracker') : row.text(event) === '') return null;
        return /StimulusStart$/i.test(row.text(event)) && columns.stimulus
          ? { starts: '' }
          : { ends: /StimulusEnd$/i.test(row.text(event)) };
      },
      eventOf(row) {
        const name = row.text(event);
        // The value of a stimulus's start and end is its name, which the trial has already.
        return name && eventValue && !/Stimulus(Start|End)$/i.test(name)
          ? `${name} ${row.cell(eventValue.index)}`
          : name;
      },
      isSaccade: (row) => row.is(type, 'saccade'),
      pupils: ['left', 'right'].map((side) => header.find(`Pupil diameter ${side}`, `Pupil diameter ${side} mm`)),
      describe(draft, row) {
        draft.validationDeg = row.numberOrNaN(accuracy) || undefined;
        const [px, mm, distanceMm] = setUp.map((column) => row.numberOrNaN(column));
        // Near the screen's edge, the rounding of both would spoil their ratio.
        if (!(px > 200 && mm > 0 && distanceMm > 0)) return setUp.includes(undefined);
        const mediaPx = row.number(original[0]) / row.number(shown[0]) || 1;
        draft.pxPerDegree = 2 * distanceMm * Math.tan(Math.PI / 360) * (px / mm) * mediaPx;
        return true;
      },
      isProLab: !!type,
      fixationOf(row) {
        const isFixation = row.is(type, 'fixation');
        if (!isFixation && !OTHER_MOVEMENTS.test(row.text(type)))
          log.tally('Left out the eye movement type of {rows}, since it is not known', row.line);
        if (index) return isFixation ? row.cell(index.index) : '';
        // Without an index, a fixation is a run of rows with one duration and position.
        const signature = isFixation
          ? [columns.duration, columns.x, columns.y].map((column) => row.cell(column?.index ?? Infinity)).join()
          : '';
        if (signature !== previous) run++;
        previous = signature;
        return isFixation ? String(run) : '';
      },
      gazeOf: gaze[0] && inMedia(gaze),
      positionOf: inMedia([columns.x, columns.y]),
      placed: !headWorn && !!(columns.x ?? gaze[0]),
      sampled: true,
      averages: !mapped,
      hits: hitsIn(header),
    });
    if (headWorn || (mapped && collector.detecting)) {
      collector.finishDetection();
      for (const { fixations } of collector.drafts) for (const fixation of fixations) fixation.x = fixation.y = NaN;
    }
  },
);
