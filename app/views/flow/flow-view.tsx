import './flow.css';
import { Waypoints } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { isDark, stageOfMaps } from '@/app/charts/flow/controls';
import { ScoredSelect } from '@/app/charts/flow/scored-select';
import { WithPositions } from '@/app/charts/states';
import { useFraming } from '@/app/charts/stimulus/use-framing';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { Empty, Notice, Working } from '@/app/ui/feedback';
import { Swatch } from '@/app/ui/marks';
import { useStable } from '@/app/ui/use-stable';
import type { FlowResult } from '@/engine/flow/analysis';
import { parametersOf, type FlowSettings } from '@/engine/flow/settings';
import { flowResults, chosenKeys, chosenSubjects, sidesOf, type FlowSubject } from '@/engine/flow/view-models';
import { formatNumber } from '@/engine/number-format';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { count } from '@/engine/words';
import { Legend } from './legend';
import { filterOf, percentile97, passes, rawLength, type Extents, type SaccadeFilter } from './look';
import { layerOf, mapsOf, type Layer, type Maps } from './maps';
import { FlowPane } from './pane';
import { SimilarityPane } from './similarity-pane';
import { Toolbar } from './toolbar';
import { useFlow, type Flowing } from './use-flow';
import { Wheel } from './wheel';

type Props = ViewProps<FlowSettings> & { paths: KeyedScanpath[] };

interface Shown extends Flowing {
  maps: Maps | null;
  layer: Layer | null;
  /** The maps for the comparison, which no filter touches. */
  scored: Maps | null;
}

function useSide(
  side: FlowSubject | undefined,
  { paths, settings }: Props,
  filter: SaccadeFilter,
  compared: boolean,
): Shown {
  const { size } = useScene().stimulus;
  const keys = useStable(side?.scanpaths.map(({ key }) => key) ?? []);
  const scanpaths = useMemo(() => paths.filter(({ key }) => keys.includes(key)), [paths, keys]);
  const flowing = useFlow(scanpaths, parametersOf(settings, size));
  const { flow } = flowing;
  const stage = stageOfMaps(settings);
  const isMapped = settings.layer !== 'bundles';
  const maps = useMemo(
    () =>
      flow && isMapped
        ? mapsOf(flow, stage, (c) => passes(flow, stage > 0 ? flow.clustered : flow.fixations, filter, c))
        : null,
    [flow, isMapped, stage, filter],
  );
  const layer = useMemo(
    () => maps && layerOf(maps, settings.layer, compared ? keys.length : 1),
    [maps, settings.layer, compared, keys],
  );
  const scored = useMemo(
    () => (flow && compared ? mapsOf(flow, settings.scored === 'raw' ? 0 : 2) : null),
    [flow, compared, settings.scored],
  );
  return { ...flowing, maps, layer, scored };
}

/** Saccades within a cluster have no length left, and cannot be seen. */
function describeSaccades({ from, clustered: { x, y } }: FlowResult, stage: number): string {
  const within = stage < 1 ? 0 : from.filter((f) => x[f] === x[f + 1] && y[f] === y[f + 1]).length;
  return `${count(from.length, 'saccade')}${within > 0 ? `, ${formatNumber(within)} within clusters` : ''}`;
}

function useExtents(first: FlowResult | undefined, second: FlowResult | undefined): Extents {
  const fromMs = useScene().timeWindow?.[0] ?? 0;
  return useMemo(() => {
    const flows = [first, second].filter((flow) => flow !== undefined);
    return {
      length: percentile97(flows.flatMap((flow) => flow.from.map((_, c) => rawLength(flow, c)))),
      time: [fromMs, Math.max(fromMs + 1, percentile97(flows.flatMap(({ onsetMs }) => onsetMs)))],
    };
  }, [first, second, fromMs]);
}

