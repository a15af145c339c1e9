import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api } from '@/app/client/api';
import { useStore } from '@/app/client/use-store';
import { personOf } from '@/app/model/people';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Dialog } from '@/app/ui/dialog';
import { Notice } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { adjustedRandIndex } from '@/engine/agreement/agreement';
import { count } from '@/engine/words';
import { Figure } from './agreement';
import { Confusion, type CoderLabels } from './confusion';
import { formatCoefficient, isRevealed } from './outcome';

/** Any two of the study's groupings and the revealed coders' labels. */
export function CompareGroupings({ onClose }: { onClose(): void }): ReactNode {
  const { study, session } = useStudy();
  const names = useScene().participants.flatMap(({ name, excluded }) => (excluded ? [] : [name]));
  const rounds =
    useQuery(api.rounds.list.queryOptions({ studyId: study.id }))
      .data?.filter(isRevealed)
      .filter(({ trials }) => !trials) ?? [];
  const sides: (CoderLabels & { id: string })[] = [
    ...useStore(session.groupings)
      .toReversed()
      .map(({ id, name, groups }) => ({
        id,
        name,
        categories: groups,
        labels: names.map((each) => groups.find(({ members }) => members.includes(each))?.id ?? null),
      })),
    ...rounds.flatMap(({ id, name, coders, categories, participants, labels }) =>
      coders.map((coder, c) => ({
        id: `${id}/${coder}`,
        name: `${personOf(study, coder).name} in ${name}`,
        categories,
        labels: names.map((each) => labels[c][participants.indexOf(each)] ?? null),
      })),
    ),
  ].filter(({ labels }) => labels.some(Boolean));
  const [chosen, choose] = useState(['', '']);
  const pair = chosen.flatMap((wanted, i) => sides.find(({ id }) => id === wanted) ?? sides.at(i) ?? []);
  const index = pair.length === 2 && adjustedRandIndex(pair[0].labels, pair[1].labels);
  return (
    <Dialog
      title="Compare two groupings"
      description="Made by hand, by clustering, or by a coder in a revealed round."
      width={740}
      onClose={onClose}
    >
      {index ? (
        <>
          <div className="coefficients">
            {pair.map(({ id }, i) => (
              <Select
                key={i}
                label={i === 0 ? 'First grouping' : 'Second grouping'}
                value={id}
                options={sides.map((side) => [side.id, side.name])}
                onChange={(next) => choose(chosen.with(i, next))}
              />
            ))}
          </div>
          <div className="coefficients">
            <Figure name="Adjusted Rand index" value={formatCoefficient(index.value)}>
              On the {count(index.units, 'participant')} that both place, less the excluded. It is 1 if the same people
              are together, whatever the groups are called, and about 0 by chance.
            </Figure>
          </div>
          <Confusion rows={pair[0]} columns={pair[1]} />
        </>
      ) : (
        <Notice kind="info">
          This needs two groupings with members. Cluster the participants, group them by hand, or reveal a coding round.
        </Notice>
      )}
    </Dialog>
  );
}
