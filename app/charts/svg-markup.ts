// Writing SVG as text.

export const escape = (text: string): string =>
  text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/[^\P{Cc}\t\n]|\p{Cs}/gu, ' ');

export const short = (value: number): number => Math.round(value * 100) / 100;

export type Attributes = Record<string, string | number | undefined>;

/** `content` is markup. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? short(value) : escape(value)}"`,
  );
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

export const hexOf = (bytes: ArrayLike<number>, at = 0): string =>
  `#${[0, 1, 2]
    .map((i) =>
      Math.round(bytes[at + i])
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

export const imageOf = (canvas: HTMLCanvasElement): string =>
  tag('image', {
    width: canvas.clientWidth,
    height: canvas.clientHeight,
    preserveAspectRatio: 'none',
    'xlink:href': canvas.toDataURL(),
  });

const known = new Map<string, [hex: string, alpha: number]>();

/** Any CSS colour in the one form that every drawing program reads. */
export function plainColor(color: string): [hex: string, alpha: number] {
  const found = known.get(color);
  if (found) return found;
  const context = new OffscreenCanvas(2, 1).getContext('2d', { willReadFrequently: true });
  // Opaque as well, since a faint pixel has lost most of its colour's digits.
  [`rgb(from ${color} r g b / 1)`, color].forEach(
    (fillStyle, x) => context && Object.assign(context, { fillStyle }).fillRect(x, 0, 1, 1),
  );
  const bytes = context?.getImageData(0, 0, 2, 1).data ?? new Uint8ClampedArray(8);
  const plain: [string, number] = [hexOf(bytes), bytes[7] / 255];
  known.set(color, plain);
  return plain;
}

export function paintOf(property: 'fill' | 'stroke', color: string): Attributes {
  const [hex, alpha] = plainColor(color);
  return { [property]: hex, [`${property}-opacity`]: alpha < 1 ? alpha : undefined };
}
