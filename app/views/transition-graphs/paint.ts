// A graph or a diff on a canvas, for the grid, which has too many for SVG.
import { interpolateLab } from 'd3-interpolate';
import { DIFF_RINGS } from '@/app/charts/transition-graph/diff';
import { INNER_RADIUS, RADIUS, type RadialLayout, type AngleSpan } from '@/app/charts/transition-graph/geometry';
import { arcState, isFaintSector, type Highlight } from '@/app/charts/transition-graph/highlight';
import { OTHER_AOI } from '@/app/model/scene';
import type { Paints } from '@/app/theme/use-paints';
import { formatNumber } from '@/engine/number-format';

const FINE_FROM_PX = 56;

/** Fills a square of `px`, leaving its corners to show the cell's colour. */
export function paintGraph(
  context: CanvasRenderingContext2D,
  { sectors, arcs, thinning }: RadialLayout,
  px: number,
  highlight: Highlight,
  paints: Paints,
): void {
  const scale = px / (2 * RADIUS + 26);
  context.transform(scale, 0, 0, scale, px / 2, px / 2);
  const disc = ([x, y]: readonly number[], radius: number, color: string): void => {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fillStyle = color;
    context.fill();
  };
  const band = ({ startAngle, endAngle }: AngleSpan, [inner, outer]: readonly number[], color: string): void => {
    context.beginPath();
    context.arc(0, 0, (inner + outer) / 2, startAngle - Math.PI / 2, endAngle - Math.PI / 2);
    context.lineWidth = outer - inner;
    context.strokeStyle = color;
    context.stroke();
  };
  disc([0, 0], RADIUS + 2, paints.of('surface'));
  for (const sector of sectors) {
    context.globalAlpha = isFaintSector(sector, highlight) ? 0.35 : 1;
    const color = sector.aoi === OTHER_AOI ? paints.of('other') : sector.aoi.color;
    band(sector, sector.sides ? DIFF_RINGS.aois : [INNER_RADIUS, RADIUS], color);
    sector.sides?.forEach((span, side) =>
      band(span, side ? DIFF_RINGS.outer : DIFF_RINGS.inner, paints.of(side ? 'second' : 'first')),
    );
  }
  const [first, second] = [paints.of('first'), paints.of('second')].map((end) =>
    interpolateLab(paints.of('even'), end),
  );
  for (const edge of arcs) {
    const lead = edge.sides?.lead;
    context.globalAlpha = arcState(edge, highlight) === 'faint' ? 0.12 : 0.9;
    context.strokeStyle = lead === undefined ? paints.of('ink-2') : lead > 0 ? first(lead) : second(-lead);
    // Never so thin that its colour is lost.
    context.lineWidth = (edge.width + Math.min(0.45, px / 80) / scale) * thinning;
    context.stroke(new Path2D(edge.path));
  }
  context.globalAlpha = 1;
  for (const { dwellMs, incoming, outgoing } of px < FINE_FROM_PX ? [] : sectors) {
    if (dwellMs === 0) continue;
    for (const [at, color] of [
      [incoming, '#fff'],
      [outgoing, '#000'],
    ] as const) {
      disc(at, 5 * thinning, paints.of('ink-2'));
      disc(at, 3.8 * thinning, color);
    }
  }
}

/** A similarity without its leading zero: in the middle of a square of `px`, or on a tab in its corner. */
export function paintSimilarity(
  context: CanvasRenderingContext2D,
  similarity: number,
  px: number,
  place: 'middle' | 'corner',
  paints: Paints,
): void {
  const text = formatNumber(similarity, 2).replace(/^0/, '').replace('1.00', '1');
  const fontPx = place === 'middle' ? Math.min(12, 0.52 * px) : Math.min(12, 6.5 + px / 18);
  context.font = `500 ${fontPx}px ${getComputedStyle(document.body).fontFamily}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  if (place === 'middle') {
    context.fillStyle = similarity > 0.55 === paints.dark ? '#000' : '#fff';
    context.fillText(text, px / 2, px / 2 + 0.5);
    return;
  }
  const width = 1.9 * fontPx;
  const height = fontPx + 1;
  context.fillStyle = paints.of('surface');
  context.fillRect(px - width, px - height, width, height);
  context.fillStyle = paints.of('ink-2');
  context.fillText(text, px - width / 2, px - height / 2 + 1);
}
