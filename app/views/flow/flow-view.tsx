import './flow.css';
import { Waypoints } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { isDark, stageOfMaps } from '@/app/charts/flow/controls';
import { WithPositions } from '@/app/charts/states';
import { useFraming } from '@/app/charts/stimulus/use-framing';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useAtPlayhead } from '@/app/model/use-at-playhead';
import { Empty, Notice, Working } from '@/app/ui/feedback';
import { Swatch } from '@/app/ui/marks';
import { useStable } from '@/app/ui/use-stable';
import type { FlowResult, PhasedParameters } from '@/engine/flow/analysis';
import { drawnParameters, flowTime, type FlowSettings } from '@/engine/flow/settings';
import { flowResults, chosenKeys, chosenSubjects, sidesOf, type FlowSubject } from '@/engine/flow/view-models';
import { formatNumber, formatRange } from '@/engine/number-format';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import type { TimeInView } from '@/engine/shots/time-in-view';
import { count } from '@/engine/words';
import { Legend } from './legend';
import { filterOf, percentile97, rawLength, type Extents, type SaccadeFilter } from './look';
import { FlowPane } from './pane';
import { SimilarityPane } from './similarity-pane';
import { Toolbar } from './toolbar';
import { useFlow, type Flowing } from './use-flow';
import { useParts, type Part } from './use-parts';
import { Wheel } from './wheel';

type Props = ViewProps<FlowSettings> & { paths: KeyedScanpath[] };

function useSide(
  side: FlowSubject | undefined,
  { paths, settings }: Props,
  { parameters, time, filter }: { parameters: PhasedParameters; time: TimeInView; filter: SaccadeFilter },
  compared: boolean,
): Flowing & { parts: Part[] } {
  const keys = useStable(side?.scanpaths.map(({ key }) => key) ?? []);
  const scanpaths = useMemo(() => paths.filter(({ key }) => keys.includes(key)), [paths, keys]);
  const flowing = useFlow(scanpaths, parameters, time.window);
  return { ...flowing, parts: useParts(flowing.flow, settings, filter, compared ? keys.length : null) };
}

/** Saccades within a cluster have no length left, and cannot be seen. A short caption leaves them uncounted. */
function describeSaccades({ from, clustered: { x, y } }: FlowResult, stage: number, isShort: boolean): string {
  const within = stage < 1 || isShort ? 0 : from.filter((f) => x[f] === x[f + 1] && y[f] === y[f + 1]).length;
  return `${count(from.length, 'saccade')}${within > 0 ? `, ${formatNumber(within)} within clusters` : ''}`;
}

function useExtents(first: FlowResult | undefined, second: FlowResult | undefined, fromMs: number): Extents {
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
      text="A saccade needs two fixations in a row with a position, both in the time that is shown."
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
  const time = useAtPlayhead((ms) => flowTime(scene, settings, ms));
  const filter = useStable(filterOf(settings, time.window ?? [0, scene.stimulus.endMs]));
  const parameters = drawnParameters(settings, scene.stimulus.size, shown.length);
  const absent = chosenKeys(settings).filter((key) => !paths.some((path) => path.key === key));
  const a = useSide(first, props, { parameters, time, filter }, !!second);
  const b = useSide(second, props, { parameters, time, filter }, !!second);
  const flows = second ? [a, b] : [a];
  const extents = useExtents(a.flow, b.flow, time.window?.[0] ?? 0);
  const most = Math.max(0, ...flows.flatMap(({ parts }) => parts.map(({ layer }) => layer?.most ?? 0)));
  const failed = flows.find(({ error }) => error);
  const final = flows.every((each) => each.final);
  // A draft's numbers are not the method's, so they go into no table.
  useResults(
    final
      ? flowResults(
          shown,
          flows.map(({ flow }) => flow),
          parameters,
          time,
        )
      : undefined,
  );
  const [mapsOfA, mapsOfB] = [a, b].map(({ parts }) => parts.at(0)?.maps);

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
      <div className="panes flow-panes" data-panes={second ? 4 : a.parts.length} aria-busy={!final}>
        {flows.flatMap(({ parts, ...own }, i) =>
          parts.length === 0
            ? [<NoFlow key={i} side={shown[i]} flow={own.flow} />]
            : parts.map(({ flow, span, maps, layer }, k) => (
                <FlowPane
                  key={`${i} ${k}`}
                  name={span ? `${shown[i].name}, phase ${k + 1}` : shown[i].name}
                  flow={flow}
                  paths={paths}
                  maps={maps}
                  layer={layer}
                  most={most}
                  extents={extents}
                  filter={filter}
                  trailsAtRest={time.mode === null}
                  settings={settings}
                  framing={framing}
                >
                  <span className="flat-caption row">
                    {second && <Swatch round color={shown[i].color} />}
                    <strong>{span ? `${k + 1}. ${formatRange(span)}` : shown[i].name}</strong>
                    <span className="muted clip">
                      {own.final ? describeSaccades(flow, settings.stage, parts.length > 4) : 'Draft…'}
                    </span>
                  </span>
                  {i + k === 0 && (settings.layer !== 'fixations' || settings.overlay) && (
                    <Wheel
                      dark={isDark(settings)}
                      colored={
                        settings.layer === 'streaks' ||
                        (settings.colorBy === 'direction' && (!layer || settings.overlay))
                      }
                      chosen={settings.sectors}
                      onChange={(sectors) => pick('sectors', sectors)}
                    />
                  )}
                </FlowPane>
              )),
        )}
        {second && mapsOfA && mapsOfB && mapsOfA.lattice.cellSize === mapsOfB.lattice.cellSize && (
          <SimilarityPane
            maps={[mapsOfA, mapsOfB]}
            scanpaths={[first.scanpaths.length || 1, second.scanpaths.length || 1]}
            stage={stageOfMaps(settings)}
            isFiltered={filter.times !== null || filter.sectors.length > 0}
            final={final}
            framing={framing}
          />
        )}
      </div>
      <Legend {...props} time={time} extents={extents} filter={filter} most={most} compared={!!second} />
    </>
  );
}

export const FlowView = (view: ViewProps<FlowSettings>): ReactNode => (
  <WithPositions>{(paths) => <Plot paths={paths} {...view} />}</WithPositions>
);
