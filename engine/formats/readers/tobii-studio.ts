// Version 2's fixation list and combined export, and version 3's data export.
import { tableFormat } from '@/engine/formats/format';
import { assignRoles, requireRoles } from '@/engine/formats/table/roles';
import { parseSize } from '@/engine/formats/units';
import { cleanName } from '@/engine/words';
import { readTobiiRows } from './tobii-rows';
import { withAddedColumns } from './plain-names';

const NAMES = withAddedColumns({
  participant: 'ParticipantName',
  stimulus: 'MediaName, StimuliName',
  start: 'RecordingTimestamp, Timestamp',
  duration: 'GazeEventDuration, FixationDuration',
  x: 'FixationPointX (MCSpx), MappedFixationPointX, FixationPointX',
  y: 'FixationPointY (MCSpx), MappedFixationPointY, FixationPointY',
  aoi: 'AoiNames',
});

export const tobiiStudio = tableFormat(
  'Tobii Studio',
  // Tables that people have put together from Studio's exports keep its column names, but not these.
  (header, head) =>
    header.has('RecordingTimestamp', 'GazeEventType') ||
    (header.has('FixationIndex', 'Timestamp') &&
      (header.has('ValidityLeft') || head.lines.some((line) => /^"?Data properties/i.test(line)))),
  async (header, input) => {
    const { head, collector } = input;
    const columns = assignRoles(header, NAMES, input);
    const type = header.find('GazeEventType');
    const index = header.find('FixationIndex');
    const descriptor = header.find('StudioEventData', 'Descriptor');
    const events = ['StudioEvent', 'Event', 'MouseEvent', 'KeyPressEvent', 'ExternalEvent'].flatMap(
      (name) => header.find(name) ?? [],
    );
    const validity = ['ValidityLeft', 'ValidityRight'].flatMap((name) => header.find(name) ?? []);
    const [onScreen, onMedia] = [
      ['GazePoint# (ADCSpx)', 'GazePoint#'],
      ['GazePoint# (MCSpx)', 'MappedGazeDataPoint#'],
    ].map((names) => ['X', 'Y'].map((axis) => header.find(...names.map((name) => name.replace('#', axis)))));
    const corner = ['X', 'Y'].map((axis) => header.find(`MediaPos${axis} (ADCSpx)`));
    const hasGaze = !!(onScreen[0] ?? onMedia[0]);
    if (!index && !hasGaze) throw input.log.unusable('the column "FixationIndex" is missing. Export again with it.');
    if (index && !collector.detecting) requireRoles(columns, NAMES, ['duration'], input);
    collector.geometry.screen = parseSize(head.property('Screen resolution', 'Recording resolution'));

    await readTobiiRows(header, input, {
      columns,
      participant: cleanName(head.property('Participant', 'Subject')),
      recording: header.find('RecordingName'),
      stimulusOf: (row) => row.text(columns.stimulus),
      markerOf(row) {
        const event = events.map((column) => row.text(column)).find(Boolean);
        if (!event || validity.some((column) => row.text(column) !== '')) return null;
        return /^(Image|Movie|URL|PDF|Instruction|Question|ScreenRec)Start/i.test(event)
          ? { starts: row.text(descriptor) }
          : {};
      },
      eventOf(row) {
        const column = events.find((each) => row.text(each) !== '');
        if (column?.key === 'keypressevent') return `KeyPress ${row.text(column)}`;
        const name = row.text(column);
        return descriptor && /^(KeyPress|LogData)/i.test(name) ? `${name} ${row.cell(descriptor.index)}` : name;
      },
      isSaccade: (row) => row.is(type, 'saccade'),
      pupils: [header.find('PupilLeft'), header.find('PupilRight')],
      fixationOf: (row) => (index && (!type || row.is(type, 'fixation')) ? row.cell(index.index).trim() : ''),
      gazeOf: hasGaze
        ? (row) => {
            if (validity.length > 0 && validity.every((column) => !(row.number(column) < 2))) return [NaN, NaN];
            if (onMedia[0] && !Number.isNaN(row.number(onMedia[0])))
              return [row.number(onMedia[0]), row.number(onMedia[1])];
            // Beside the image, Studio gives only the screen's pixels.
            const [x, y] = onScreen.map((column, axis) => row.number(column) - (row.numberOrNaN(corner[axis]) || 0));
            return [x, y];
          }
        : undefined,
      positionOf: (row) => [row.number(columns.x), row.number(columns.y)],
      placed: !!columns.x || hasGaze,
      averages: true,
      sampled: !!type || validity.length > 0 || hasGaze,
      hits: header.columns.flatMap((column) => {
        const name = /^AOI ?\[(.*)\] ?Hit/i.exec(column.name)?.[1];
        return name ? [{ column, nameOn: () => name }] : [];
      }),
      // "Content" is Studio's name for the whole stimulus.
      labelOf: (row) =>
        row
          .text(columns.aoi)
          .replace(/^Content(, *|$)/, '')
          .replace(/,.*/, ''),
    });
    // Studio's own points on an image are whole pixels, and so are those beside it.
    for (const fixation of corner[0] && !collector.detecting
      ? collector.drafts.flatMap(({ fixations }) => fixations)
      : [])
      Object.assign(fixation, { x: Math.round(fixation.x), y: Math.round(fixation.y) });
  },
);
