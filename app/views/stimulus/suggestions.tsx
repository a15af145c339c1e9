import { useState, type ReactNode } from 'react';
import { pressable } from '@/app/ui/keys';
import { withTip } from '@/app/ui/tip';
import { useLocal } from '@/app/workspace/state/local';
import { useScene } from '@/app/workspace/state/scene';
import { useStudy } from '@/app/workspace/state/study';
import { useAnalysis } from '@/app/workspace/state/use-analysis';
import { drawAoi } from '@/collab/study/aois';
import { boundsOf, contains } from '@/engine/aoi/shape';
import { suggestionsAnalysis, type Suggestion } from '@/engine/suggestions/analysis';
import { Outline } from './outline';
import type { Viewport } from './viewport';

/** Ellipses around clusters of fixations that no AOI has yet. Each becomes an AOI with a click. */
export function Suggestions({ viewport }: { viewport: Viewport }): ReactNode {
  const { session } = useStudy();
  const { stimulus, activeAois, timeWindow } = useScene();
  const { tool } = useLocal();
  const [scale, setScale] = useState(2);
  const { data, error } = useAnalysis(suggestionsAnalysis, { scale }, { timeWindow });
  const open = (data ?? []).filter(({ shape }) => {
    const { x, y, width, height } = boundsOf(shape);
    return !activeAois.some(({ region }) => 'shape' in region && contains(region.shape, x + width / 2, y + height / 2));
  });
  const accept = (chosen: readonly Suggestion[]): void =>
    session.edit((doc) => chosen.forEach(({ shape }) => drawAoi(doc, stimulus.name, { shape }, 'Cluster')));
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
