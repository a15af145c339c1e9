// From a file's own positions to pixels from the screen's top left corner.
import type { Size } from '@/engine/recording/scanpath';
import type { ReadContext } from './format';
import type { Coordinates } from './options';
import { formatSize, pixelsPerDegree, USUAL_SCREEN, type Geometry } from './units';

export const COORDINATE_NAMES: Record<Coordinates, string> = {
  'top-left': 'from the top left',
  'bottom-left': 'from the bottom left',
  centre: 'pixels from the centre, y up',
  'centre-down': 'pixels from the centre, y down',
  height: 'screen heights from the centre',
  norm: '−1 to 1 across the screen',
  degrees: 'degrees from the centre',
};

/** A position on the screen is `offset + scale × value` along each axis. */
export interface Axes {
  scale: [x: number, y: number];
  offset: [x: number, y: number];
  screen: Size;
}

/** Whether positions between 0 and 1 can be taken for fractions of the screen. */
export const mayBeFractions = (coordinates: Coordinates = 'top-left'): boolean => coordinates.endsWith('left');

/** Undefined for positions that count from the top left already. */
export function axesOf(coordinates: Coordinates, geometry: Geometry, context: ReadContext): Axes | undefined {
  const { options, log } = context;
  log.settle('coordinates', COORDINATE_NAMES[coordinates]);
  if (coordinates === 'top-left') return undefined;
  const screen = options.screen ?? geometry.screen ?? USUAL_SCREEN;
  const { width, height } = screen;
  log.settle('screen', formatSize(screen));
  if (screen === USUAL_SCREEN)
    log.warn(
      `Where positions lie depends on the screen, which is assumed to have ${formatSize(screen)} pixels. If that is wrong, set the screen size (--screen).`,
    );
  if (coordinates === 'bottom-left') return { scale: [1, -1], offset: [0, height], screen };
  const offset: Axes['offset'] = [width / 2, height / 2];
  if (coordinates === 'centre-down') return { scale: [1, 1], offset, screen };
  if (coordinates === 'norm') return { scale: [width / 2, -height / 2], offset, screen };
  const unit = coordinates === 'centre' ? 1 : coordinates === 'height' ? height : pixelsPerDegree(geometry, context);
  return { scale: [unit, -unit], offset, screen };
}
