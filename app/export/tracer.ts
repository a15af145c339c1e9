// Turns a laid-out view into SVG: boxes become rectangles, words text, and canvases whatever they can give. Libraries
// that do this wrap the HTML in a foreignObject, which drawing programs and publishers cannot read.
import { escape, imageOf, paintOf, plainColor, tag, type Attributes } from '@/app/charts/svg-markup';
import { drawings } from '@/app/ui/paper';
import { copySvg } from './svg-copy';

/** Where Inter's baseline is, from the top of its line. */
const BASELINE = 0.8;
const RAMP_STEPS = 12;

type ScreenBox = { x: number; y: number; width: number; height: number };

export class Tracer {
  /** The addresses of the images within the traced figure. */
  readonly addresses = new Set<string>();
  private readonly origin: DOMRect;
  private ids = 0;

  constructor(private readonly root: HTMLElement) {
    this.origin = root.getBoundingClientRect();
  }

  private boxOf({ x, y, width, height }: DOMRect): ScreenBox {
    return { x: x - this.origin.x, y: y - this.origin.y, width, height };
  }

  trace(element: Element = this.root): string {
    const style = getComputedStyle(element);
    if (style.display === 'none' || style.opacity === '0' || style.visibility === 'hidden') return '';
    const box = this.boxOf(element.getBoundingClientRect());
    if (element instanceof SVGElement) return this.frame(box, style) + copySvg(element, this.addresses, box);
    let content: string;
    if (element instanceof HTMLCanvasElement) content = tag('svg', box, drawings.get(element)?.() ?? imageOf(element));
    else if (element instanceof HTMLImageElement) {
      this.addresses.add(element.src);
      content = tag('image', { ...box, 'xlink:href': element.src });
    } else
      content = [...element.childNodes]
        .map((child) => (child instanceof Element ? this.trace(child) : this.words(child, element, style)))
        .join('');
    const overflows = element.scrollWidth > element.clientWidth + 1 || element.scrollHeight > element.clientHeight + 1;
    if (content && overflows && style.overflow !== 'visible' && style.textOverflow !== 'ellipsis') {
      const id = `clip${this.ids++}`;
      content = tag('clipPath', { id }, tag('rect', box)) + tag('g', { 'clip-path': `url(#${id})` }, content);
    }
    content = this.frame(box, style) + content;
    return content && style.opacity !== '1' ? tag('g', { opacity: style.opacity }, content) : content;
  }

  /** The background and the borders. */
  private frame(box: ScreenBox, style: CSSStyleDeclaration): string {
    const radius =
      Number.parseFloat(style.borderTopLeftRadius) * (style.borderTopLeftRadius.endsWith('%') ? box.height / 100 : 1);
    const shape = { ...box, rx: Math.min(radius, box.height / 2, box.width / 2) || undefined };
    const isSeen = (color: string): boolean => plainColor(color)[1] > 0;
    const { x, y, width, height } = box;
    const lines = {
      top: [x, y, x + width, y],
      bottom: [x, y + height, x + width, y + height],
      left: [x, y, x, y + height],
      right: [x + width, y, x + width, y + height],
    };
    const borders = Object.entries(lines).flatMap(([side, [x1, y1, x2, y2]]) => {
      const px = Number.parseFloat(style.getPropertyValue(`border-${side}-width`));
      const color = style.getPropertyValue(`border-${side}-color`);
      return px > 0 && isSeen(color)
        ? [{ ends: { x1, y1, x2, y2 }, look: { ...paintOf('stroke', color), 'stroke-width': px } }]
        : [];
    });
    return [
      isSeen(style.backgroundColor) ? tag('rect', { ...shape, ...paintOf('fill', style.backgroundColor) }) : '',
      style.backgroundImage.startsWith('linear-gradient') ? this.ramp(shape, style) : '',
      ...(borders.length === 4
        ? [tag('rect', { ...shape, fill: 'none', ...borders[0].look })]
        : borders.map(({ ends, look }) => tag('line', { ...ends, ...look }))),
    ].join('');
  }

