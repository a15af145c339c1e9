import { useEffect, useState, type ReactNode } from 'react';
import { useAction } from '@/app/client/use-action';
import { useStudy } from '@/app/model/study';
import { Dialog } from '@/app/ui/dialog';
import { Notice, Working } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { fileName, saveFile } from '@/app/ui/files';
import type { Panel } from '@/collab/study/boards';
import { formatNumber } from '@/engine/number-format';
import { asDataUrl, pixelsAt, pngBlob, PX_PER_MM, svgBlob } from './figure-file';
import { FigureRenderer, type Figure } from './figure-renderer';

const WIDTHS = [
  ['85', '85 mm, one column'],
  ['130', '130 mm'],
  ['180', '180 mm, a page'],
  ['250', '250 mm, a slide'],
] as const;
const SHAPES = [
  ['0.42', 'Strip, 12:5'],
  ['0.5625', 'Wide, 16:9'],
  ['0.75', 'Landscape, 4:3'],
  ['1', 'Square'],
  ['1.25', 'Upright, 4:5'],
] as const;
const RESOLUTIONS = [
  ['150', '150 dpi, for screens'],
  ['300', '300 dpi, for print'],
  ['600', '600 dpi, for line art'],
] as const;

export function FigureDialog({ panel, onClose }: { panel: Panel; onClose(): void }): ReactNode {
  const { study } = useStudy();
  const [chosen, choose] = useState({ width: '180', shape: '0.75', dpi: '300' });
  const [made, setMade] = useState<{ figure: Figure; of: object }>();
  const [preview, setPreview] = useState<string>();
  const figure = made?.of === chosen ? made.figure : undefined;
  const picture = figure && 'picture' in figure ? figure.picture : undefined;
  useEffect(() => void (picture && asDataUrl(svgBlob(picture)).then(setPreview)), [picture]);
  const width = Math.round(Number(chosen.width) * PX_PER_MM);
  const dpi = Number(chosen.dpi);
  const size = { width, height: Math.round(width * Number(chosen.shape)) };
  const save = useAction(async (type: 'svg' | 'png') => {
    if (picture)
      saveFile(
        `${fileName(study.name, figure?.title ?? '')}.${type}`,
        type === 'svg' ? svgBlob(picture) : await pngBlob(picture, dpi),
      );
  });
  const pixels = picture && pixelsAt(picture, dpi);

  return (
    <Dialog
      title="Export as a figure"
      description="With its legend, your selection and your zoom, in the light theme. In the SVG, marks and words stay editable."
      width={900}
      onClose={onClose}
      footer={(['svg', 'png'] as const).map((type) => (
        <button
          key={type}
          className="button primary"
          disabled={!picture || save.isPending}
          onClick={() => save.mutate(type)}
        >
          Save {type.toUpperCase()}
        </button>
      ))}
    >
      <div className="figure-dialog">
        <div className="figure-preview">
          {!figure ? (
            <Working label="Drawing the figure…" />
          ) : (
            picture && <img src={preview} alt={`${figure.title}: ${figure.subject}`} />
          )}
        </div>
        <div className="stack">
          <Select
            label="Width"
            value={chosen.width}
            options={WIDTHS}
            onChange={(next) => choose({ ...chosen, width: next })}
          />
          <Select
            label="Shape"
            value={chosen.shape}
            options={SHAPES}
            onChange={(shape) => choose({ ...chosen, shape })}
          />
          <Select
            label="Resolution"
            value={chosen.dpi}
            options={RESOLUTIONS}
            onChange={(next) => choose({ ...chosen, dpi: next })}
          />
          {picture && pixels && (
            <p className="muted" role="status">
              {formatNumber(picture.width / PX_PER_MM)} × {formatNumber(picture.height / PX_PER_MM)} mm, or{' '}
              {formatNumber(pixels.width)} × {formatNumber(pixels.height)} pixels.
              {picture.width + picture.height > size.width + size.height + 1 &&
                ' It has grown, so that nothing is cut off.'}
            </p>
          )}
          {figure && 'fault' in figure && <Notice kind="error">{figure.fault}</Notice>}
        </div>
      </div>
      {!figure && (
        <FigureRenderer
          key={JSON.stringify(chosen)}
          panel={panel}
          size={size}
          dpi={dpi}
          onDone={(done) => setMade({ figure: done, of: chosen })}
        />
      )}
    </Dialog>
  );
}
