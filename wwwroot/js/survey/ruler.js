// The ruler's drag: its ends snap to what is drawn, and its length shows as it goes. The lab keeps the finished ruler.

import { Shape, Verb, VERB_NUMBERS } from '../scene/decode.js';
import { boundsOf, walk } from '../scene/geometry.js';
import { FONT, role } from '../theme.js';
import { inUnits, unitsOf } from './units.js';

/** @import { Overlay, Pane } from '../canvas/pane.js' */
/** @import { Drag } from '../canvas/pointer.js' */
/** @import { Batch, Matrix, Point } from '../scene/decode.js' */

/** In pixels. */
const REACH = 9;

/**
 * @param {Batch} batch
 * @param {number} index
 * @param {Matrix} m
 * @returns {Point[]} The corners of a box or a path, in pixels. A box that is a mark, and so has an element, counts as its centre.
 */
function cornersOf(batch, index, m) {
  if (batch.shape === Shape.Box) {
    const { x, y, width, height } = boundsOf(batch, index, m);
    const isMark = batch.elements[index] !== 0 && Math.min(width, height) > 0 && Math.min(width, height) < REACH;
    if (isMark) return [{ x: x + width / 2, y: y + height / 2 }];
    return [{ x, y }, { x: x + width, y }, { x: x + width, y: y + height }, { x, y: y + height }];
  }

  const [corners, n] = [/** @type {Point[]} */ ([]), batch.numbers];
  for (let at = batch.starts[index]; batch.shape === Shape.Path && n[at] !== Verb.End; at += 1 + VERB_NUMBERS[n[at]]) {
    if (VERB_NUMBERS[n[at]] === 2) corners.push({ x: m[0] * n[at + 1] + m[2] * n[at + 2] + m[4], y: m[1] * n[at + 1] + m[3] * n[at + 2] + m[5] });
  }
  return corners;
}

/**
 * @param {Point} point
 * @param {Point} from
 * @param {Point} to
 */
function nearestOnEdge(point, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = Math.max(0, Math.min(1, ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1)));
  return { x: from.x + share * dx, y: from.y + share * dy };
}

/**
 * The nearest corner within reach, or else the nearest edge, or else the nearest whole unit.
 * @param {Pane} pane
 * @param {Point} pixel
 * @returns {Point} In the lab's coordinates.
 */
function snap(pane, pixel) {
  const corner = { at: pixel, distance: REACH };
  const edge = { at: pixel, distance: REACH };
  /**
   * @param {typeof corner} best
   * @param {Point} at
   */
  const offer = (best, at) => {
    const distance = Math.hypot(at.x - pixel.x, at.y - pixel.y);
    if (distance < best.distance) Object.assign(best, { at, distance });
  };

  for (const layer of pane.scene?.layers ?? []) {
    walk(layer, pane.matrix, (batch, m) => batch.elements.forEach((_, index) => cornersOf(batch, index, m).forEach((at, number, all) => {
      offer(corner, at);
      offer(edge, nearestOnEdge(pixel, at, all[(number + 1) % all.length]));
    })));
  }

  const { x, y } = pane.toScene(corner.distance < REACH ? corner.at : edge.at);
  return { x: Math.round(x), y: Math.round(y) };
}

/**
 * @param {Pane} pane
 * @param {Point} pixel Where the drag began.
 * @param {(event: PointerEvent, from: Point, to: Point) => void} done Is given the two ends in the lab's coordinates.
 * @returns {Drag}
 */
export function measure(pane, pixel, done) {
  const from = snap(pane, pixel);
  let to = from;

  /** @type {Overlay} */
  const preview = (context) => {
    const [a, b, dx, dy] = [pane.toPixels(from), pane.toPixels(to), to.x - from.x, from.y - to.y];
    const path = new Path2D(`M${a.x} ${a.y}L${b.x} ${b.y}`);
    for (const end of [a, b]) path.rect(end.x - 3, end.y - 3, 6, 6);
    Object.assign(context, { strokeStyle: role('accent'), lineWidth: 1.5 });
    context.stroke(path);

    const toLeft = b.x > pane.width / 2;
    Object.assign(context, { font: `600 12px ${FONT}`, textAlign: toLeft ? 'right' : 'left' });
    Object.assign(context, { strokeStyle: role('canvas'), fillStyle: role('text'), lineWidth: 3 });
    [inUnits(unitsOf(pane), Math.hypot(dx, dy)), `dx ${dx}  dy ${dy}`].forEach((line, index) => {
      const at = /** @type {const} */ ([line, b.x + (toLeft ? -12 : 12), Math.max(40, b.y) - 24 + 15 * index]);
      context.strokeText(...at);
      context.fillText(...at);
    });
  };

  pane.overlays.add(preview);
  return {
    move(now, shift) {
      to = snap(pane, now);
      if (shift) to = Math.abs(now.x - pixel.x) > Math.abs(now.y - pixel.y) ? { x: to.x, y: from.y } : { x: from.x, y: to.y };
      pane.repaint();
    },
    end(event) {
      pane.overlays.delete(preview);
      pane.repaint();
      if (event) done(event, from, to);
    },
  };
}