function NoFlow({ side, flow }: { side: FlowSubject; flow: FlowResult | undefined }): ReactNode {
  if (side.scanpaths.length === 0)
    return (
      <Empty
        icon={Waypoints}
        title="Nobody is selected"
        text="Select participants on the left, or choose whose flow to show above."
      />
    );
  if (!flow) return <Working label="Bundling the saccades…" />;
  return (
    <Empty
      icon={Waypoints}
      title="No saccades here"
      text="A saccade needs two fixations in a row with a position, both in the time window."
    />
  );
}

function Plot(props: Props): ReactNode {
  const { paths, settings, pick } = props;
  const scene = useScene();
  const framing = useFraming();
  const sides = sidesOf(paths, scene);
  const shown = chosenSubjects(sides, settings);
  const first = shown[0];
  const second = shown.at(1);
  const filter = useStable(filterOf(settings, scene.timeWindow ?? [0, scene.stimulus.endMs]));
  const absent = chosenKeys(settings).filter((key) => !paths.some((path) => path.key === key));
  const [a, b] = [useSide(first, props, filter, !!second), useSide(second, props, filter, !!second)];
  const flows = second ? [a, b] : [a];
  const extents = useExtents(a.flow, b.flow);
  const most = Math.max(...flows.map(({ layer }) => layer?.most ?? 0));
  const failed = flows.find(({ error }) => error);
  const final = flows.every((each) => each.final);
  // A draft's numbers are not the method's, so they go into no table.
  useResults(
    final
      ? flowResults(
          shown,
          flows.map(({ flow }) => flow),
          parametersOf(settings, scene.stimulus.size),
        )
      : undefined,
  );
  const comparable = second && a.scored && b.scored && a.scored.lattice.cellSize === b.scored.lattice.cellSize;

  return (
    <>
      <Toolbar sides={sides} shown={shown} {...props} />
      {failed && (
        <Notice kind="error">
          This is only a draft. {failed.error}{' '}
          <button className="link" onClick={failed.retry}>
            Try again
          </button>
        </Notice>
      )}
      {absent.length > 0 && (
        <p className="view-note">Not on this stimulus, and so not shown: {absent.join(' and ')}.</p>
      )}
      <div className="panes flow-panes" data-compared={!!second} aria-busy={!final}>
        {flows.map(({ flow, maps, layer, ...own }, i) =>
          flow && flow.from.length > 0 ? (
            <FlowPane
              key={i}
              name={shown[i].name}
              flow={flow}
              paths={paths}
              maps={maps}
              layer={layer}
              most={most}
              extents={extents}
              filter={filter}
              settings={settings}
              framing={framing}
            >
              <span className="flat-caption row">
                {second && <Swatch round color={shown[i].color} />}
                <strong>{shown[i].name}</strong>
                <span className="muted clip">{own.final ? describeSaccades(flow, settings.stage) : 'Draft…'}</span>
              </span>
              {i === 0 && (settings.layer !== 'fixations' || settings.overlay) && (
                <Wheel
                  dark={isDark(settings)}
                  colored={
                    settings.layer === 'streaks' || (settings.colorBy === 'direction' && (!layer || settings.overlay))
                  }
                  chosen={settings.sectors}
                  onChange={(sectors) => pick('sectors', sectors)}
                />
              )}
            </FlowPane>
          ) : (
            <NoFlow key={i} side={shown[i]} flow={flow} />
          ),
        )}
        {comparable && a.scored && b.scored && (
          <SimilarityPane
            maps={[a.scored, b.scored]}
            scanpaths={[first.scanpaths.length || 1, second.scanpaths.length || 1]}
            final={final}
            framing={framing}
          >
            <ScoredSelect {...props} />
          </SimilarityPane>
        )}
      </div>
      <Legend {...props} extents={extents} filter={filter} most={most} compared={!!second} />
    </>
  );
}

export const FlowView = (view: ViewProps<FlowSettings>): ReactNode => (
  <WithPositions>{(paths) => <Plot paths={paths} {...view} />}</WithPositions>
);
