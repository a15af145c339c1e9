import { useMutation } from '@tanstack/react-query';
import {
  Circle,
  ImagePlus,
  MapPin,
  MousePointer2,
  Pentagon,
  Scan,
  Square,
  ZoomIn,
  ZoomOut,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { messageOf } from '@/app/client/api';
import { useStore } from '@/app/client/use-store';
import { Importer } from '@/app/import/importer';
import { chooseFiles } from '@/app/ui/files';
import { IconButton } from '@/app/ui/icon-button';
import { useLocal } from '@/app/workspace/state/local';
import { useScene } from '@/app/workspace/state/scene';
import { useStudy } from '@/app/workspace/state/study';
import type { Tool } from './gestures';
import { WHOLE, type Framing, type Viewport } from './viewport';

const TOOLS: { tool: Tool; icon: LucideIcon; label: string; needs: 'comment' | 'edit'; prompt?: string }[] = [
  { tool: 'select', icon: MousePointer2, label: 'Select and move', needs: 'comment' },
  { tool: 'rect', icon: Square, label: 'Draw a rectangle', needs: 'edit', prompt: 'Drag to draw a rectangle' },
  { tool: 'ellipse', icon: Circle, label: 'Draw an ellipse', needs: 'edit', prompt: 'Drag to draw an ellipse' },
  {
    tool: 'polygon',
    icon: Pentagon,
    label: 'Draw a polygon',
    needs: 'edit',
    prompt: 'Click each corner, then the first again',
  },
  { tool: 'note', icon: MapPin, label: 'Pin a note', needs: 'comment', prompt: 'Click where the note belongs' },
];

function ImageButton(): ReactNode {
  const { study } = useStudy();
  const { stimulus } = useScene();
  const adding = useMutation({
    async mutationFn(files: File[]) {
      const importer = new Importer(study.id);
      try {
        const { draft, fault } = await importer.read(
          files,
          { options: {}, imageFor: stimulus.name },
          new AbortController().signal,
          () => {},
        );
        if (!draft) throw new Error(fault);
        await importer.commit(draft);
        for (const warning of draft.warnings) toast.warning(warning, { duration: 12_000 });
      } finally {
        importer.discard();
      }
    },
    onError: (error) => void toast.error(messageOf(error)),
  });
  const choose = (): void =>
    void chooseFiles({ accept: 'image/*' }).then((files) => files.length > 0 && adding.mutate(files));
  if (stimulus.image)
    return (
      <IconButton
        className="when-roomy"
        icon={ImagePlus}
        label="Replace the image"
        disabled={adding.isPending}
        onClick={choose}
      />
    );
  return (
    <button className="button small" disabled={adding.isPending} onClick={choose}>
      <ImagePlus />
      {adding.isPending ? 'Adding…' : 'Add image'}
    </button>
  );
}

export function Toolbar({
  viewport,
  frame,
  onTool,
}: {
  viewport: Viewport;
  frame(framing: Framing): void;
  onTool(): void;
}): ReactNode {
  const { study } = useStudy();
  const { stimulus } = useScene();
  const local = useLocal();
  const current = useStore(local.tool);
  return (
    <div className="stimulus-tools row" role="toolbar" aria-label="Stimulus tools">
      {TOOLS.filter(({ needs }) => study.can[needs]).map(({ tool, icon, label }) => (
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
      <span className="grow clip muted">
        {TOOLS.find(({ tool }) => tool === current)?.prompt ?? (stimulus.image ? '' : 'This stimulus has no image')}
      </span>
      {study.can.edit && <ImageButton />}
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
