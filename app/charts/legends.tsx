import { use, type ReactNode } from 'react';
import { useScene, type AoiKey } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { isAdditive } from '@/app/ui/keys';
import { Swatch } from '@/app/ui/marks';
import { PaperContext } from '@/app/ui/paper';
import type { ColorBy } from '@/engine/gaze/view-models';
import { formatSeconds } from '@/engine/number-format';
import { NO_GROUP_COLOR } from '@/engine/study/participants';
import { resolveColorBy, TIME_RAMP } from './colors';
import { groupCohorts } from '@/engine/study/cohorts';

export const Ramp = ({ colors, from, to }: { colors: readonly string[]; from: string; to: string }): ReactNode => (
  <>
    <span>{from}</span>{' '}
    <span className="ramp" style={{ background: `linear-gradient(to right in oklab, ${colors.join()})` }} />
    <span>{to}</span>{' '}
  </>
);

export function AoiLegend({ aois }: { aois: readonly AoiKey[] }): ReactNode {
  const { selection } = useScene();
  const select = useSelector();
  return aois.map(({ id, name, color }) => (
    <button key={id} aria-pressed={selection.aois.includes(id)} onClick={(event) => select.aoi(id, isAdditive(event))}>
      <Swatch color={color} />
      <span className="clip">{name}</span>
    </button>
  ));
}

const MAX_IN_A_KEY = 60;

/** What the colours of scanpaths stand for. */
export function GazeLegend({ colorBy, endMs }: { colorBy: ColorBy; endMs: number }): ReactNode {
  const { groups, shown, conditions } = useScene();
  const onPaper = use(PaperContext);
  const select = useSelector();
  switch (resolveColorBy(colorBy, groups.length > 0 || !!conditions)) {
    case 'time':
      return (
        <span>
          Time <Ramp colors={TIME_RAMP} from="0 s" to={formatSeconds(endMs, 1)} />
        </span>
      );
    case 'participant':
      // On the page, the list of participants is the key.
      if (!onPaper || shown.size > MAX_IN_A_KEY) return <span>Colour: participant</span>;
      return [...shown.values()].map(({ name, color }) => (
        <span key={name}>
          <Swatch round color={color} />
          {name}
        </span>
      ));
    case 'group':
      if (conditions) return <ConditionLegend />;
      return (
        <>
          {groups.map(({ id, name, color, members }) => (
            <button key={id} onClick={(event) => select.participants(members, isAdditive(event))}>
              <Swatch round color={color} />
              <span className="clip">{name}</span>
            </button>
          ))}
          {[...shown.values()].some(({ group }) => !group) && (
            <span>
              <Swatch round color={NO_GROUP_COLOR} />
              No group
            </span>
          )}
        </>
      );
  }
}

/** Begins a line of its own in a legend, so that the colours of AOIs and of people are never read as one list. */
export const KeyHeading = ({ children }: { children: string }): ReactNode => (
  <>
    <span className="key-break" />
    <span className="key-heading">{children}</span>
  </>
);

/** Groups have their key in the list on the left, and conditions have none. */
export const ConditionLegend = ({ heading = false }: { heading?: boolean }): ReactNode => {
  const scene = useScene();
  if (!scene.conditions) return null;
  return (
    <>
      {heading && <KeyHeading>Conditions</KeyHeading>}
      {groupCohorts(scene).map(({ id, name, color }) => (
        <span key={id}>
          <Swatch round color={color} />
          <span className="clip">{name}</span>
        </span>
      ))}
    </>
  );
};

export const SIMILARITY_RAMP = ['var(--unlike)', 'var(--alike)'];

export const OutlierKey = (): ReactNode => (
  <span title="Far even from its most similar others, so it is in no group">
    <span className="outlier">▲</span>Outlier
  </span>
);

export const ClusterKey = (): ReactNode => (
  <span>
    <span className="cluster-key" />
    Cluster
  </span>
);

/** What the lists on the left are the key to on the page. A figure has to bring it along. */
export function PaperKey({ aois = [] }: { aois?: readonly AoiKey[] }): ReactNode {
  const scene = useScene();
  if (!use(PaperContext)) return null;
  const groups = scene.conditions ? [] : scene.groups;
  return (
    <>
      {aois.length > 0 && <KeyHeading>AOIs</KeyHeading>}
      <AoiLegend aois={aois} />
      {groups.length > 0 && <KeyHeading>Groups</KeyHeading>}
      {groups.map(({ id, name, color }) => (
        <span key={id}>
          <Swatch round color={color} />
          {name}
        </span>
      ))}
    </>
  );
}
