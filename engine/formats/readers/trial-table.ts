import type { ReaderInput } from '@/engine/formats/format';
import type { Header } from '@/engine/formats/table/header';
import { assignRoles, findRoles } from '@/engine/formats/table/roles';
import { eachRow } from '@/engine/formats/table/rows';
import { attributesIn } from './participant-table';
import { FIXATION_NAMES, WHO_AND_WHAT } from './plain-names';
import { lacksColumns } from './plain-refusals';

const NAMES = {
  ...WHO_AND_WHAT,
  participant: `${WHO_AND_WHAT.participant}, recording session label, session name`,
  trial: `${WHO_AND_WHAT.trial}, trials this n, count trial sequence, trial count`,
};

export function isTrialTable(header: Header, { options }: ReaderInput): boolean {
  const { x, y } = findRoles(header, FIXATION_NAMES, options.columns);
  const { stimulus, trial } = findRoles(header, NAMES, options.columns);
  return !x && !y && !!(trial ?? stimulus);
}

/** One row for each trial or each stimulus, as in an experiment's own log. Its other cells become variables. */
export async function readTrialTable(header: Header, input: ReaderInput): Promise<void> {
  const { log, collector, options } = input;
  log.report.format = 'Trial table';
  // The other roles are offered in case this is a table of fixations whose columns have unknown names.
  const columns = assignRoles(header, { ...NAMES, duration: '', x: '', y: '' }, input);
  const { participant: who, stimulus: what, trial: which } = columns;
  const others = header.columns.filter(
    (column) =>
      column.key && column !== who && column !== (which ?? what) && !(column === what && /^stimul/.test(column.key)),
  );
  if (!who) log.settle('participantName', options.participantName || 'everyone');
  const seen = new Set<string>();
  await eachRow(header, input, (row) => {
    const participant = row.text(who) || (options.participantName ?? '');
    const [stimulus, trial] = [row.text(what), row.id(which)];
    if (!(which ? trial : stimulus)) return log.skip('of no trial', row.line);
    if (seen.size === seen.add([participant, stimulus, trial].join('\n')).size) {
      throw lacksColumns(header, input, ` It is no table of trials either, since line ${row.line} repeats a trial.`);
    }
    collector.trialRows.push({ participant, stimulus, trial, attributes: attributesIn(row, others) });
    return 'descriptions';
  });
}
