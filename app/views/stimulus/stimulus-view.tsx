import './stimulus.css';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useStage } from '@/app/gl/use-stage';
import { formatNumber } from '@/app/ui/format';
import { isAdditive } from '@/app/ui/keys';
import { hideTip, showTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { collectGaze, colorGaze, fixationTip, pickFixation, type Fixation } from '@/app/views/gaze';
import { GazeLegend } from '@/app/views/legends';
import { Loaded, NeedsPositions } from '@/app/views/states';
import { useImage } from '@/app/views/use-image';
import { CursorSurface, pointIn } from '@/app/workspace/presence/cursors';
import { useLocal } from '@/app/workspace/state/local';
import { useScene } from '@/app/workspace/state/scene';
import { useSelector } from '@/app/workspace/state/selection';
import { useScanpaths } from '@/app/workspace/state/use-scanpaths';
import { clamp } from '@/engine/numbers';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { AoiLayer } from './aoi-layer';
import type { StimulusSettings } from './definition';
import { distance } from './gestures';
import { Pins } from './pins';
import { radiusOf, StimulusScene } from './scene';
import { Toolbar } from './toolbar';
import { useEditing } from './use-editing';
import { Viewport, WHOLE } from './viewport';

function Plot({ paths, settings }: { paths: KeyedScanpath[]; settings: StimulusSettings }): ReactNode {
  const scene = useScene();
  const { stimulus } = scene;
  const select = useSelector();
  const tool = useStore(useLocal().tool);
  const [sizeRef, size] = useSize();
  const [stageRef, stage] = useStage(StimulusScene);
  const surface = useRef<HTMLDivElement>(null);
  const [framing, frame] = useState(WHOLE);
  const viewport = useMemo(() => new Viewport(size, stimulus.size, framing), [size, stimulus.size, framing]);
  const image = useImage(stimulus);
  const gaze = useMemo(() => collectGaze(paths), [paths]);
  const colors = useMemo(() => colorGaze(gaze, scene, settings.colorBy, false), [gaze, scene, settings.colorBy]);
  // Marks follow the panel's size but not the zoom, so that zooming in pulls a crowd apart.
  const radiusScale =
    settings.markSize * clamp((viewport.fit * Math.max(stimulus.size.width, stimulus.size.height)) / 2100, 0.16, 0.42);

  const { saccades, fade } = settings;
  useEffect(() => stage?.look(viewport), [stage, viewport]);
  useEffect(() => stage?.showPicture(stimulus.size, image), [stage, stimulus.size, image]);
  useEffect(() => stage?.showGaze(gaze), [stage, gaze]);
  useEffect(() => stage?.paint(colors, { radiusScale, saccades, fade }), [stage, colors, radiusScale, saccades, fade]);

  const zoom = useEffectEvent((event: WheelEvent, element: Element) => {
    event.preventDefault();
    frame(
      viewport.zoomed(
        2 ** (-event.deltaY * (event.deltaMode ? 0.05 : event.ctrlKey ? 0.012 : 0.002)),
        pointIn(element, event),
      ),
    );
  });
  // React's own wheel listener is passive, and could not keep the board from scrolling.
  useEffect(() => {
    const element = surface.current;
    const stop = new AbortController();
    element?.addEventListener('wheel', (event) => zoom(event, element), { passive: false, signal: stop.signal });
    return () => stop.abort();
  }, []);

  const fixationAt = (event: PointerEvent): Fixation | null => {
    const point = pointIn(event.currentTarget, event);
    return pickFixation(
      gaze,
      colors,
      ({ path, i }) =>
        distance(viewport.toScreen([path.x[i], path.y[i]]), point) - radiusOf(path.durationMs[i]) * radiusScale,
    );
  };
  const { gesture, handlers } = useEditing({
    viewport,
    frame,
    hover(event) {
      const fixation = event && fixationAt(event);
      if (fixation) showTip(event, fixationTip(fixation, scene));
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
      <Toolbar viewport={viewport} frame={frame} onTool={() => surface.current?.focus()} />
      <CursorSurface ref={sizeRef} id={`stimulus/${stimulus.name}`} mapping={viewport} className="plot stimulus">
        <div ref={stageRef} />
        <div
          ref={surface}
          className="stimulus-surface fill"
          role="application"
          aria-label="Stimulus with scanpaths and AOIs"
          tabIndex={0}
          data-tool={tool}
          onPointerLeave={hideTip}
          {...handlers}
        >
          {size.width > 0 && (
            <AoiLayer viewport={viewport} gesture={gesture} visible={settings.aois || tool !== 'select'} />
          )}
        </div>
        <Pins viewport={viewport} />
      </CursorSurface>
      <div className="legend">
        <GazeLegend colorBy={settings.colorBy} endMs={gaze.endMs} />
        {stimulus.unit === 'm' && (
          <span>
            {formatNumber(stimulus.size.width)} by {formatNumber(stimulus.size.height)} m, north at the top
          </span>
        )}
        {stimulus.unit === 'px' && (
          <span>
            Duration
            {[100, 500].map((ms) => (
              <span key={ms} className="row" style={{ gap: 3 }}>
                <span className="size-key" style={{ width: 2 * radiusOf(ms) * radiusScale, aspectRatio: 1 }} />
                {ms} ms
              </span>
            ))}
          </span>
        )}
      </div>
    </>
  );
}

export const StimulusView = ({ settings }: { settings: StimulusSettings }): ReactNode => (
  <NeedsPositions>
    <Loaded from={useScanpaths()} label="Loading the scanpaths…">
      {(paths) => <Plot paths={paths} settings={settings} />}
    </Loaded>
  </NeedsPositions>
);
