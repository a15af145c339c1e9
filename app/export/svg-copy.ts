// Copies an SVG element of the page, with what the style sheets say written into its attributes.
import { escape, plainColor, tag, type Attributes } from '@/app/charts/svg-markup';

// prettier-ignore
const INHERITED = [
  'fill', 'fill-opacity', 'fill-rule', 'stroke', 'stroke-opacity', 'stroke-width', 'stroke-dasharray', 'stroke-linecap',
  'stroke-linejoin', 'paint-order', 'font-size', 'font-weight', 'font-style', 'text-anchor', 'dominant-baseline', 'visibility',
];
/** With the value that needs no mention. */
const OWN = { opacity: '1', 'vector-effect': 'none' };
const LEFT_OUT = /^(class|style|role|tabindex|cursor|pointer-events|xmlns|aria-.*|data-.*)$/;

function lookOf(style: CSSStyleDeclaration): Attributes {
  const look: Attributes = Object.fromEntries(INHERITED.map((name) => [name, style.getPropertyValue(name)]));
  for (const name of ['fill', 'stroke']) {
    if (/^(none|url)/.test(String(look[name]))) continue;
    const [hex, alpha] = plainColor(String(look[name]));
    Object.assign(look, { [name]: hex, [`${name}-opacity`]: alpha * Number(look[`${name}-opacity`]) });
  }
  return look;
}

/** `place` takes the place of the element's own attributes. `addresses` collects those of images, to be embedded. */
export function copySvg(
  element: Element,
  addresses: Set<string>,
  place: Attributes = {},
  outer: Attributes = {},
): string {
  const style = getComputedStyle(element);
  const name = element.localName;
  if ((style.display === 'none' && !['defs', 'symbol', 'clipPath'].includes(name)) || name === 'title') return '';
  const attributes: Attributes = {};
  for (const { name: key, value } of element.attributes) {
    if (key === 'href' && !value.startsWith('#')) addresses.add(value);
    if (!LEFT_OUT.test(key)) attributes[key === 'href' ? 'xlink:href' : key] = value;
  }
  const look = lookOf(style);
  for (const [key, value] of Object.entries(look)) attributes[key] = value === outer[key] ? undefined : value;
  for (const [key, usual] of Object.entries(OWN))
    attributes[key] = style.getPropertyValue(key) === usual ? undefined : style.getPropertyValue(key);
  if (name === 'svg' && style.overflow === 'visible') attributes.overflow = 'visible';
  if (name === 'stop') attributes['stop-color'] = plainColor(style.stopColor)[0];
  if (style.filter.startsWith('grayscale')) attributes.style = `filter:${style.filter}`;
  const content = [...element.childNodes].map((child) =>
    child instanceof Element ? copySvg(child, addresses, {}, look) : escape(child.textContent ?? ''),
  );
  return tag(name, { ...attributes, ...place }, content.join(''));
}
