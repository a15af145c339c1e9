import type { ReactNode } from 'react';
import type { Outputs } from '@/app/client/api';
import type { Scene } from '@/app/model/scene';
import type { Study } from '@/app/model/study';
import { formatRange } from '@/engine/number-format';
import { sum } from '@/engine/numbers';
import { describeTracking, type TrackingRow } from '@/engine/quality/tracking';
import { groupBy } from '@/engine/recording/scanpath';
import { SOURCES } from '@/engine/study/sources';
import { describeLeftOut, describePlan } from '@/engine/trials/account';
import { count, listSome } from '@/engine/words';
import type { Figure } from './figure-renderer';

export interface Material {
  study: Study;
  scene: Scene;
  figures: (Figure & { board: string })[];
  imports: Outputs['imports']['list'];
  tracking: TrackingRow[];
}

function describeData({
  study,
  scene: { participants, only, grouping, timeWindow, stimulus, chartAois, plan, counts },
  imports,
  tracking,
}: Material): string {
  const excluded = participants.flatMap(({ name, excluded: is }) => (is ? [name] : []));
  const formats = [...new Set(imports.flatMap((each) => each.formats))];
  return [
    study.simulated && 'The data is simulated.',
    `The study has ${count(sum(study.stimuli.map(({ fixations }) => fixations)), 'fixation')} of ${count(participants.length, 'participant')} on ${count(study.stimuli.length, 'stimulus', 'stimuli')}${formats.length > 0 ? `, read from: ${listSome(formats)}` : ''}.`,
    'It was analysed in JointGaze.',
    excluded.length > 0 && `Excluded: ${listSome(excluded, Infinity)}.`,
    only && `Only the group ${only.name} of the grouping ${grouping.name} is shown.`,
    describeTracking(tracking.filter(({ participant }) => !excluded.includes(participant))),
    describePlan(plan),
    describeLeftOut(counts?.leftOut ?? []),
    timeWindow &&
      `In views of this stimulus alone, a fixation counts if its middle is in the time window, ${formatRange(timeWindow)}.`,
    chartAois.length > 0 &&
      `${stimulus.name} has ${count(chartAois.length, 'area')} of interest (AOIs): ${listSome(
        chartAois.map(({ name, margin }) => (margin ? `${name} (with a margin of ${margin} ${stimulus.unit})` : name)),
        40,
      )}. A dwell is an unbroken run of fixations in one AOI, and fixations outside all of them count as “other”.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Written from the settings that each figure was drawn with. */
export function Methods(contents: Material): ReactNode {
  const drawn = contents.figures.filter((figure) => 'picture' in figure);
  const methods = groupBy(
    drawn.map((_, i) => i + 1),
    (number) => drawn[number - 1].method(),
  );
  const sources = [...new Set(drawn.flatMap((figure) => figure.sources ?? []))].sort();
  // Without their advice on options, which is not for a reader.
  const assumed = [
    ...new Set(
      contents.imports.flatMap(({ warnings }) => warnings.map((text) => text.replace(/(?<=\.) [^.]*--\w.*/, ''))),
    ),
  ];
  return (
    <>
      <h2>Methods</h2>
      <p>{describeData(contents)}</p>
      {[...methods].map(([method, numbers]) => (
        <p key={method}>
          <strong>
            Figure{numbers.length > 1 && 's'} {numbers.join(', ')}.
          </strong>{' '}
          {method}
        </p>
      ))}
      {assumed.length > 0 && <h3>Assumed or left out at import</h3>}
      <ul>
        {assumed.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
      {sources.length > 0 && <h2>References</h2>}
      {sources.map((source) => (
        <p key={source}>{SOURCES[source]}</p>
      ))}
    </>
  );
}
