import {
  Circle,
  Grid3x3,
  MapPin,
  MousePointer2,
  Pentagon,
  Scan,
  Square,
  WandSparkles,
  ZoomIn,
  ZoomOut,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { WHOLE, type Framing, type Viewport } from '@/app/charts/stimulus/viewport';
import type { ViewProps } from '@/app/charts/view';
import { useStore } from '@/app/client/use-store';
import { useLocal, type Tool } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Select } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { MAX_GRID_CELLS_ACROSS } from '@/engine/aoi/grid';
import { LAYER_NAMES, type StimulusSettings } from '@/engine/gaze/view-models';
import { clamp } from '@/engine/numbers';
import { LAYERS } from './layers';
import { MediaMenu } from './media-menu';
import { useAoiEdits } from './use-aoi-edits';

const TOOLS: { tool: Tool; icon: LucideIcon; label: string; needs: 'comment' | 'edit'; prompt?: string }[] = [
  { tool: 'select', icon: MousePointer2, label: 'Select and move', needs: 'comment' },
  { tool: 'rect', icon: Square, label: 'Draw a rectangle', needs: 'edit', prompt: 'Drag to draw a rectangle' },
  { tool: 'ellipse', icon: Circle, label: 'Draw an ellipse', needs: 'edit', prompt: 'Drag to draw an ellipse' },
  {
    tool: 'polygon',
    icon: Pentagon,
    label: 'Draw a polygon',
    needs: 'edit',
    prompt: 'Click each corner, then the first',
  },
  { tool: 'grid', icon: Grid3x3, label: 'Draw a grid', needs: 'edit', prompt: 'Drag to draw the grid' },
  {
    tool: 'suggest',
    icon: WandSparkles,
    label: 'Suggest AOIs from fixation clusters',
    needs: 'edit',
    prompt: 'Click a cluster to keep it',
  },
  { tool: 'note', icon: MapPin, label: 'Pin a note', needs: 'comment', prompt: 'Click a point, or drag over a region' },
];

export function GridOptions(): ReactNode {
  const { grid } = useLocal();
  const size = useStore(grid);
  const { stimulus } = useScene();
  const edits = useAoiEdits();
  return (
    <div className="toolbar tool-options">
      {(['columns', 'rows'] as const).map((side) => (
        <label key={side} className="row">
          {side === 'columns' ? 'Columns' : 'Rows'}
          <input
            className="input"
            type="number"
            min={1}
            max={MAX_GRID_CELLS_ACROSS}
            defaultValue={size[side]}
            onChange={({ target }) =>
              grid.set({ ...size, [side]: clamp(Math.round(target.valueAsNumber) || 1, 1, MAX_GRID_CELLS_ACROSS) })
            }
          />
        </label>
      ))}
      <button
        className="button small"
        onClick={() => edits.create({ type: 'rect', x: 0, y: 0, ...stimulus.size }, true)}
      >
        Cover the stimulus
      </button>
    </div>
  );
}

export function Toolbar({
  viewport,
  frame,
  onTool,
  onPlace,
  settings,
  set,
}: ViewProps<StimulusSettings> & {
  viewport: Viewport;
  frame(framing: Framing): void;
  onTool(): void;
  onPlace(): void;
}): ReactNode {
  const { study } = useStudy();
  const local = useLocal();
  const current = useStore(local.tool);
  const { pool } = useScene();
  return (
    <div className="stimulus-tools row" role="toolbar" aria-label="Stimulus tools">
      {TOOLS.filter(({ needs }) => study.can[needs] && !(pool && needs === 'edit')).map(({ tool, icon, label }) => (
        <IconButton
          key={tool}
          icon={icon}
          label={label}
          aria-pressed={tool === current}
          onClick={() => {
            local.tool.set(tool);
            onTool();
          }}
        />
      ))}
      <span className="grow clip muted">{TOOLS.find(({ tool }) => tool === current)?.prompt}</span>
      <Select
        bare
        label="Layer"
        value={settings.layer}
        options={LAYER_NAMES.map((layer) => [layer, LAYERS[layer]])}
        onChange={(layer) => set('layer', layer)}
      />
      {study.can.edit && !pool && <MediaMenu onPlace={onPlace} />}
      <IconButton
        className="when-roomy"
        icon={ZoomOut}
        label="Zoom out"
        onClick={() => frame(viewport.zoomed(1 / 1.5))}
      />
      <IconButton className="when-roomy" icon={ZoomIn} label="Zoom in" onClick={() => frame(viewport.zoomed(1.5))} />
      <IconButton icon={Scan} label="Show the whole stimulus" onClick={() => frame(WHOLE)} />
    </div>
  );
}
