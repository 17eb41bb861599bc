// Moves elements from where they were at the last tick to where they are now.

import { placesOf } from './geometry.js';

/** @import { Point, Route, Scene } from './decode.js' */

const CURVE_STEPS = 8;

/** The glide from one scene to the next. */
export class Glide {
  /**
   * For each element that moves, the points of its way and the distance to each.
   * @type {Map<number, { points: Point[], distances: number[] }>}
   */
  #ways = new Map();

  /**
   * @param {Scene} from
   * @param {Scene} to
   * @param {number} milliseconds
   */
  constructor(from, to, milliseconds) {
    this.started = performance.now();
    this.milliseconds = milliseconds;
    this.fades = to.layers.some((layer) => layer.fades);
    const before = glidingPlaces(from, to.origin);
    const routes = new Map(to.layers.flatMap((layer) => [...layer.routes]));
    for (const [element, end] of glidingPlaces(to, to.origin)) {
      const start = before.get(element);
      const points = [...(start ? [start] : []), ...pointsOf(routes.get(element)), end];
      let travelled = 0;
      const distances = points.map((point, at) => (travelled += at && Math.hypot(point.x - points[at - 1].x, point.y - points[at - 1].y)));
      if (travelled > 0) this.#ways.set(element, { points, distances });
    }
  }

  get isNeeded() {
    return this.fades || this.#ways.size > 0;
  }

  /** From 0 to 1. */
  get progress() {
    return Math.min(1, (performance.now() - this.started) / this.milliseconds);
  }

  /**
   * @param {number} element
   * @param {number} progress
   * @returns {Point | undefined} How far the element is from its place.
   */
  offset(element, progress) {
    const way = this.#ways.get(element);
    if (!way) return undefined;
    const { points, distances } = way;
    const last = points.length - 1;
    const travelled = progress * distances[last];
    let next = 1;
    while (next < last && distances[next] < travelled) next++;
    const share = (travelled - distances[next - 1]) / (distances[next] - distances[next - 1] || 1);
    const [a, b] = [points[next - 1], points[next]];
    return { x: a.x + (b.x - a.x) * share - points[last].x, y: a.y + (b.y - a.y) * share - points[last].y };
  }
}

/**
 * @param {Scene} scene
 * @param {Point} origin What to measure from.
 */
function glidingPlaces(scene, origin) {
  return placesOf({ layers: scene.layers.filter((layer) => layer.glides) }, [1, 0, 0, 1, scene.origin.x - origin.x, scene.origin.y - origin.y]);
}

/** @param {Route | undefined} route */
function pointsOf(route) {
  /** @type {Point[]} */
  const points = [];
  for (let at = 0; route && at < route.points.length; at += 2) {
    const [from, x, y] = [points.at(-1), route.points[at], route.points[at + 1]];
    for (let step = 1; route.curved && from && from.y !== y && step < CURVE_STEPS; step++) {
      const t = step / CURVE_STEPS;
      points.push({ x: from.x + (x - from.x) * (1.5 * t * (1 - t) + t ** 3), y: from.y + (y - from.y) * t * t * (3 - 2 * t) });
    }
    points.push({ x, y });
  }
  return points;
}