  /** A gradient from left to right. SVG blends in sRGB only, so stops are added between those that are given. */
  private ramp(
    shape: ScreenBox,
    { backgroundImage, backgroundSize, backgroundPositionY }: CSSStyleDeclaration,
  ): string {
    const space = /in (\w+)/.exec(backgroundImage)?.[1] ?? 'srgb';
    const given = [...backgroundImage.matchAll(/((?:rgba?|oklab|oklch|lab|color)\([^)]*\))(?: ([\d.]+)%)?/g)];
    let reached = 0;
    const offsets = given.map(
      ([, , percent], i) =>
        (reached = Math.max(reached, percent ? Number(percent) : given[0][2] ? 0 : (100 * i) / (given.length - 1))),
    );
    const stops = given.slice(1).flatMap(([, color], i) =>
      Array.from({ length: RAMP_STEPS + 1 }, (_, step) => {
        const share = step / RAMP_STEPS;
        const [hex, alpha] = plainColor(`color-mix(in ${space}, ${color} ${100 * share}%, ${given[i][1]})`);
        return tag('stop', {
          offset: `${(offsets[i] + share * (offsets[i + 1] - offsets[i])).toFixed(1)}%`,
          'stop-color': hex,
          'stop-opacity': alpha,
        });
      }),
    );
    const id = `ramp${this.ids++}`;
    const lengthOf = (text: string | undefined, whole: number, usual: number): number => {
      const value = Number.parseFloat(text ?? '');
      return Number.isNaN(value) ? usual : /^[\d.]+%/.test(text ?? '') ? (whole * value) / 100 : value;
    };
    const [across, down] = backgroundSize.split(',')[0].split(' ');
    const [width, height] = [lengthOf(across, shape.width, shape.width), lengthOf(down, shape.height, shape.height)];
    const y = shape.y + lengthOf(backgroundPositionY, shape.height - height, 0);
    return (
      tag('linearGradient', { id }, stops.join('')) + tag('rect', { ...shape, y, width, height, fill: `url(#${id})` })
    );
  }

  /** One element for each line. */
  private words(node: Node, parent: Element, style: CSSStyleDeclaration): string {
    const range = new Range();
    const isUpright = style.writingMode.startsWith('horizontal');
    const limit =
      style.textOverflow === 'ellipsis' && parent.scrollWidth > parent.clientWidth
        ? this.boxOf(parent.getBoundingClientRect())
        : undefined;
    const lines: { box: ScreenBox; text: string }[] = [];
    for (const { 0: part, index } of (node.textContent ?? '').matchAll(limit ? /./gsu : /\S+\s*/g)) {
      range.setStart(node, index);
      range.setEnd(node, index + (limit ? part : part.trimEnd()).length);
      const box = this.boxOf(range.getBoundingClientRect());
      const line = lines.at(-1);
      if (limit && box.x + box.width > limit.x + limit.width - 8) {
        if (line) line.text += '…';
        break;
      }
      if (line && (!isUpright || Math.abs(line.box.y - box.y) < 2)) line.text += part;
      else lines.push({ box, text: part });
    }
    const look: Attributes = {
      ...paintOf('fill', style.color),
      'font-size': style.fontSize,
      'font-weight': style.fontWeight,
      style: style.fontVariantNumeric === 'normal' ? undefined : `font-variant-numeric:${style.fontVariantNumeric}`,
    };
    range.selectNode(node);
    const whole = this.boxOf(range.getBoundingClientRect());
    const upwards = `translate(${whole.x + BASELINE * whole.width} ${whole.y + whole.height}) rotate(-90)`;
    return lines
      .map(({ box, text }) =>
        tag(
          'text',
          { ...(isUpright ? { x: box.x, y: box.y + BASELINE * box.height } : { transform: upwards }), ...look },
          escape(text.trim()),
        ),
      )
      .join('');
  }
}
