// Finds the element under the pointer, and outlines elements.

import { Shape } from './decode.js';
import { boundsOf, scaleOf, Tracing, walk } from './geometry.js';
import { fontOf, moved } from './paint.js';

/** @import { Batch, Layer, Matrix, Point, Scene } from './decode.js' */
/** @import { Offsets } from './paint.js' */

/** In pixels: how near a thin or tiny thing the pointer must be. */
const REACH = 4;

const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext('2d'));

/**
 * The topmost element at a pixel.
 * @param {Scene} scene
 * @param {Matrix} matrix
 * @param {Point} at
 * @returns {{ element: number, layer: Layer } | undefined}
 */
export function pick(scene, matrix, at) {
  const [x, y] = [(at.x - matrix[4]) / matrix[0], (at.y - matrix[5]) / matrix[3]];
  for (const layer of scene.layers.toReversed().filter((each) => !each.fades)) {
    let element = layer.rasters.findLast(({ area }) => x >= area.x && x <= area.x + area.width && y >= area.y && y <= area.y + area.height)?.element;
    walk(layer, matrix, (batch, m, placed) => {
      batch.elements.forEach((own, index) => {
        if ((placed || own) && covers(batch, index, m, at)) element = placed || own;
      });
    });
    if (element) return { element, layer };
  }
  return undefined;
}

/**
 * Every shape of an element, as one path.
 * @param {Scene} scene
 * @param {Matrix} matrix
 * @param {number} element
 * @param {Offsets} [offsets]
 */
export function outlineOf(scene, matrix, element, offsets) {
  const tracing = new Tracing();
  for (const layer of scene.layers.filter((each) => !each.fades)) {
    const offset = layer.glides ? offsets?.(element) : undefined;
    const own = { batches: layer.batches, placements: layer.placements.filter((placement) => placement.element === element) };
    walk(own, matrix, (batch, m, placed) => {
      batch.elements.forEach((each, index) => {
        if ((placed || each) === element && 'style' in batch) tracing.add(batch, index, moved(m, matrix, offset));
      });
    });
  }
  return tracing.shapes;
}

/**
 * @param {Batch} batch
 * @param {number} index
 * @param {Matrix} m
 * @param {Point} at
 */
function covers(batch, index, m, at) {
  const box = boundsOf(batch, index, m);
  if ('font' in batch) {
    const size = fontOf(batch.font, scaleOf(m))?.size ?? 0;
    const width = 0.6 * size * batch.texts[index].length;
    const left = box.x - (batch.font.align === 'left' ? 0 : batch.font.align === 'right' ? width : width / 2);
    return at.x > left && at.x < left + width && Math.abs(at.y - box.y) < size / 2;
  }
  const [outsideX, outsideY] = [Math.max(box.x - at.x, at.x - box.x - box.width), Math.max(box.y - at.y, at.y - box.y - box.height)];
  if (outsideX > REACH || outsideY > REACH) return false;
  if (batch.shape === Shape.Box || batch.shape === Shape.Circle) {
    return outsideX <= Math.max(0, REACH - box.width / 2) && outsideY <= Math.max(0, REACH - box.height / 2);
  }
  const tracing = new Tracing();
  tracing.add(batch, index, m);
  pen.lineWidth = Math.max(2 * REACH, batch.style.width);
  return (batch.style.fill !== 0 && pen.isPointInPath(tracing.shapes, at.x, at.y)) || pen.isPointInStroke(tracing.shapes, at.x, at.y);
}
