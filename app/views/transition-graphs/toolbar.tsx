import { Ellipsis, ListOrdered, Shuffle, SquareCheck, SquareX, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { clustersAsGroups } from '@/app/charts/cluster-groups';
import { RowModes } from '@/app/charts/row-modes';
import { useStore } from '@/app/client/use-store';
import { useGrouper } from '@/app/model/grouper';
import { useScene } from '@/app/model/scene';
import { useLocal } from '@/app/model/local';
import { useStudy } from '@/app/model/study';
import { Select } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem, MenuSeparator } from '@/app/ui/menu';
import { reorderAois } from '@/collab/study/aois';
import { reorderParticipants } from '@/collab/study/participants';
import { formatNumber, formatRange } from '@/engine/number-format';
import { countCrossings, untangle } from '@/engine/transitions/crossings';
import {
  describeSimilarity,
  isOfPeople,
  LAYOUTS,
  ORDERS,
  transitionGraphsSettings,
  UNITS,
} from '@/engine/transitions/graphs-view-model';
import { count } from '@/engine/words';
import type { GraphComparison, ShownGraph } from './use-comparison';
import { describeEvidence } from '@/engine/clustering/proposal';

const membersOf = (entries: readonly ShownGraph[]): string[] => [
  ...new Set(entries.flatMap(({ participants }) => participants)),
];

function Actions({ comparison }: { comparison: GraphComparison }): ReactNode {
  const { entries, listed, marked, clusters, evidence, working, aois, ranges, settings, pick } = comparison;
  const { study, session } = useStudy();
  const { stimulus, selection } = useScene();
  const grouper = useGrouper();
  const ofPeople = isOfPeople(settings);
  const selected = entries.filter(({ participants }) =>
    participants.some((name) => selection.participants.includes(name)),
  );
  const mark = (chosen: readonly ShownGraph[]): void =>
    pick(
      'marked',
      chosen.map(({ choice }) => choice),
    );

  const orderAois = (): void => {
    const all = { nodes: [], edges: entries.flatMap(({ graph }) => graph.edges) };
    const names = aois.map(({ name }) => name);
    const order = untangle(all, names);
    const [before, after] = [names, order].map((each) => countCrossings(all, each));
    if (after === before) return void toast('No order with fewer crossings was found.');
    session.edit((doc) =>
      reorderAois(
        doc,
        order.map((name) => aois[names.indexOf(name)].id),
      ),
    );
    toast('Reordered the AOIs, for everyone.', {
      description: `Crossings among all transitions fell from ${formatNumber(before)} to ${formatNumber(after)}.`,
    });
  };
  const groupClusters = (): void =>
    evidence &&
    grouper.makeGrouping(
      clustersAsGroups(
        'Transition clusters',
        `By the similarity of transition graphs by ${describeSimilarity(settings)}, ${settings.other ? 'with' : 'without'} "other", on ${stimulus.name}${settings.unit === 'across' ? ' and the stimuli that share its AOI names' : ''}${ranges ? `, ${ranges.map(formatRange).join(' and ')}` : ''}. ${describeEvidence(evidence)} Outliers and those without a dwell are in no group.`,
        clusters.map(membersOf),
      ),
    );

  return (
    <Menu trigger={<IconButton icon={Ellipsis} label="Mark, group and order" />}>
      <MenuItem icon={SquareCheck} onSelect={() => mark(listed)}>
        Mark the {listed.length} shown
      </MenuItem>
      <MenuItem icon={SquareCheck} disabled={selected.length === 0} onSelect={() => mark(selected)}>
        Mark the selected
      </MenuItem>
      <MenuItem icon={SquareX} disabled={marked.length === 0} onSelect={() => mark([])}>
        Clear the marks
      </MenuItem>
      {study.can.edit && (
        <>
          <MenuSeparator />
          <MenuItem
            icon={Users}
            disabled={!ofPeople || marked.length === 0}
            onSelect={() => grouper.create(membersOf(marked))}
          >
            Make a group of the marked
          </MenuItem>
          <MenuItem icon={Users} disabled={!ofPeople || working || clusters.length < 2} onSelect={groupClusters}>
            Make groups of the {clusters.length > 1 ? count(clusters.length, 'cluster') : 'clusters'}
          </MenuItem>
          <MenuSeparator />
          <MenuItem
            icon={ListOrdered}
            disabled={!ofPeople || settings.order === 'list'}
            onSelect={() => session.edit((doc) => reorderParticipants(doc, membersOf(listed)))}
          >
            Give the participant list this order
          </MenuItem>
          <MenuItem icon={Shuffle} onSelect={orderAois}>
            Order the AOIs for fewer crossings
          </MenuItem>
        </>
      )}
    </Menu>
  );
}

export function Toolbar({ comparison }: { comparison: GraphComparison }): ReactNode {
  const { visible, marked, reference, settings, set } = comparison;
  const { study } = useStudy();
  const grouper = useGrouper();
  const { shape } = transitionGraphsSettings;
  const least = formatNumber(settings.above, 2);
  const layouts: [typeof settings.layout, string][] = [
    ['list', LAYOUTS.list],
    ['grid', marked.length > 1 ? `Grid of ${marked.length}` : LAYOUTS.grid],
  ];
  // The list and the grid count as two views, where an expert's task is limited to some.
  const isLimited = useStore(useLocal().panels) !== null;
  const groupable = study.can.edit && settings.above > 0 && isOfPeople(settings);
  return (
    <RowModes
      label="Layout and filter"
      modes={isLimited ? layouts.filter(([layout]) => layout === settings.layout) : layouts}
      value={settings.layout}
      onChange={(layout) => set('layout', layout)}
    >
      <Select
        bare
        small
        label="A graph for each"
        value={settings.unit}
        options={Object.entries(UNITS)}
        onChange={(unit) => set('unit', shape.unit.parse(unit))}
      />
      <Select
        bare
        small
        label="Order of the graphs"
        value={settings.order}
        options={Object.entries(ORDERS)}
        onChange={(order) => set('order', shape.order.parse(order))}
      />
      <span className="grow" />
      {reference && (
        <label className="radial-filter row" title={`Show only those at least this similar to ${reference.name}`}>
          <span className="muted">Similarity ≥</span>
          <input
            type="range"
            aria-label="Least similarity"
            min={0}
            max={1}
            step={0.01}
            value={settings.above}
            onChange={(event) => set('above', event.target.valueAsNumber)}
          />
          <span className="numeric">{least}</span>
        </label>
      )}
      {reference && (
        <button
          className="button small"
          disabled={!groupable}
          title="Make a group of those that are shown"
          onClick={() => grouper.create(membersOf(visible), `Like ${reference.name} (≥ ${least})`)}
        >
          Group them
        </button>
      )}
      <Actions comparison={comparison} />
    </RowModes>
  );
}
