import { lab } from 'd3-color';
import type { ReactNode } from 'react';
import { shorten } from '@/app/charts/dwell-blocks';
import { pressable } from '@/app/ui/keys';
import { withTip, type Tip } from '@/app/ui/tip';
import type { Box } from '@/engine/aoi/shape';
import { groupBy } from '@/engine/recording/scanpath';
import type { PatternStep } from '@/engine/tree/search';
import { runOf, type TreeNode } from '@/engine/tree/tree';
import { count } from '@/engine/words';
import { outlinesOf, type IcicleBox } from './icicle-layout';

/** Thinner boxes are drawn together, one path for each colour. */
const PICKABLE_PX = 2;
const PICTURE_PX = 17;
const LINE_PX = 12;
const LETTER_PX = 5.4;

const arrowPath = ({ x, y, width, height }: Box): string =>
  `M${x} ${y}h${width * 0.45}l${width * 0.55} ${height / 2}l${-width * 0.55} ${height / 2}H${x}z`;

const pathOf = (box: IcicleBox): string =>
  box.node.onward ? arrowPath(box) : `M${box.x} ${box.y}h${box.width}v${box.height}H${box.x}z`;

/** A name on one line, or a word to a line. Null if it does not fit. */
function linesOf(name: string, width: number, height: number): string[] | null {
  const letters = (width - 3) / LETTER_PX;
  return (
    [[name], name.split(' ')].find(
      (lines) => lines.length * LINE_PX <= height && lines.every(({ length }) => length <= letters),
    ) ?? null
  );
}

interface LabelProps {
  box: IcicleBox;
  viewHeight: number;
  color: string;
  picture?: string;
}

/** A box's picture, with its name beside or below it, in the middle of the part of the box that is in view. */
function Label({ box: { node, x, y, width, ...box }, viewHeight, color, picture }: LabelProps): ReactNode {
  const top = Math.max(0, y);
  const height = Math.min(viewHeight, y + box.height) - top;
  const largest = Math.min(width - 3, height - 3, 110);
  const alone = picture && largest >= PICTURE_PX ? largest : 0;
  const beside = alone > 0 ? linesOf(node.aoi, width - alone - 3, height) : null;
  // A picture gives up a third of its size for the name, and no more.
  const below = beside ? null : linesOf(node.aoi, width, height - (alone && Math.max(PICTURE_PX, alone * 0.66) + 3));
  const letters = Math.floor((width - 3) / LETTER_PX);
  const lines =
    beside ?? below ?? (alone === 0 && letters >= 9 && height >= LINE_PX ? [shorten(node.aoi, letters)] : []);
  const textPx = lines.length * LINE_PX;
  const side = below ? Math.min(alone, Math.max(0, height - textPx - 3)) : alone;
  const pictureY = top + (height - side - (beside ? 0 : textPx)) / 2;
  const textY = beside ? top + (height - textPx) / 2 : pictureY + side;
  return (
    <>
      {side > 0 && (
        <use
          href={`#${picture}`}
          x={beside ? x + 1.5 : x + (width - side) / 2}
          y={pictureY}
          width={side}
          height={side}
        />
      )}
      {lines.map((line, i) => (
        <text
          key={i}
          x={x + (width + (beside ? side : 0)) / 2}
          y={textY + (i + 0.82) * LINE_PX}
          fill={color.startsWith('var') ? 'var(--ink)' : lab(color).l > 52 ? '#101116' : '#fff'}
        >
          {line}
        </text>
      ))}
    </>
  );
}

export interface IcicleProps {
  boxes: readonly IcicleBox[];
  columns: readonly number[];
  viewHeight: number;
  colorOf(aoi: string): string;
  /** The id of the SVG symbol with an AOI's thumbnail, if it has one. */
  pictureOf(aoi: string): string | undefined;
  /** The sequence to outline. */
  pattern: readonly PatternStep[] | null;
  tipOf(node: TreeNode): Tip;
  onPick(node: TreeNode): void;
}

export function Icicle({
  boxes,
  columns,
  viewHeight,
  colorOf,
  pictureOf,
  pattern,
  tipOf,
  onPick,
}: IcicleProps): ReactNode {
  const thin = groupBy(
    boxes.filter(({ height }) => height < PICKABLE_PX),
    ({ node }) => colorOf(node.aoi),
  );
  const outlines = pattern ? outlinesOf(boxes, columns, pattern) : [];
  // A frame around a sliver would only hide it.
  const framed = outlines.filter(({ itself, height }) => itself || height >= PICKABLE_PX);
  return (
    <>
      {[...thin].map(([color, own]) => (
        <path key={color} d={own.map(pathOf).join('')} fill={color} />
      ))}
      {boxes.map((box) => {
        if (box.height < PICKABLE_PX) return null;
        const { node } = box;
        const name = runOf(node).join(' → ');
        const itself = outlines.some(
          (own) => own.itself && own.y === box.y && Math.abs(own.x + own.width - box.x - box.width) < 0.01,
        );
        return (
          <g
            key={`${node.state}/${node.depth}`}
            className="tree-box"
            {...withTip(() => tipOf(node))}
            {...(node.onward
              ? { role: 'img', 'aria-label': `${name} in the next shot: ${node.count}` }
              : {
                  ...pressable(`${name}: ${node.count}`, itself, () => onPick(node)),
                  tabIndex: node.depth <= 3 ? 0 : -1,
                })}
          >
            <path d={pathOf(box)} fill={colorOf(node.aoi)} />
            {!node.onward && (
              <Label box={box} viewHeight={viewHeight} color={colorOf(node.aoi)} picture={pictureOf(node.aoi)} />
            )}
          </g>
        );
      })}
      {framed.map(({ itself, ...box }, i) => (
        <g key={i} className="tree-outline" data-itself={itself}>
          {box.height > 5 && <rect className="halo" {...box} />}
          <rect {...box} />
        </g>
      ))}
    </>
  );
}

/** The first column is easily taken for where the shot begins, so it says what it is. */
export function ColumnHeads({
  columns,
  y,
  hiddenLevels,
}: {
  columns: readonly number[];
  y: number;
  hiddenLevels: number;
}): ReactNode {
  return (
    <g className="tree-heads">
      {columns.slice(1).map((right, i) => {
        const width = right - columns[i];
        if (i === 0)
          return (
            <text key={i} x={right - width / 2} y={y} fontWeight={600}>
              <tspan y={y - 11}>Any</tspan>
              <tspan x={right - width / 2} y={y}>
                visit
              </tspan>
            </text>
          );
        return (
          width >= 13 && (
            <text key={i} x={right - width / 2} y={y}>
              {width >= 64 ? `then (${i + 1})` : width >= 23 ? 'then' : '›'}
            </text>
          )
        );
      })}
      {hiddenLevels > 0 && (
        <text x={columns.at(-1)} y={y - 11} textAnchor="end">
          {count(hiddenLevels, 'more column')}
        </text>
      )}
    </g>
  );
}
