// What changed in the decisions about trials, in plain sentences.
import { CONVENTION, EXPERIMENT, PERIOD_IN_USE } from '@/collab/study/experiment';
import { differences, fieldsOf, latest, nameOf, type Sentences, type StatePair } from './differences';

const CONVENTIONS: Partial<Record<string, string>> = { prolab: 'Tobii Pro Lab', dataviewer: 'EyeLink Data Viewer' };
const NOUNS: Partial<Record<string, string>> = { periods: 'period', derived: 'variable', roles: 'role', marks: 'mark' };
const RULES: Partial<Record<string, string>> = { lost: 'lost data', fixations: 'the number of fixations' };

export function describeExperiment(states: StatePair, out: Sentences): void {
  for (const { key, kind: verb, last } of differences(states, EXPERIMENT)) {
    const [kind] = key.split('/');
    const now = states.after(EXPERIMENT, key);
    const noun = NOUNS[kind];
    if (key === CONVENTION)
      out.add(() => `chose to count fixations as ${CONVENTIONS[nameOf(now)] ?? 'JointGaze'} does`);
    else if (key === PERIOD_IN_USE)
      out.add(() =>
        now
          ? `chose the period ${nameOf(fieldsOf(latest(states, EXPERIMENT, nameOf(now))).name)}`
          : 'chose to take trials whole',
      );
    else if (noun) out.add((list, many) => `${verb} the ${noun}${many ? 's' : ''} ${list}`, last.name);
    else if (kind === 'rules')
      out.add(
        (list, many) => `${verb} the rule${many ? 's' : ''} on ${list}`,
        RULES[nameOf(last.kind)] ?? last.variable,
      );
    else if (kind === 'placements') out.add((list) => `placed the image of ${list}`, last.stimulus);
    else if (kind === 'exclusions')
      out.add(
        (list) =>
          verb === 'deleted'
            ? `included ${list} again`
            : verb === 'added'
              ? `excluded ${list}`
              : `gave a reason for excluding ${list}`,
        `trial ${nameOf(last.trial)} of ${nameOf(last.participant)}`,
      );
  }
}
