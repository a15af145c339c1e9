import './space-time-cube.css';
import { scaleLinear } from 'd3-scale';
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { timeTicks } from '@/app/charts/axis';
import { CursorSurface, pointIn, type Mapping } from '@/app/charts/cursors/cursors';
import { collectGaze, colorGaze, fixationTip, pickFixation, type Fixation } from '@/app/charts/gaze';
import { ModeButtons } from '@/app/charts/row-modes';
import { WithPositions } from '@/app/charts/states';
import { usePicture } from '@/app/charts/use-picture';
import type { ViewProps } from '@/app/charts/view';
import { useStage } from '@/app/charts/webgl/use-stage';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { occurrencesIn } from '@/app/model/sequence';
import { useCamera } from '@/app/model/use-camera';
import { Notice } from '@/app/ui/feedback';
import { arrowOf, isAdditive } from '@/app/ui/keys';
import { hideTip, showTip, type Tip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { distanceToSegment } from '@/engine/aoi/distance';
import type { Point } from '@/engine/aoi/shape';
import { drawingOf, spaceTimeCubeResults, type SpaceTimeCubeSettings } from '@/engine/gaze/cube-view-model';
import { formatNumber } from '@/engine/number-format';
import type { KeyedScanpath, Size } from '@/engine/recording/scanpath';
import { densestOn, densityTip, useDensities } from './densities';
import { cornersOf, frameLines, strokeOf, timeFactors, tubesOf, type CubeVertex } from './geometry';
import { KeyFrames } from './key-frames';
import { Legend } from './legend';
import { CubeScene, pointAt, PRESETS, projector, rayAt } from './scene';

/** The time axis, on whichever upright edge is furthest left, and the floor's size on its two nearest edges. */
function Labels({
  stage,
  size,
  endMs,
  ticks,
}: {
  stage: CubeScene;
  size: Size;
  endMs: number;
  ticks: ReturnType<typeof timeTicks>;
}): ReactNode {
  const { unit } = useScene().stimulus;
  const projection = useStore(stage.projection);
  if (!projection) return null;
  const project = projector(projection);
  const corner = cornersOf(size).reduce((a, b) => (project([...b, 0])[0] < project([...a, 0])[0] ? b : a));
  const at = (ms: number): { x: number; y: number } => {
    const [x, y] = project([...corner, ms]);
    return { x: x - 7, y: y + 4 };
  };
  const { width, height } = size;
  const floorEdges: { label: string; middles: Point[] }[] = [
    {
      label: `x: ${formatNumber(width)} ${unit}`,
      middles: [
        [width / 2, 0],
        [width / 2, height],
      ],
    },
    {
      label: `y: ${formatNumber(height)} ${unit}`,
      middles: [
        [0, height / 2],
        [width, height / 2],
      ],
    },
  ];
  // Seen from above, the axis is too short to label.
  if (Math.abs(at(0).y - at(endMs).y) < ticks.length * 11) return null;
  return (
    <svg className="cube-labels axis fill" textAnchor="end" aria-hidden>
      {ticks.map(({ ms, label }) => (
        <text key={ms} {...at(ms)}>
          {label}
        </text>
      ))}
      {floorEdges.map(({ label, middles }) => {
        const [x, y] = middles.map((point) => project([...point, 0])).reduce((a, b) => (b[1] > a[1] ? b : a));
        // From the front or the side, one edge ends where the time axis begins.
        if (Math.hypot(x - at(0).x, y - at(0).y) < 48) return null;
        const isLeft = x < project([size.width / 2, size.height / 2, 0])[0];
        return (
          <text key={label} x={x + (isLeft ? -8 : 8)} y={y + 14} textAnchor={isLeft ? 'end' : 'start'}>
            {label}
          </text>
        );
      })}
      <text {...at(endMs)} dy={-15} fontWeight={600}>
        Time
      </text>
    </svg>
  );
}

const DRAWINGS = [
  ['density', 'Density'],
  ['lines', 'Lines'],
  ['both', 'Both'],
] as const;

function Plot({ paths, settings, set }: ViewProps<SpaceTimeCubeSettings> & { paths: KeyedScanpath[] }): ReactNode {
  const scene = useScene();
  const { stimulus, activeAois, selection, timeWindow } = scene;
  const select = useSelector();
  const [sizeRef, panel] = useSize();
  const [stageRef, stage] = useStage(CubeScene);
  const drawing = drawingOf(paths, settings, scene);
  const densities = useDensities(paths, settings, drawing);
  useResults(spaceTimeCubeResults(paths, drawing, densities, scene));
  const pressedAt = useRef<Point>([0, 0]);
  const { playback } = useLocal();
  const { source, error } = usePicture();
  const gaze = useMemo(() => collectGaze(paths), [paths]);
  const hasLines = drawing !== 'density';
  // Where there is a density, it is the context, and not the faint lines.
  const colors = useMemo(
    () => (hasLines ? colorGaze(gaze, scene, settings.colorBy, drawing === 'lines' ? 'all' : 'none') : null),
    [hasLines, drawing, gaze, scene, settings.colorBy],
  );
  const normalised = settings.time === 'normalised';
  const endMs = normalised ? gaze.endMs : scene.endMs;
  const ticks = useMemo(
    () =>
      normalised
        ? [0, 25, 50, 75, 100].map((percent) => ({ ms: (endMs * percent) / 100, label: `${percent}%` }))
        : timeTicks(scaleLinear([0, endMs], [0, 1]), 5),
    [endMs, normalised],
  );

  const { size } = stimulus;
  const { saccades, fade, aois, walls } = settings;
  const [camera, turn] = useCamera();
  useLayoutEffect(() => stage?.steer(camera, turn), [stage, camera, turn]);
  useEffect(() => stage?.fit(panel, size, endMs), [stage, panel, size, endMs]);
  useEffect(() => stage?.showPicture(size, source), [stage, size, source]);
  useEffect(() => (hasLines ? stage?.showGaze(gaze, normalised) : undefined), [stage, gaze, normalised, hasLines]);
  const byTime = settings.colorBy === 'time';
  useEffect(
    () => (densities ? stage?.showDensities(densities, byTime, hasLines) : undefined),
    [stage, densities, byTime, hasLines],
  );
  useEffect(() => stage?.setTimeWindow(normalised ? null : timeWindow), [stage, normalised, timeWindow]);
  useEffect(() => stage?.paint(colors, { saccades, walls, fade }), [stage, colors, normalised, saccades, walls, fade]);
  // Only what changes the guides themselves, so that selecting participants leaves them be.
  const guides = useEffectEvent(() =>
    stage?.showGuides(
      frameLines(
        size,
        endMs,
        ticks.map(({ ms }) => ms),
        normalised ? null : timeWindow,
        normalised ? [] : scene.cuts,
      ),
      aois ? tubesOf(scene, endMs, !normalised) : [],
      drawing !== 'lines',
    ),
  );
  const highlighted = [selection.aois, selection.transition].join();
  useEffect(
    () => guides(),
    [stage, size, endMs, ticks, timeWindow, aois, activeAois, highlighted, normalised, drawing, scene.cuts],
  );
  // A video shows the frame where the time window begins, which would be false on the floor.
  const restingMs = stimulus.media?.video && timeWindow && timeWindow[0] > 0 ? timeWindow[0] : null;
  useEffect(() => {
    const show = (): void => stage?.sliceAt(normalised ? null : (playback.time.get() ?? restingMs));
    show();
    return playback.time.subscribe(show);
  }, [stage, playback, normalised, restingMs]);

  const fixationAt = (point: Point): Fixation | null => {
    const projection = stage?.projection.get();
    if (!projection || !colors) return null;
    const project = projector(projection);
    const factorOf = timeFactors(gaze, normalised);
    return pickFixation(gaze, colors, (fixation) => {
      const { from, to } = strokeOf(fixation, factorOf(fixation.path));
      return distanceToSegment(point, project(from), project(to));
    });
  };
  const denseAt = (point: Point): CubeVertex | null => {
    const projection = stage?.projection.get();
    return projection && densities ? densestOn(rayAt(projection, point, size, endMs), densities) : null;
  };
  const tipAt = (point: Point): Tip | null => {
    const fixation = fixationAt(point);
    if (fixation) return fixationTip(fixation, scene);
    const dense = denseAt(point);
    return dense && densities && densityTip(dense, densities, stimulus.unit);
  };
  const mapping: Mapping = {
    toData(point) {
      const fixation = fixationAt(point);
      const projection = stage?.projection.get();
      if (!fixation) return denseAt(point) ?? (projection ? pointAt(projection, point, size, endMs) : [0, 0, 0]);
      const { from, to } = strokeOf(fixation, timeFactors(gaze, normalised)(fixation.path));
      return [from[0], from[1], (from[2] + to[2]) / 2];
    },
    toScreen([x, y], z = 0) {
      const projection = stage?.projection.get();
      return projection ? projector(projection)([x, y, z]) : [0, 0];
    },
  };
  const onClick = (event: MouseEvent): void => {
    if (Math.hypot(event.clientX - pressedAt.current[0], event.clientY - pressedAt.current[1]) > 4) return;
    const fixation = fixationAt(pointIn(event.currentTarget, event));
    const dense = normalised ? null : denseAt(pointIn(event.currentTarget, event));
    const occurrence =
      fixation &&
      selection.sequence &&
      occurrencesIn(fixation.path, selection.sequence, scene).findLast(
        ({ first, last }) => first <= fixation.i && fixation.i <= last,
      );
    if (occurrence) playback.seek(occurrence.startMs);
    else if (fixation) select.participants([fixation.path.participant], isAdditive(event));
    else if (dense) playback.seek(dense[2]);
    else if (!isAdditive(event)) select.clear();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const arrow = arrowOf(event);
    if (arrow) stage?.turn(arrow);
    else if (['+', '=', '-'].includes(event.key) && !event.ctrlKey && !event.metaKey)
      stage?.zoom(event.key === '-' ? 1 / 1.2 : 1.2);
    else return;
    event.preventDefault();
  };

  return (
    <>
      {error && <Notice kind="error">{error}</Notice>}
      <CursorSurface
        ref={sizeRef}
        id={`cube/${stimulus.name}/${settings.time}`}
        mapping={mapping}
        className="plot cube"
      >
        <div
          ref={stageRef}
          className="cube-surface fill"
          role="application"
          aria-label="Space-time cube"
          tabIndex={0}
          onPointerDown={(event) => (pressedAt.current = [event.clientX, event.clientY])}
          onPointerMove={(event) =>
            showTip(event, event.buttons === 0 ? tipAt(pointIn(event.currentTarget, event)) : null)
          }
          onPointerLeave={hideTip}
          onClick={onClick}
          onKeyDown={onKeyDown}
        />
        {stage && <Labels stage={stage} size={size} endMs={endMs} ticks={ticks} />}
        {stage && settings.keyFrames && !normalised && stimulus.media?.video && scene.cuts.length > 0 && (
          <KeyFrames stage={stage} />
        )}
        <div className="toolbar cube-drawing" role="group" aria-label="Gaze as">
          <ModeButtons
            modes={DRAWINGS}
            value={drawing}
            onChange={(show) => set('show', show === drawingOf(paths, { show: 'auto' }, scene) ? 'auto' : show)}
          />
        </div>
        <div className="toolbar" role="group" aria-label="Camera">
          {Object.entries(PRESETS).map(([name, angles]) => (
            <button key={name} className="button quiet small" onClick={() => stage?.lookFrom(angles)}>
              {name}
            </button>
          ))}
        </div>
      </CursorSurface>
      <Legend settings={settings} drawing={drawing} densities={densities} endMs={gaze.endMs} />
    </>
  );
}

export const SpaceTimeCubeView = (view: ViewProps<SpaceTimeCubeSettings>): ReactNode => (
  <WithPositions>{(paths) => <Plot paths={paths} {...view} />}</WithPositions>
);
