import { useState, type ReactNode } from 'react';
import { Outline } from '@/app/charts/stimulus/outline';
import type { Viewport } from '@/app/charts/stimulus/viewport';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useAnalysis } from '@/app/model/use-analysis';
import { useMoment } from '@/app/model/use-moment';
import { pressable } from '@/app/ui/keys';
import { withTip } from '@/app/ui/tip';
import { drawAoi } from '@/collab/study/aois';
import { shapeAt, type Region } from '@/engine/aoi/aoi';
import { boundsOf, contains } from '@/engine/aoi/shape';
import { formatRange } from '@/engine/number-format';
import type { TimeWindow } from '@/engine/recording/scanpath';
import { suggestionsAnalysis, type Suggestion } from '@/engine/suggestions/analysis';

/** Ellipses around clusters of fixations that no AOI has yet. Each becomes an AOI with a click. */
export function Suggestions({ viewport }: { viewport: Viewport }): ReactNode {
  const { session } = useStudy();
  const { stimulus, activeAois, timeWindow, endMs } = useScene();
  const moment = useMoment();
  const { tool } = useLocal();
  const [scale, setScale] = useState(2);
  // Where things move, a cluster holds only for a while.
  const moves = !!stimulus.media?.video || activeAois.some(({ region }) => 'keyframes' in region);
  const second = Math.floor(Math.min(moment, endMs - 1) / 1000) * 1000;
  const span: TimeWindow | null = timeWindow ?? (moves ? [second, second + 1000] : null);
  const { data, error } = useAnalysis({ analysis: suggestionsAnalysis, parameters: { scale }, timeWindow: span });
  const taken = activeAois.flatMap(({ region }) => shapeAt(region, span ? (span[0] + span[1]) / 2 : 0) ?? []);
  const open = (data ?? []).filter(({ shape }) => {
    const { x, y, width, height } = boundsOf(shape);
    return !taken.some((other) => contains(other, x + width / 2, y + height / 2));
  });
  const regionOf = ({ shape }: Suggestion): Region =>
    moves && span ? { keyframes: span.map((time) => ({ time, shape })) } : { shape };
  const accept = (chosen: readonly Suggestion[]): void =>
    session.edit((doc) => chosen.forEach((each) => drawAoi(doc, stimulus.name, regionOf(each), 'Cluster')));
  return (
    <>
      <svg className="aoi-layer fill">
        {open.map((suggestion, i) => (
          <Outline
            key={JSON.stringify(suggestion.shape)}
            shape={suggestion.shape}
            viewport={viewport}
            className="aoi-suggestion"
            {...pressable(`Suggestion ${i + 1}`, false, () => accept([suggestion]))}
            {...withTip(() => ({
              title: 'Click to make this an AOI',
              rows: [
                ['Fixations', String(suggestion.fixations)],
                ['Participants', String(suggestion.participants)],
              ],
            }))}
          />
        ))}
      </svg>
      <div className="toolbar tool-options">
        <label className="row">
          Cluster size
          <input
            type="range"
            min={0.5}
            max={8}
            step={0.25}
            value={scale}
            onChange={(event) => setScale(event.target.valueAsNumber)}
          />
        </label>
        {moves && span && <span className="muted numeric">For {formatRange(span)}</span>}
        {error && <span>{error}</span>}
        <button
          className="button small primary"
          disabled={open.length === 0}
          onClick={() => {
            accept(open);
            tool.set('select');
          }}
        >
          {data && open.length === 0 ? 'No new cluster' : `Add all ${open.length}`}
        </button>
      </div>
    </>
  );
}
