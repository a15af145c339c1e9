import type { Object3D } from 'three';
import type { Point } from '@/engine/aoi/shape';

/** From the scene's x and y to the canvas's CSS pixels. */
export type Project = (x: number, y: number) => Point;

/** Marks that can also be drawn as SVG, in a flat scene. */
export interface Vector extends Object3D {
  toSvg(project: Project): string;
}

export const isVector = (object: Object3D): object is Vector => 'toSvg' in object;
