import { tableFormat, type Format } from '@/engine/formats/format';
import { shareOut } from '@/engine/formats/incidents';
import { assignRoles, requireRoles } from '@/engine/formats/table/roles';
import { eachRow } from '@/engine/formats/table/rows';
import { screenForFractions, timeScale } from '@/engine/formats/units';
import { baseName, cleanName, withoutExtension } from '@/engine/words';
import { readPupilIncidents } from './pupil-incidents';
import { withAddedColumns } from './plain-names';
import { Extras } from '@/engine/formats/table/extras';
import { valuesOf } from '@/engine/formats/table/contents';
import { median } from '@/engine/numbers';

const NAMES = withAddedColumns({
  start: 'start_timestamp',
  duration: 'duration',
  x: 'norm_pos_x',
  y: 'norm_pos_y',
  aoi: 'aoi',
});

const TYPICAL_FIXATION_MS = 250;

export const surfaceIn = (fileName: string): string =>
  cleanName(/_on_surface_(.+)/i.exec(withoutExtension(baseName(fileName)))?.[1] ?? '');

/** Every recording's files have the same names, whatever its surfaces are called, so its folder must tell. */
export const recordingOf = (stem: string): string =>
  stem.replace(/^(fixations|gaze_positions)_on_surface_.*/, 'fixations');

export const SCENE_CAMERA =
  'Positions are in the moving scene camera, so fixations were kept for their times alone. To see them on a picture, map them to a surface or a reference image, and import that export.';

const table = tableFormat(
  'Pupil Core',
  (header) => header.has('start_timestamp', 'norm_pos_x') && header.find('fixation_id', 'id'),
  async (header, input) => {
    const { collector, log, file } = input;
    const columns = assignRoles(header, NAMES, input);
    requireRoles(columns, NAMES, ['duration', 'y'], input);
    const id = header.find('fixation_id', 'id');
    const onSurface = header.find('on_surf', 'on_srf');
    const surface = onSurface ? surfaceIn(file.name) : '';
    const placed = !!onSurface || !!input.options.columns?.x;
    const extras = new Extras(
      header,
      columns,
      /frame|timestamp|confidence|method|dispersion|^gaze|_data|scaled|^on_s|id$/,
    );
    // Older versions wrote seconds.
    const durationScale = columns.duration
      ? timeScale(
          columns.duration,
          median(valuesOf(header, columns.duration).filter((value) => value > 0)),
          TYPICAL_FIXATION_MS,
          input,
        )
      : 1;
    const { width, height } = placed
      ? (collector.geometry.screen = screenForFractions(undefined, input))
      : { width: NaN, height: NaN };
    collector.fillsScreen = true;
    collector.coordinates = null;
    if (!placed) log.warn(SCENE_CAMERA);

    // A surface export repeats a fixation for each frame of the video. Its first row counts.
    const seen = new Set<string>();
    await eachRow(
      header,
      input,
      (row) => {
        const { line } = row;
        const participant = row.text(columns.participant);
        const start = row.number(columns.start) * 1000;
        if (Number.isNaN(start)) return log.skip('without a start time', line);
        const draft = collector.of(participant, row.text(columns.stimulus) || surface, row.id(columns.trial) || '1');
        // Files that were joined number their fixations from the start again, but not at the same times.
        if (seen.size === seen.add([participant, draft.stimulus, row.id(id), start].join('\n')).size)
          return (log.tally('Merged {rows} that repeat a fixation for another video frame', line), 'merged');
        if (onSurface && !row.flag(onSurface))
          log.tally('Kept {rows} off the surface, with positions outside it', line);
        // Pupil's y runs upwards.
        const [x, y] = [row.number(columns.x) * width, (1 - row.number(columns.y)) * height];
        const duration = row.number(columns.duration) * durationScale;
        extras.note(draft, row);
        return collector.fixation(draft, { start, duration, x, y, label: row.text(columns.aoi), line }, placed);
      },
      { columns },
    );
    extras.finish();
    shareOut((await readPupilIncidents(input)).get('') ?? [], collector.drafts);
  },
);

export const pupilCore: Format = { ...table, ownerOf: recordingOf };
