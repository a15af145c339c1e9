import type { Draft, DraftFixation } from '@/engine/formats/draft';
import { tableFormat, type Format } from '@/engine/formats/format';
import { eventAt } from '@/engine/formats/incidents';
import { assignRoles, requireRoles } from '@/engine/formats/table/roles';
import { eachRow } from '@/engine/formats/table/rows';
import { screenForFractions } from '@/engine/formats/units';

const NAMES = {
  participant: '',
  stimulus: 'MEDIA_NAME, MEDIA_ID',
  start: 'FPOGS',
  duration: 'FPOGD',
  x: 'FPOGX',
  y: 'FPOGY',
  aoi: 'AOI',
};

const table = tableFormat(
  'Gazepoint',
  (header) => header.has('FPOGX'),
  async (header, input) => {
    const { collector, log } = input;
    const columns = assignRoles(header, NAMES, input);
    requireRoles(columns, NAMES, ['start', 'duration', 'x', 'y'], input);
    const [media, id, valid, gazeX, gazeY, gazeValid] = ['MEDIA_ID', 'FPOGID', 'FPOGV', 'BPOGX', 'BPOGY', 'BPOGV'].map(
      (name) => header.find(name),
    );
    const time = header.columns.find(({ name }) => /^TIME ?(\(|$)/i.test(name));
    const { width, height } = (collector.geometry.screen = screenForFractions(undefined, input));
    collector.fillsScreen = true;

    const inMm = header.has('LPMM');
    const [leftPupil, leftValid, rightPupil, rightValid] = (
      inMm ? ['LPMM', 'LPMMV', 'RPMM', 'RPMMV'] : ['LPD', 'LPV', 'RPD', 'RPV']
    ).map((name) => header.find(name));
    if (leftPupil) collector.pupilUnit = inMm ? 'mm' : 'camera pixels';
    const [user, blinkDuration] = [header.find('USER', 'USER_DATA'), header.find('BKDUR')];
    let lastMessage = '';
    let lastBlink = 0;

    // A fixation's duration and position grow and drift from row to row, so its last valid row is the one that counts.
    const fixations = new Map<Draft, Map<string, DraftFixation>>();
    const last = { trial: 0, media: '', time: -Infinity };
    let rows = 0;
    await eachRow(header, input, (row) => {
      const mediaId = row.id(media);
      const now = row.number(time ?? columns.start);
      if (last.trial === 0 || mediaId !== last.media || now < last.time) last.trial++;
      Object.assign(last, { media: mediaId, time: now });
      const draft = collector.of(row.text(columns.participant), row.text(columns.stimulus), String(last.trial));
      rows++;
      if (time && gazeX)
        collector.sample(
          draft,
          row.number(time) * 1000,
          gazeValid && !row.flag(gazeValid) ? NaN : row.number(gazeX) * width,
          row.number(gazeY) * height,
          row.flag(leftValid) ? row.numberOrNaN(leftPupil) : NaN,
          row.flag(rightValid) ? row.numberOrNaN(rightPupil) : NaN,
        );
      const message = user ? row.cell(user.index).trim() : '';
      if (message && message !== lastMessage) draft.incidents.push(eventAt(now * 1000, message, row.line));
      // A blink's duration stands in the row after it.
      const blinkMs = row.numberOrNaN(blinkDuration) * 1000;
      if (blinkMs > 0 && blinkMs !== lastBlink)
        draft.incidents.push({ kind: 'blink', start: now * 1000 - blinkMs, duration: blinkMs, line: row.line });
      lastMessage = message;
      lastBlink = blinkMs;
      // Invalid rows keep the last position, which looks plausible.
      if (valid && !row.flag(valid)) return;
      const start = row.number(columns.start) * 1000;
      if (Number.isNaN(start)) return log.skip('without a start time', row.line);
      const own = fixations.get(draft) ?? new Map<string, DraftFixation>();
      fixations.set(draft, own);
      own.set(row.id(id) || String(start), {
        start,
        duration: row.number(columns.duration) * 1000,
        x: row.number(columns.x) * width,
        y: row.number(columns.y) * height,
        label: row.text(columns.aoi),
        line: row.line,
      });
    });

    for (const [draft, own] of fixations) for (const fixation of own.values()) collector.fixation(draft, fixation);
    // The fixation export has the same columns, but its rows are not samples.
    if (rows < 2 * [...fixations.values()].reduce((n, own) => n + own.size, 0)) collector.discardSamples();
  },
);

export const gazepoint: Format = { ...table, ownerOf: (stem) => stem.replace(/(?<=.)_(all_gaze|fixations)$/i, '') };
