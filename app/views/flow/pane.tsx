import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { isDark } from '@/app/charts/flow/controls';
import { FlatPane, usePane } from '@/app/charts/stimulus/flat-pane';
import type { FramingState } from '@/app/charts/stimulus/use-framing';
import { FAINT_BELOW } from '@/app/charts/webgl/marks';
import type { Dot } from '@/app/charts/webgl/ribbons';
import { useStage } from '@/app/charts/webgl/use-stage';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import type { Tip } from '@/app/ui/tip';
import { useReducedMotion } from '@/app/ui/use-reduced-motion';
import { useStable } from '@/app/ui/use-stable';
import type { Point } from '@/engine/aoi/shape';
import { cellAt } from '@/engine/density/density';
import type { FlowResult } from '@/engine/flow/analysis';
import type { FlowSettings } from '@/engine/flow/settings';
import { formatNumber } from '@/engine/number-format';
import { clamp, mean } from '@/engine/numbers';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { count, listSome } from '@/engine/words';
import { arrowRibbons, arrowsOn } from './arrows';
import { bundleAt, bundleWidth, latticeOf, spread, strandsAt, type Strands } from './geometry';
import { saccadeColorsOf, paintStrands, rawLength, type Extents, type SaccadeFilter } from './look';
import { paintLayer, QUANTITIES, type Layer, type Maps } from './maps';
import { FlowScene } from './scene';
import { useEmphasis } from './use-emphasis';

/** During replay, a saccade shows for at least this long. */
const TRAIL_MS = 1500;

const WIDEST_PX = 19;

const radiusOf = (fixations: number, most: number, scale: number): number =>
  2.2 + 7 * scale * Math.sqrt(fixations / most);

/** Fixations shrink away as they gather, and their cluster grows in their place. */
function dotsOf({ fixations: { x, y }, clusters }: Strands, stage: number, scale: number, dark: boolean): Dot[] {
  const gathered = clamp((stage - 0.6) / 0.4, 0, 1);
  const ink = dark ? [240, 242, 250] : [30, 33, 48];
  const most = clusters.reduce((top, { members }) => Math.max(top, members.length), 20);
  return [
    ...(gathered < 1
      ? Array.from(x, (own, f) => ({ x: own, y: y[f], radius: 1.3, color: [...ink, 190 * (1 - gathered)] }))
      : []),
    ...(gathered > 0
      ? clusters.map(({ members, ...at }) => ({
          ...at,
          radius: gathered * radiusOf(members.length, most, scale),
          color: [...ink, 255 * gathered],
        }))
      : []),
  ];
}

interface FlowPaneProps {
  name: string;
  flow: FlowResult;
  paths: readonly KeyedScanpath[];
  maps: Maps | null;
  layer: Layer | null;
  /** The end of the layer's scale, which two panes share. */
  most: number;
  extents: Extents;
  filter: SaccadeFilter;
  /** Whether a paused replay shows only its trail, as a running one does. */
  trailsAtRest: boolean;
  settings: FlowSettings;
  framing: FramingState;
  children: ReactNode;
}

