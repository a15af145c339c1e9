import './stimulus.css';
import { useEffect, useMemo, useState, type PointerEvent, type ReactNode } from 'react';
import { CursorSurface, pointIn } from '@/app/charts/cursors/cursors';
import { collectGaze, colorGaze, fixationTip, pickFixation, type Fixation } from '@/app/charts/gaze';
import { WithPositions } from '@/app/charts/states';
import { distance } from '@/app/charts/stimulus/gestures';
import { useFraming } from '@/app/charts/stimulus/use-framing';
import { Viewport } from '@/app/charts/stimulus/viewport';
import { usePicture } from '@/app/charts/use-picture';
import type { ViewProps } from '@/app/charts/view';
import { useStage } from '@/app/charts/webgl/use-stage';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { useAtPlayhead } from '@/app/model/use-at-playhead';
import { useTrials } from '@/app/model/use-scanpaths';
import { Notice } from '@/app/ui/feedback';
import { isAdditive } from '@/app/ui/keys';
import { hideTip, showTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { useWheel, zoomOf } from '@/app/ui/use-wheel';
import { heatQuantity, stimulusResults, stimulusTime, type StimulusSettings } from '@/engine/gaze/view-models';
import { clamp } from '@/engine/numbers';
import { commonAreas, findTrial, type Trial } from '@/engine/trials/trials';
import { AoiLayer } from './aoi-layer';
import { formatHeat, Legend } from './legend';
import { OrderNumbers } from './order-numbers';
import { Pins } from './pins';
import { PlacementBar } from './placement';
import { radiusOf, StimulusScene } from './scene';
import { Suggestions } from './suggestions';
import { GridOptions, Toolbar } from './toolbar';
import { useEditing } from './use-editing';
import { useHeat } from './use-heat';

function Plot({ counted, ...view }: ViewProps<StimulusSettings> & { counted: Trial[] }): ReactNode {
  const { settings } = view;
  const scene = useScene();
  const one = findTrial(useTrials().data ?? [], scene.trial);
  const paths = useMemo(() => (one ? [one] : counted), [one, counted]);
  const areas = useMemo(() => (scene.pool ? [] : commonAreas(paths)), [scene.pool, paths]);
  const [placing, setPlacing] = useState(false);
  const { stimulus } = scene;
  const select = useSelector();
  const { playback, ...local } = useLocal();
  const tool = useStore(local.tool);
  const [sizeRef, size] = useSize();
  const [stageRef, stage] = useStage(StimulusScene);
  const [surface, setSurface] = useState<HTMLElement | null>(null);
  const [framing, frame] = useFraming();
  const viewport = useMemo(() => new Viewport(size, stimulus.size, framing), [size, stimulus.size, framing]);
  const { source, error, owner } = usePicture();
  const time = useAtPlayhead((ms) => stimulusTime(scene, settings, ms));
  const hasTrail = time.mode === null || time.mode === 'moment';
  const heat = useHeat(stage, paths, settings, time.window, hasTrail);
  useResults(stimulusResults(paths, heat, settings, scene, time));
  const gaze = useMemo(() => collectGaze(paths), [paths]);
  const colors = useMemo(
    () => colorGaze(gaze, { ...scene, timeWindow: time.window }, settings.colorBy, 'timely'),
    [gaze, scene, time.window, settings.colorBy],
  );
  // Marks follow the panel's size but not the zoom, so that zooming in pulls a crowd apart.
  const radiusScale =
    settings.markSize * clamp((viewport.fit * Math.max(stimulus.size.width, stimulus.size.height)) / 2100, 0.16, 0.42);

  const { saccades, fade, layer } = settings;
  const fixations = layer === 'gaze' || layer === 'both';
  const trailMs = settings.trailS * 1000;
  useEffect(() => stage?.look(viewport), [stage, viewport]);
  useEffect(() => stage?.showPicture(stimulus.size, source), [stage, stimulus.size, source]);
  useEffect(() => stage?.showGaze(gaze), [stage, gaze]);
  useEffect(
    () => stage?.paint(colors, { radiusScale, fixations, saccades, fade }),
    [stage, colors, radiusScale, fixations, saccades, fade],
  );
  useEffect(() => {
    const show = (): void => stage?.replay(hasTrail ? playback.time.get() : null, trailMs);
    show();
    return playback.time.subscribe(show);
  }, [stage, gaze, playback, trailMs, hasTrail]);

  useWheel(surface, (event, element) => {
    event.preventDefault();
    frame(viewport.zoomed(zoomOf(event), pointIn(element, event)));
  });

  const fixationAt = (event: PointerEvent): Fixation | null => {
    const point = pointIn(event.currentTarget, event);
    const now = hasTrail ? playback.time.get() : null;
    const isShown = ({ path, i }: Fixation): boolean =>
      now === null || (path.startMs[i] <= now && now < path.startMs[i] + path.durationMs[i] + trailMs);
    const apart = ({ path, i }: Fixation): number =>
      distance(viewport.toScreen([path.x[i], path.y[i]]), point) - radiusOf(path.durationMs[i]) * radiusScale;
    return fixations
      ? pickFixation(gaze, colors, (fixation) => (isShown(fixation) ? apart(fixation) : Infinity))
      : null;
  };
  const { gesture, handlers } = useEditing({
    viewport,
    frame,
    hover(event) {
      const fixation = event && fixationAt(event);
      const value =
        event && heat.request ? heat.valueAt(viewport.toData(pointIn(event.currentTarget, event))) : undefined;
      if (fixation) showTip(event, fixationTip(fixation, scene));
      else if (event && value !== undefined)
        showTip(event, {
          title: heatQuantity(settings.weight),
          rows: [[heat.compared?.map(({ name }) => name).join(' − ') ?? 'Here', formatHeat(value, settings.weight)]],
        });
      else hideTip();
    },
    pick(event) {
      const fixation = fixationAt(event);
      if (fixation) select.participants([fixation.path.participant], isAdditive(event));
      return fixation !== null;
    },
  });

  return (
    <>
      <Toolbar
        viewport={viewport}
        frame={frame}
        onTool={() => surface?.focus()}
        onPlace={() => setPlacing(true)}
        {...view}
      />
      {placing && <PlacementBar onDone={() => setPlacing(false)} />}
      {one && (
        <p className="one-trial" role="status">
          Trial {one.id} of {one.participant}
          {one.leftOut && `, left out: ${one.leftOut.reason || 'by hand'}`}.{' '}
          <button className="link screen-only" onClick={() => select.clear()}>
            Show all
          </button>
        </p>
      )}
      {areas === null && settings.aois && (
        <p className="view-note screen-only">
          The AOIs lie differently in each trial. Choose one on the Trials board to see them.
        </p>
      )}
      {error && <Notice kind="error">{error}</Notice>}
      {layer === 'difference' && !heat.compared && (
        <Notice kind="info">
          The difference needs two groups or conditions on this stimulus. Compare by a variable above the board, or
          select participants and press + beside Groups.
        </Notice>
      )}
      <CursorSurface ref={sizeRef} id={`stimulus/${stimulus.name}`} mapping={viewport} className="plot stimulus">
        <div ref={stageRef} />
        <div
          ref={setSurface}
          className="stimulus-surface fill"
          role="application"
          aria-label="Stimulus with scanpaths and AOIs"
          tabIndex={0}
          data-tool={tool}
          onPointerLeave={hideTip}
          {...handlers}
        >
          {size.width > 0 && (
            <AoiLayer
              areas={areas ?? []}
              viewport={viewport}
              gesture={gesture}
              visible={settings.aois || tool !== 'select'}
            />
          )}
        </div>
        {fixations && <OrderNumbers gaze={gaze} colors={colors} viewport={viewport} />}
        <Pins viewport={viewport} />
        {tool === 'grid' && <GridOptions />}
        {tool === 'suggest' && <Suggestions viewport={viewport} />}
      </CursorSurface>
      <Legend heat={heat} time={time} radiusScale={radiusScale} endMs={gaze.endMs} owner={owner} {...view} />
    </>
  );
}

export const StimulusView = (props: ViewProps<StimulusSettings>): ReactNode => (
  <WithPositions>{(paths) => <Plot counted={paths} {...props} />}</WithPositions>
);
