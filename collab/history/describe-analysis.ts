// The difference between two states of the analysis, in plain sentences.
import { AOIS } from '@/collab/study/aois';
import { BOARDS, PANELS } from '@/collab/study/boards';
import { CUTS } from '@/collab/study/cuts';
import { SETTINGS } from '@/collab/study/focus';
import { GROUPINGS } from '@/collab/study/groupings';
import { GROUPS, MEMBERSHIP } from '@/collab/study/groups';
import { PARTICIPANTS } from '@/collab/study/participants';
import { describeExperiment } from './describe-experiment';
import {
  differences,
  fieldsOf,
  latest,
  nameOf,
  Sentences,
  VIEW,
  type StatePair,
  type HistoryEntry,
  type Difference,
} from './differences';

type Describer = (states: StatePair, out: Sentences) => void;

/** Says that something with a name was made, deleted or renamed. */
function describeLife({ kind, before, last, fields }: Difference, noun: string, out: Sentences, where = ''): void {
  const some = (verb: string): void =>
    out.add((list, many) => `${verb} the ${noun}${many ? 's' : ''} ${list}${where}`, last.name);
  if (kind !== 'changed') some(kind);
  if (fields.includes('name'))
    out.add(() => `renamed the ${noun} ${nameOf(before.name)} to ${nameOf(last.name)}${where}`);
  if (fields.includes('color')) some('recoloured');
  if (fields.includes('order')) out.add(() => `reordered the ${noun}s`);
}

export const isOutline = (field: string): boolean => field === 'region' || field.startsWith('keyframe/');

const aois: Describer = (states, out) => {
  for (const difference of differences(states, AOIS)) {
    const { last, fields } = difference;
    const where = ` on ${nameOf(last.stimulus)}`;
    const say = (verb: string): void =>
      out.add((list, many) => `${verb} the AOI${many ? 's' : ''} ${list}${where}`, last.name);
    describeLife(difference, 'AOI', out, where);
    if (fields.some(isOutline)) say(fields.includes('region') ? 'moved or reshaped' : 'changed the keyframes of');
    if (fields.includes('hidden')) say(last.hidden ? 'hid' : 'showed');
    if (fields.includes('margin')) say(`set a margin of ${typeof last.margin === 'number' ? last.margin : 0} around`);
    if (fields.includes('parent')) say('changed the parent of');
    if (fields.includes('merged')) say(last.merged ? 'merged the children of' : 'separated the children of');
  }
  for (const { last } of differences(states, CUTS)) out.add(() => `changed the cuts of ${nameOf(last.stimulus)}`);
};

const participants: Describer = (states, out) => {
  for (const { key, last, fields } of differences(states, PARTICIPANTS)) {
    if (fields.includes('excluded'))
      out.add((list) => (last.excluded ? `excluded ${list}` : `included ${list} again`), key);
    if (fields.includes('order')) out.add(() => 'reordered the participants');
  }
};

const groups: Describer = (states, out) => {
  const groupings = differences(states, GROUPINGS);
  for (const difference of groupings) describeLife(difference, 'grouping', out);
  // What comes or goes with a whole grouping needs no sentence of its own.
  const whole = new Set<unknown>(groupings.flatMap(({ key, kind }) => (kind === 'changed' ? [] : [key])));
  for (const difference of differences(states, GROUPS))
    if (!whole.has(difference.last.grouping)) describeLife(difference, 'group', out);
  for (const { key, kind } of differences(states, MEMBERSHIP)) {
    const [grouping] = key.split('/');
    const group = nameOf(fieldsOf(latest(states, GROUPS, nameOf(latest(states, MEMBERSHIP, key)))).name);
    if (whole.has(grouping)) continue;
    out.add(
      (list) => (kind === 'deleted' ? `took ${list} out of the group ${group}` : `put ${list} in the group ${group}`),
      key.slice(grouping.length + 1),
    );
  }
};

const FAMILIES: Partial<Record<string, string>> = { metrics: 'the metric views', flow: 'the flow views' };

const boards: Describer = (states, out) => {
  const boardOf = (id: unknown): string => nameOf(fieldsOf(latest(states, BOARDS, nameOf(id))).name);
  for (const difference of differences(states, BOARDS)) describeLife(difference, 'board', out);
  for (const { kind, last } of differences(states, PANELS)) {
    const board = `the board ${boardOf(last.board)}`;
    if (kind === 'changed') out.add(() => `rearranged ${board}`);
    else
      out.add(
        () => (kind === 'added' ? `added ${VIEW} to ${board}` : `removed ${VIEW} from ${board}`),
        undefined,
        last.view,
      );
  }
  for (const { key } of differences(states, SETTINGS)) {
    const [owner] = key.split('/');
    const { view, board } = fieldsOf(states.after(PANELS, owner));
    if (view !== undefined)
      out.add(() => `changed the settings of ${VIEW} on the board ${boardOf(board)}`, undefined, view);
    else if (FAMILIES[owner]) out.add(() => `changed the settings of ${FAMILIES[owner]}`);
  }
};

export function describeAnalysis(states: StatePair): HistoryEntry[] {
  const out = new Sentences();
  for (const describe of [aois, participants, describeExperiment, groups, boards]) describe(states, out);
  return out.deeds;
}
