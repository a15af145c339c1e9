// A figure is made from a second copy of a view, laid out off screen "on paper": light, whole and without controls.
import { createContext } from 'react';

export const PaperContext = createContext(false);

/** Device pixels for each CSS pixel of a canvas. On paper, those of the figure's resolution. */
export function densityOf(canvas: HTMLCanvasElement): number {
  const paper = canvas.closest<HTMLElement>('.paper');
  return paper ? Number(paper.dataset.density) : Math.min(devicePixelRatio, 2);
}

/** How to draw a canvas as SVG, in its CSS pixels. One that is not here goes into a figure as an image. */
export const drawings = new WeakMap<HTMLCanvasElement, () => string>();
