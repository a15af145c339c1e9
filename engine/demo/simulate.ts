// Simulated route finding: search for both ends, trace a route with back-tracking, then check it in long jumps.
import { randomLcg, randomLogNormal, randomNormal } from 'd3-random';
import type { Point } from '@/engine/aoi/shape';
import { KEY_BOX, LINES, MAP_SIZE, type Route } from './network';

export interface SimulatedFixation {
  startMs: number;
  durationMs: number;
  x: number;
  y: number;
}

const STATIONS = LINES.flatMap((line) => line.stops.filter((stop) => stop[2]).map(([x, y]): Point => [x, y]));

/** One simulated person, with a pace, a scatter and a calibration error of their own. */
export class Viewer {
  private readonly random: () => number;
  private readonly normal: () => number;
  private readonly durationMs: () => number;
  private readonly scatterPx: number;
  private readonly offset: Point;
  private fixations: SimulatedFixation[] = [];

  constructor(random: () => number) {
    this.random = randomLcg(random());
    this.normal = randomNormal.source(this.random)();
    this.durationMs = randomLogNormal.source(this.random)(Math.log(225) + 0.12 * this.normal(), 0.36);
    this.scatterPx = 13 + 7 * this.random();
    this.offset = [7 * this.normal(), 7 * this.normal()];
  }

  private look([targetX, targetY]: Point, effort = 1, scatter = 1): void {
    const x = Math.round(targetX + this.offset[0] + this.normal() * this.scatterPx * scatter);
    const y = Math.round(targetY + this.offset[1] + this.normal() * this.scatterPx * scatter);
    const last = this.fixations.at(-1);
    // The main sequence: a saccade takes about 21 ms and 2.2 ms for each degree, here 40 px.
    const startMs = last ? last.startMs + last.durationMs + 21 + (2.2 * Math.hypot(x - last.x, y - last.y)) / 40 : 0;
    const durationMs = Math.max(70, Math.round(this.durationMs() * effort));
    this.fixations.push({ startMs: Math.round(startMs), durationMs, x, y });
  }

  private times(least: number, most: number, act: () => void): void {
    for (let n = least + Math.floor(this.random() * (most - least + 1)); n > 0; n--) act();
  }

  private find(target: Point): void {
    // Long saccades fall short, and a corrective one follows.
    const { x, y } = this.fixations[this.fixations.length - 1];
    this.look([x + 0.78 * (target[0] - x), y + 0.78 * (target[1] - y)], 0.65, 2.5);
    this.times(1, 2, () => this.look(target, 1.2));
  }

  private begin(): void {
    this.fixations = [];
    this.look([MAP_SIZE.width / 2, MAP_SIZE.height * 0.38], 0.9, 1.6);
  }

  follow({ stations, change }: Route): SimulatedFixation[] {
    const points = stations.map((station) => station.at);
    const changeAt = stations.findIndex((station) => station.name === change);
    const origin = points[0];
    const destination = points[points.length - 1];
    this.begin();
    this.find(origin);
    if (this.random() < 0.7) [destination, origin].forEach((end) => this.find(end));
    for (let i = 1; i < points.length; i++) {
      if (i === changeAt) {
        this.times(2, 3, () => this.look(points[i], 1.45));
        this.look(destination, 0.9);
        this.look(points[i], 1.2);
      } else if (i === points.length - 1) this.times(1, 3, () => this.look(destination, 1.3));
      else if (this.random() < 0.9) this.look(points[i]);
      if (i > 1 && this.random() < 0.16) [i - 1, i].forEach((back) => this.look(points[back], 0.85));
    }
    this.times(1, 3, () => {
      if (this.random() < 0.6) this.look(points[changeAt], 0.9);
      for (const stop of [origin, points[changeAt], destination]) this.look(stop, 1.1);
    });
    return this.fixations;
  }

  /** Someone who never settles on a route, and keeps going back to the key. */
  wander({ stations }: Route): SimulatedFixation[] {
    this.begin();
    this.find(stations[0].at);
    this.times(6, 7, () => {
      this.times(3, 5, () => this.look(STATIONS[Math.floor(this.random() * STATIONS.length)], 0.9, 3.5));
      this.times(2, 3, () => this.look([KEY_BOX.x + 130, KEY_BOX.y + 40 + this.random() * 150], 1.2));
    });
    return this.fixations;
  }
}
