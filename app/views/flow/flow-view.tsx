import './flow.css';
import { Waypoints } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { Empty, Notice, Working } from '@/app/ui/feedback';
import { Swatch } from '@/app/ui/marks';
import { useStable } from '@/app/ui/use-stable';
import { Loaded, NeedsPositions } from '@/app/views/states';
import { WHOLE } from '@/app/views/stimulus/viewport';
import type { ViewProps } from '@/app/views/view';
import { useScene } from '@/app/workspace/state/scene';
import { useScanpaths } from '@/app/workspace/state/use-scanpaths';
import type { FlowResult } from '@/engine/flow/analysis';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { count } from '@/engine/words';
import { Legend } from './legend';
import { nearlyMost, rawLength } from './look';
import { layerOf, mapsOf, type Layer, type Maps } from './maps';
import { FlowPane } from './pane';
import { isDark, parametersOf, stageOfMaps, type FlowSettings } from './settings';
import { sidesOf, type Side } from './sides';
import { SimilarityPane } from './similarity-pane';
import { Toolbar } from './toolbar';
import { useFlow, type Flowing } from './use-flow';
import { Wheel } from './wheel';

type Props = ViewProps<FlowSettings> & { paths: KeyedScanpath[] };

function useSide(
  side: Side | undefined,
  { paths, settings }: Props,
  compared: boolean,
): Flowing & { maps: Maps | null; layer: Layer | null } {
  const { size } = useScene().stimulus;
  const keys = useStable(side?.scanpaths.map(({ key }) => key) ?? []);
  const scanpaths = useMemo(() => paths.filter(({ key }) => keys.includes(key)), [paths, keys]);
  const flowing = useFlow(scanpaths, parametersOf(settings, size));
  const [stage, needsMaps] = [stageOfMaps(settings), compared || settings.layer !== 'bundles'];
  const { flow } = flowing;
  const maps = useMemo(() => (flow && needsMaps ? mapsOf(flow, stage) : null), [flow, needsMaps, stage]);
  const layer = useMemo(() => maps && layerOf(maps, settings.layer), [maps, settings.layer]);
  return { ...flowing, maps, layer };
}

function NoFlow({ side, flow }: { side: Side; flow: FlowResult | undefined }): ReactNode {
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
      title={`No saccades of ${side.name}`}
      text="A saccade needs two fixations in a row with a position, both in the time window."
    />
  );
}

function Plot(props: Props): ReactNode {
  const { paths, settings, pick } = props;
  const scene = useScene();
  const framing = useState(WHOLE);
  const sides = sidesOf(paths, scene);
  const first = sides.find(({ id }) => id === settings.of) ?? sides[0];
  const second = sides.find((side) => side.id === settings.against && side !== first);
  const shown = second ? [first, second] : [first];
  const [a, b] = [useSide(first, props, !!second), useSide(second, props, !!second)];
  const flows = second ? [a, b] : [a];
  const length = useMemo(
    () => nearlyMost([a.flow, b.flow].flatMap((flow) => flow?.from.map((_, c) => rawLength(flow, c)) ?? [])),
    [a.flow, b.flow],
  );
  const lateMs = useMemo(() => nearlyMost([a.flow, b.flow].flatMap((flow) => flow?.onsetMs ?? [])), [a.flow, b.flow]);
  const fromMs = scene.timeWindow?.[0] ?? 0;
  const extents = useStable({ length, time: [fromMs, Math.max(fromMs + 1, lateMs)] as const });
  const most = Math.max(...flows.map(({ layer }) => layer?.most ?? 0));
  const failed = flows.find(({ error }) => error);
  const final = flows.every((each) => each.final);
  const comparable = second && a.maps && b.maps && a.maps.lattice.cellSize === b.maps.lattice.cellSize;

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
              settings={settings}
              framing={framing}
            >
              <span className="flat-caption row">
                {second && <Swatch round color={shown[i].color} />}
                <strong className="clip">{shown[i].name}</strong>
                <span className="muted">{own.final ? count(flow.from.length, 'saccade') : 'Draft…'}</span>
              </span>
              {i === 0 && (!layer || settings.overlay) && (
                <Wheel
                  dark={isDark(settings)}
                  colored={settings.colorBy === 'direction' || settings.layer === 'streaks'}
                  chosen={settings.sectors}
                  onChange={(sectors) => pick('sectors', sectors)}
                />
              )}
            </FlowPane>
          ) : (
            <NoFlow key={i} side={shown[i]} flow={flow} />
          ),
        )}
        {comparable && a.maps && b.maps && (
          <SimilarityPane
            maps={[a.maps, b.maps]}
            scanpaths={[first.scanpaths.length || 1, second.scanpaths.length || 1]}
            final={final}
            framing={framing}
          />
        )}
      </div>
      <Legend {...props} extents={extents} most={most} />
    </>
  );
}

export function FlowView(view: ViewProps<FlowSettings>): ReactNode {
  const scanpaths = useScanpaths();
  return (
    <NeedsPositions>
      <Loaded from={scanpaths} label="Loading the scanpaths…">
        {(paths) => <Plot paths={paths} {...view} />}
      </Loaded>
    </NeedsPositions>
  );
}