export function FlowPane({
  name,
  flow,
  paths,
  maps,
  layer,
  most,
  extents,
  filter: given,
  trailsAtRest,
  settings,
  framing,
  children,
}: FlowPaneProps): ReactNode {
  const { stimulus, shown, groups } = useScene();
  const select = useSelector();
  const { playback } = useLocal();
  const playing = useStore(playback.playing);
  const time = useStore(playback.time);
  const playheadMs = playing || trailsAtRest ? time : null;
  const moving = !useReducedMotion() && settings.animate;
  const { stage: morph, colorBy, droplets } = settings;
  const dark = isDark(settings);
  const [stageRef, stage] = useStage(FlowScene);
  const pane = usePane(stage, framing, settings.fade, dark);
  const { viewport } = pane;
  const fit = clamp((viewport.fit * Math.max(stimulus.size.width, stimulus.size.height)) / 720, 0.45, 1.6);
  const showsStrands = settings.layer === 'bundles' || settings.overlay;

  const strands = useMemo(() => strandsAt(flow, morph), [flow, morph]);
  // However many saccades there are, the largest bundle stays clear of the one that comes back.
  const widest = useMemo(() => bundleWidth(strands.loads.reduce((a, b) => Math.max(a, b), 1)), [strands]);
  const scale = settings.width * fit * Math.min(1, WIDEST_PX / widest);
  const saccadeColors = useMemo(
    () => saccadeColorsOf(flow, colorBy, dark, extents, { shown, groups }),
    [flow, colorBy, dark, extents, shown, groups],
  );
  const trailMs = Math.max(TRAIL_MS, stimulus.endMs / 30);
  const filter = useStable<SaccadeFilter>(
    playheadMs === null ? given : { ...given, times: [playheadMs - trailMs, playheadMs] },
  );
  const emphasis = useEmphasis(flow, paths);
  const [hovered, setHovered] = useState<{ of: Strands; saccades: number[] }>();
  const lit = useStable(hovered?.of === strands ? hovered.saccades : []);
  const painted = useMemo(() => {
    const set = new Set(lit);
    return paintStrands(flow, strands, saccadeColors, filter, set.size > 0 ? (c) => set.has(c) : emphasis, dark);
  }, [flow, strands, saccadeColors, filter, lit, emphasis, dark]);
  const shape = useMemo(
    () => spread(strands, saccadeColors.ranks, morph, scale),
    [strands, saccadeColors, morph, scale],
  );

  useEffect(() => stage?.shapeStrands(strands.curves, shape.widths, shape.offsets), [stage, strands, shape]);
  useEffect(
    () => stage?.paintStrands(painted.bytes, showsStrands ? painted.order : []),
    [stage, painted, shape, showsStrands],
  );
  useEffect(() => {
    const arrows = showsStrands
      ? arrowsOn(strands, viewport.scale, (i) => painted.bytes[4 * i + 3] >= FAINT_BELOW)
      : [];
    stage?.placeArrows(arrowRibbons(arrows, viewport.scale, Math.min(1, morph) * scale, dark));
  }, [stage, strands, painted, showsStrands, viewport.scale, morph, scale, dark]);
  useEffect(
    () => stage?.placeDots(showsStrands ? dotsOf(strands, morph, fit, dark) : [], dark),
    [stage, strands, morph, fit, dark, showsStrands],
  );
  const streaky = settings.layer === 'streaks' ? maps : null;
  useEffect(
    () => (streaky ? stage?.showStreaks(stimulus.size, streaky, { droplets, moving, dark }) : undefined),
    [stage, stimulus.size, streaky, droplets, moving, dark],
  );
  const quantity = QUANTITIES[settings.layer];
  useEffect(() => {
    if (!stage || !layer) return;
    const overlay = stage.showOverlay(stimulus.size, layer.lattice);
    overlay.repaint((pixels) => paintLayer(pixels, layer.values, most, !!quantity?.ends));
    return overlay.hide;
  }, [stage, stimulus.size, layer, most, quantity]);

  const marks = useMemo(() => [strands, layer], [strands, layer]);
  const saccadesAt = (point: Point): number[] =>
    showsStrands
      ? bundleAt(
          strands,
          point,
          (load) => (4 + (Math.min(1, morph) * scale * bundleWidth(load)) / 2) / viewport.scale,
          1.5 * latticeOf(flow).cellSize,
          (i) => painted.bytes[4 * i + 3] > 0,
        )
      : [];
  const peopleOf = (saccades: readonly number[]): string[] => [
    ...new Set(saccades.map((c) => flow.scanpaths[flow.owner[c]].participant)),
  ];
  const clusterAt = ([x, y]: Point): Strands['clusters'][number] | undefined =>
    showsStrands && morph >= 1
      ? strands.clusters.find((cluster) => Math.hypot(cluster.x - x, cluster.y - y) * viewport.scale < 6)
      : undefined;
  const tipAt = (point: Point, saccades: readonly number[]): Tip | null => {
    const cluster = clusterAt(point);
    const people = peopleOf(saccades);
    if (cluster)
      return {
        title: `Cluster of ${count(cluster.members.length, 'fixation')}`,
        rows: [['At', `${formatNumber(cluster.x)}, ${formatNumber(cluster.y)} ${stimulus.unit}`]],
      };
    if (saccades.length > 0)
      return {
        title: `${count(saccades.length, 'saccade')} by ${count(people.length, 'participant')}`,
        rows: [
          ['Who', listSome(people, 4)],
          ['Mean length, raw', `${formatNumber(mean(saccades.map((c) => rawLength(flow, c))))} ${stimulus.unit}`],
        ],
      };
    const value = layer?.values[cellAt({ ...layer.lattice, values: layer.values }, ...point)];
    if (value === undefined || !quantity) return null;
    return {
      title: `${quantity.name} ${quantity.per(stimulus.unit)}`,
      rows: [[quantity.ends ? `Going ${quantity.ends[Number(value >= 0)]}` : 'Here', formatNumber(Math.abs(value), 1)]],
    };
  };

  return (
    <FlatPane
      {...pane}
      label={`Flow of ${name}`}
      stageRef={stageRef}
      dark={dark}
      marks={marks}
      onHover={(point) => {
        const saccades = point && !clusterAt(point) ? saccadesAt(point) : [];
        if (String(saccades) !== String(lit)) setHovered({ of: strands, saccades });
        return point && tipAt(point, saccades);
      }}
      onPick={(point, additive) => {
        const members = new Set(clusterAt(point)?.members);
        const touching = flow.from.flatMap((f, c) => (members.has(f) || members.has(f + 1) ? [c] : []));
        select.participants(peopleOf(members.size > 0 ? touching : saccadesAt(point)), additive);
      }}
    >
      {children}
    </FlatPane>
  );
}
