// Turns a scene's shapes into canvas paths, in pixels.

import { Shape, Verb, VERB_NUMBERS } from './decode.js';

/** @import { Batch, Matrix, Rect, Shapes, Sketch } from './decode.js' */

const ARROW_LENGTH = 7;
const CROSSED = 8;

/**
 * First `inner`, then `outer`.
 * @param {Matrix} outer
 * @param {Matrix} inner
 * @returns {Matrix}
 */
function compose([a, b, c, d, e, f], inner) {
  const [g, h, i, j, k, l] = inner;
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

/** @param {Matrix} m */
export function scaleOf(m) {
  return Math.sqrt(Math.abs(m[0] * m[3] - m[1] * m[2]));
}

/**
 * Visits every batch in painting order, once for each copy of its group.
 * @param {Sketch} sketch
 * @param {Matrix} matrix
 * @param {(batch: Batch, matrix: Matrix, element: number) => void} visit Its element is the outermost placement's, or 0.
 * @param {number} [element]
 */
export function walk(sketch, matrix, visit, element = 0) {
  for (const { group, matrix: [a, b, c, d, e, f], steps, columns, rows, element: own } of sketch.placements) {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const [x, y] = [e + column * steps[0] + row * steps[2], f + column * steps[1] + row * steps[3]];
        walk(group, compose(matrix, [a, b, c, d, x, y]), visit, element || own);
      }
    }
  }
  for (const batch of sketch.batches) visit(batch, matrix, element);
}

/**
 * The box round an item; for text, just its point.
 * @param {Batch} batch
 * @param {number} index
 * @param {Matrix} m
 * @returns {Rect}
 */
export function boundsOf({ shape, numbers: n, starts }, index, m) {
  let at = starts[index];
  let [left, top, right, bottom] = [n[at], n[at + 1], n[at], n[at + 1]];
  if (shape === Shape.Box) [right, bottom] = [left + n[at + 2], top + n[at + 3]];
  else if (shape === Shape.Circle) [left, top, right, bottom] = [left - n[at + 2], top - n[at + 2], left + n[at + 2], top + n[at + 2]];
  else if (shape === Shape.Line || shape === Shape.Curve) [right, bottom] = [n[at + 2], n[at + 3]];
  else if (shape === Shape.Path) {
    [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    while (n[at] !== Verb.End) {
      for (const end = at + 1 + VERB_NUMBERS[n[at++]]; at < end; at += 2) {
        [left, top, right, bottom] = [Math.min(left, n[at]), Math.min(top, n[at + 1]), Math.max(right, n[at]), Math.max(bottom, n[at + 1])];
      }
    }
  }
  const [x1, y1] = [m[0] * left + m[2] * top + m[4], m[1] * left + m[3] * top + m[5]];
  const [x2, y2] = [m[0] * right + m[2] * bottom + m[4], m[1] * right + m[3] * bottom + m[5]];
  return { x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) };
}

/**
 * The centre of each element's first shape.
 * @param {{ layers: Sketch[] }} scene
 * @param {Matrix} matrix
 */
export function placesOf({ layers }, matrix) {
  /** @type {Map<number, { x: number, y: number }>} */
  const places = new Map();
  for (const layer of layers) {
    walk(layer, matrix, (batch, m, placed) => {
      batch.elements.forEach((own, index) => {
        const element = placed || own;
        if (element && !places.has(element)) {
          const { x, y, width, height } = boundsOf(batch, index, m);
          places.set(element, { x: x + width / 2, y: y + height / 2 });
        }
      });
    });
  }
  return places;
}

/** Collects shapes of one style. */
export class Tracing {
  shapes = new Path2D();

  /**
   * Strokes that are never filled: arrowheads, and the crosses on contacts.
   * @type {Path2D | undefined}
   */
  marks;

  /**
   * @param {Shapes} batch
   * @param {number} index
   * @param {Matrix} m
   */
  add(batch, index, m) {
    const { shape, numbers: n, style } = batch;
    const at = batch.starts[index];
    if (shape === Shape.Box) {
      this.#box(boundsOf(batch, index, m), style.radius * scaleOf(m), style.pattern === CROSSED);
    } else if (shape === Shape.Circle) {
      const [x, y, radius] = [m[0] * n[at] + m[2] * n[at + 1] + m[4], m[1] * n[at] + m[3] * n[at + 1] + m[5], Math.abs(n[at + 2]) * scaleOf(m)];
      this.shapes.moveTo(x + radius, y);
      this.shapes.arc(x, y, radius, 0, 2 * Math.PI);
    } else if (shape === Shape.Path) {
      this.#follow(n, at, m, style.arrow);
    } else {
      const middle = (n[at] + n[at + 2]) / 2;
      const way = shape === Shape.Line ? [Verb.Line] : [Verb.Cubic, middle, n[at + 1], middle, n[at + 3]];
      this.#follow([Verb.Move, n[at], n[at + 1], ...way, n[at + 2], n[at + 3], Verb.End], 0, m, style.arrow);
    }
  }

  /**
   * @param {Rect} box
   * @param {number} radius
   * @param {boolean} crossed
   */
  #box({ x, y, width, height }, radius, crossed) {
    if (radius >= 1) this.shapes.roundRect(x, y, width, height, radius);
    else this.shapes.rect(x, y, width, height);
    if (crossed) {
      this.marks ??= new Path2D();
      this.marks.moveTo(x, y);
      this.marks.lineTo(x + width, y + height);
      this.marks.moveTo(x + width, y);
      this.marks.lineTo(x, y + height);
    }
  }

  /**
   * @param {ArrayLike<number>} n
   * @param {number} at
   * @param {Matrix} m
   * @param {boolean} arrow
   */
  #follow(n, at, m, arrow) {
    /** @type {number[]} */
    const p = [];
    for (let verb = n[at++]; verb !== Verb.End; verb = n[at++]) {
      const i = p.length;
      for (const end = at + VERB_NUMBERS[verb]; at < end; at += 2) {
        p.push(m[0] * n[at] + m[2] * n[at + 1] + m[4], m[1] * n[at] + m[3] * n[at + 1] + m[5]);
      }
      if (verb === Verb.Move) this.shapes.moveTo(p[i], p[i + 1]);
      else if (verb === Verb.Line) this.shapes.lineTo(p[i], p[i + 1]);
      else if (verb === Verb.Cubic) this.shapes.bezierCurveTo(p[i], p[i + 1], p[i + 2], p[i + 3], p[i + 4], p[i + 5]);
      else this.shapes.closePath();
    }
    if (arrow) {
      const [fromX, fromY, x, y] = p.slice(-4);
      const angle = Math.atan2(fromY - y, fromX - x);
      this.marks ??= new Path2D();
      this.marks.moveTo(x + ARROW_LENGTH * Math.cos(angle + 0.45), y + ARROW_LENGTH * Math.sin(angle + 0.45));
      this.marks.lineTo(x, y);
      this.marks.lineTo(x + ARROW_LENGTH * Math.cos(angle - 0.45), y + ARROW_LENGTH * Math.sin(angle - 0.45));
    }
  }
}
