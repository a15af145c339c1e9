import { useMemo, type ReactNode } from 'react';
import { clusterColor, TIME_RAMP } from '@/app/charts/colors';
import { AoiLegend, Ramp } from '@/app/charts/legends';
import { Scanpath } from '@/app/charts/stimulus/scanpath';
import { layoutGraph } from '@/app/charts/transition-graph/geometry';
import { Graph } from '@/app/charts/transition-graph/graph';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useAtPlayhead } from '@/app/model/use-at-playhead';
import { useScanpaths } from '@/app/model/use-scanpaths';
import { isAdditive } from '@/app/ui/keys';
import { Swatch } from '@/app/ui/marks';
import { formatPercent } from '@/engine/number-format';
import { describeTime, timeInSteps } from '@/engine/shots/time-in-view';
import { DOUBTS, type Standing } from '@/engine/strategies/agreement';
import type { StrategiesResult } from '@/engine/strategies/analysis';
import { pooledGraph } from '@/engine/strategies/view-model';
import { viewingsOf } from '@/engine/transitions/subjects';
import { count } from '@/engine/words';

const NO_HIGHLIGHT = { aois: [], transitions: [] };
const MAX_NAMES = 40;

function Members({ members, standings }: { members: readonly string[]; standings: readonly Standing[] }): ReactNode {
  const { selectedAnywhere } = useScene();
  const select = useSelector();
  return (
    <p className="group-members">
      {members.slice(0, MAX_NAMES).map((name) => {
        const doubt = standings.find(({ participant }) => participant === name)?.doubt;
        return (
          <button
            key={name}
            className={doubt ? 'badge warn' : 'badge'}
            aria-pressed={selectedAnywhere.includes(name)}
            title={doubt ? DOUBTS[doubt] : undefined}
            onClick={(event) => select.participants([name], isAdditive(event))}
          >
            {name}
            {doubt && ' ?'}
          </button>
        );
      })}
      {members.length > MAX_NAMES && <span className="muted">and {members.length - MAX_NAMES} more</span>}
    </p>
  );
}

/** `ofGrouping` is whether the cards are of the grouping in use, and not of the groups that were found. */
export function Cards({
  lead: { cards, evidence },
  standings,
  ofGrouping,
  blind,
}: {
  lead: StrategiesResult;
  standings: readonly Standing[];
  ofGrouping: boolean;
  /** Those who must not be named. */
  blind: readonly string[];
}): ReactNode {
  const scene = useScene();
  const { stimulus, activeAois, chartAois, groups } = scene;
  const time = useAtPlayhead((ms) => timeInSteps(scene, 'auto', ms));
  const select = useSelector();
  const paths = useScanpaths().data;
  const layouts = useMemo(() => {
    if (!paths || chartAois.length === 0) return [];
    const viewings = viewingsOf(paths, activeAois, chartAois);
    const graphs = cards.map(({ members }) => pooledGraph(viewings, members));
    const most = Math.max(1, ...graphs.flatMap(({ edges }) => edges.map((edge) => edge.count)));
    return graphs.map((graph) => layoutGraph(graph, chartAois, false, most));
  }, [cards, paths, activeAois, chartAois]);
  const isFound = !ofGrouping && cards.length > 1;
  return (
    <>
      <div className="group-cards">
        {cards.map(({ name, members, traits }, g) => {
          const named = members.filter((member) => !blind.includes(member));
          const shownMember = named.find((member) => paths?.some(({ participant }) => participant === member));
          const path = paths?.find(({ participant }) => participant === shownMember);
          const color = ofGrouping
            ? groups.find((group) => group.name === name)?.color
            : isFound
              ? clusterColor(g)
              : undefined;
          return (
            <article key={name} className="group-card" aria-label={name}>
              <header className="row">
                <button
                  className="row"
                  title="Select its members"
                  onClick={(event) => select.participants(members, isAdditive(event))}
                >
                  {color && <Swatch round color={color} />}
                  <h4 className="clip">{name}</h4>
                </button>
                <span className="grow muted">{count(members.length, 'person', 'people')}</span>
                {isFound && (
                  <span
                    className="muted numeric"
                    title="How well it survives when a quarter of the participants is left out"
                  >
                    Stability {formatPercent(evidence.stability[g] ?? NaN)}
                  </span>
                )}
              </header>
              <div className="group-pictures">
                {path && stimulus.hasPositions && (
                  <figure>
                    <Scanpath
                      path={path}
                      stimulus={stimulus}
                      aois={chartAois}
                      shot={(time.mode && time.window) ?? undefined}
                    />
                    <figcaption className="muted clip">
                      {shownMember}, the most typical{shownMember !== members[0] && ' who saw it'}
                    </figcaption>
                  </figure>
                )}
                {path && layouts[g] && (
                  <figure className="group-graph">
                    <Graph name={name} layout={layouts[g]} highlight={NO_HIGHLIGHT} />
                    <figcaption className="muted clip">All members</figcaption>
                  </figure>
                )}
                {paths && !path && named.length > 0 && <p className="muted">None of them saw {stimulus.name}.</p>}
              </div>
              <div className="group-words">
                {traits.length > 0 ? (
                  <ul>
                    {traits.map((trait) => (
                      <li key={trait}>
                        <span aria-hidden>•</span>
                        <span>{trait}</span>
                      </li>
                    ))}
                  </ul>
                ) : (
                  <p className="muted">
                    {cards.length > 1
                      ? 'No single metric, AOI or sequence sets them apart.'
                      : evidence.lack === 'few'
                        ? 'These are too few to tell.'
                        : 'That does not prove them alike: small or faint groups go unnoticed. Another method, or one stimulus alone, may still show groups; report every one that you try.'}
                  </p>
                )}
                <Members members={named} standings={ofGrouping ? [] : standings} />
              </div>
            </article>
          );
        })}
      </div>
      <div className="legend">
        {stimulus.hasPositions && (
          <span>
            Time: <Ramp colors={TIME_RAMP} from="start" to="end" />
          </span>
        )}
        {time.mode && <span>Scanpaths: {describeTime(time)}</span>}
        <AoiLegend aois={chartAois} />
        {chartAois.length > 0 && <span>Arcs run from a black dot to a white one</span>}
      </div>
    </>
  );
}
