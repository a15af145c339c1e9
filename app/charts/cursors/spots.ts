// Where a chart has no mapping of its own, a cursor is placed on the mark under it: "a third of the way into the cell
// of p7 and Dwell time". That means the same at any window size, zoom or scroll.
import type { Point } from '@/engine/aoi/shape';

const SPOTS = '[data-spot], [aria-label], svg[viewBox]:not(.lucide), td, th, button';

/** Attributes for an unseen box that spans a chart's data, from the least to the greatest value on each axis. */
export const EXTENT = { 'data-spot': 'extent', style: { position: 'absolute', visibility: 'hidden' } } as const;

function nameOf(element: Element): string {
  const given = element.getAttribute('data-spot') ?? element.getAttribute('aria-label');
  if (given !== null) return given;
  if (element instanceof HTMLTableCellElement)
    return `${element.parentElement?.firstElementChild?.textContent}/${element.cellIndex}`;
  return element.textContent.slice(0, 60);
}

const namesakes = (scope: Element, name: string): Element[] =>
  [...scope.querySelectorAll(SPOTS)].filter((element) => nameOf(element) === name);

/** From a spot's own coordinates to the screen's: a picture's own, and else fractions of its box. */
function transformOf(spot: Element): DOMMatrix {
  const own = spot instanceof SVGSVGElement && spot.hasAttribute('viewBox') && spot.getScreenCTM();
  if (own) return new DOMMatrix([own.a, own.b, own.c, own.d, own.e, own.f]);
  const { left, top, width, height } = spot.getBoundingClientRect();
  return new DOMMatrix([width || 1, 0, 0, height || 1, left, top]);
}

function within(spot: Element, [x, y]: Point): Point {
  const point = transformOf(spot).inverse().transformPoint({ x, y });
  return [point.x, point.y];
}

function spotUnder(surface: Element, target: Element, screen: Point): Element | null {
  for (let element = target.parentElement && target; element && element !== surface; element = element.parentElement) {
    const extent = element.querySelector(':scope > [data-spot=extent]');
    if (extent && within(extent, screen).every((share) => share >= 0 && share <= 1)) return extent;
  }
  return target.closest('svg[viewBox]:not(.lucide)') ?? target.closest(SPOTS);
}

/** The spot is a path of names from the surface down, each with its number among equals. An empty one is the surface. */
export function locate(surface: Element, target: Element, screen: Point): { spot: string; x: number; y: number } {
  const inside = (element: Element | null | undefined): Element =>
    element && surface.contains(element) ? element : surface;
  const spot = inside(spotUnder(surface, target, screen));
  const steps: string[] = [];
  for (let element = spot; element !== surface;) {
    const scope = inside(element.parentElement?.closest(SPOTS));
    const name = nameOf(element);
    steps.unshift(`${namesakes(scope, name).indexOf(element)} ${name}`);
    element = scope;
  }
  const [x, y] = within(spot, screen);
  return { spot: steps.join('\0'), x, y };
}

/** In the surface's pixels. Null where this page does not show the spot, since a wrong place would mislead. */
export function place(surface: Element, { spot, x, y }: { spot?: string; x: number; y: number }): Point | null {
  let element: Element | undefined = surface;
  for (const step of spot ? spot.split('\0') : [])
    element &&= namesakes(element, step.slice(step.indexOf(' ') + 1)).at(Number.parseInt(step));
  if (!element) return null;
  const point = transformOf(element).transformPoint({ x, y });
  const { left, top } = surface.getBoundingClientRect();
  return [point.x - left, point.y - top];
}
