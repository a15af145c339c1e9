import { tableFormat, type Format } from '@/engine/formats/format';
import { shareOut } from '@/engine/formats/incidents';
import { assignRoles, requireRoles } from '@/engine/formats/table/roles';
import { eachRow } from '@/engine/formats/table/rows';
import { screenForFractions } from '@/engine/formats/units';
import { baseName, cleanName, withoutExtension } from '@/engine/words';
import { readPupilIncidents } from './pupil-incidents';

const NAMES = {
  participant: '',
  stimulus: '',
  start: 'start_timestamp',
  duration: 'duration',
  x: 'norm_pos_x',
  y: 'norm_pos_y',
};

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
    const surface = onSurface && /fixations_on_surface_(.+)/i.exec(withoutExtension(baseName(file.name)))?.[1];
    const { width, height } = onSurface
      ? (collector.geometry.screen = screenForFractions(undefined, input))
      : { width: NaN, height: NaN };
    collector.fillsScreen = true;
    if (!onSurface) log.warn(SCENE_CAMERA);

    // A surface export repeats a fixation for each frame of the video. Its first row counts.
    const seen = new Set<string>();
    await eachRow(header, input, (row) => {
      const { line } = row;
      const participant = row.text(columns.participant);
      if (seen.size === seen.add(`${participant}\n${row.id(id)}`).size)
        return log.skip('repeating a fixation for another video frame', line);
      const start = row.number(columns.start) * 1000;
      if (Number.isNaN(start)) return log.skip('without a start time', line);
      if (onSurface && !row.flag(onSurface)) log.tally('Kept {rows} off the surface, with positions outside it', line);
      const draft = collector.of(participant, row.text(columns.stimulus) || cleanName(surface ?? ''), '1');
      // Pupil's y runs upwards.
      const [x, y] = [row.number(columns.x) * width, (1 - row.number(columns.y)) * height];
      collector.fixation(draft, { start, duration: row.number(columns.duration), x, y, label: '', line }, !!onSurface);
    });
    shareOut((await readPupilIncidents(input)).get('') ?? [], collector.drafts);
  },
);

/** Every recording's files have the same names, whatever its surfaces are called, so its folder must tell. */
export const pupilCore: Format = { ...table, ownerOf: (stem) => stem.replace(/^fixations_on_surface_.*/, 'fixations') };
