import type { Draft, DraftFixation } from '@/engine/formats/draft';
import { tableFormat, type Format } from '@/engine/formats/format';
import { eventAt } from '@/engine/formats/incidents';
import { assignRoles, requireRoles } from '@/engine/formats/table/roles';
import { eachRow } from '@/engine/formats/table/rows';
import { screenForFractions } from '@/engine/formats/units';
import { WHO_AND_WHAT } from './plain-names';
import type { RowFate } from '@/engine/formats/ledger';
import type { Row } from '@/engine/formats/table/row';

const NAMES = {
  // Gazepoint's own USER column holds messages.
  participant: WHO_AND_WHAT.participant.replace(', user,', ','),
  stimulus: `MEDIA_NAME, ${WHO_AND_WHAT.stimulus}, MEDIA_ID`,
  trial: WHO_AND_WHAT.trial,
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
    collector.coordinates = null;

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
    let ids = 0;
    let lastId = '';
    let draft: Draft | undefined;
    const read = (row: Row): RowFate => {
      const mediaId = row.id(media);
      const now = row.number(time ?? columns.start);
      if (last.trial === 0 || mediaId !== last.media || now < last.time) last.trial++;
      Object.assign(last, { media: mediaId, time: now });
      draft = collector.of(
        row.text(columns.participant),
        row.text(columns.stimulus),
        row.id(columns.trial) || String(last.trial),
      );
      rows++;
      const ownId = row.cell((id ?? columns.start)?.index ?? Infinity);
      if (ownId !== lastId) ids++;
      lastId = ownId;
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
      if (collector.detecting || (valid && !row.flag(valid)))
        return time && gazeX ? 'samples' : log.pass('without a valid fixation');
      const start = row.number(columns.start) * 1000;
      if (Number.isNaN(start)) return log.skip('without a start time', row.line);
      const own = fixations.get(draft) ?? new Map<string, DraftFixation>();
      fixations.set(draft, own);
      const before = own.size;
      own.set(row.id(id) || String(start), {
        start,
        duration: row.number(columns.duration) * 1000,
        x: row.number(columns.x) * width,
        y: row.number(columns.y) * height,
        label: row.text(columns.aoi),
        line: row.line,
      });
      return own.size > before ? 'pending' : 'merged';
    };
    await eachRow(header, input, read, {
      columns: { ...columns, start: time ?? columns.start },
      takeMessage({ time: at, text, line }) {
        if (!draft || Number.isNaN(at)) return log.skip('of text without a time or a trial', line);
        draft.incidents.push(eventAt(at * 1000, text, line));
        return 'events';
      },
    });

    for (const [owner, own] of fixations)
      for (const fixation of own.values()) log.ledger.add(collector.fixation(owner, fixation));
    // The fixation export has the same columns, but its rows are not samples.
    if (rows < 2 * ids) collector.discardSamples();
  },
);

export const gazepoint: Format = { ...table, ownerOf: (stem) => stem.replace(/(?<=.)_(all_gaze|fixations)$/i, '') };
