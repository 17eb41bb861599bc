// The presenter's pointer, as a dot that can be seen from the back of a room.

import { role } from '../theme.js';

/** @import { Overlay, Pane } from './pane.js' */
/** @typedef {{ target: string, element: number, x: number, y: number }} Pointer */

/** @type {WeakMap<Pane, Pointer>} */
const pointers = new WeakMap();

/** @type {Overlay} */
function paintLaser(context, pane) {
  const { x, y } = pane.toPixels(/** @type {Pointer} */ (pointers.get(pane)));
  context.fillStyle = role('accent');
  for (const [radius, opacity] of [[14, 0.22], [5, 1]]) {
    context.globalAlpha = opacity;
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
  }
}

/**
 * @param {Pane} pane
 * @param {Pointer | null} pointer
 */
export function showLaser(pane, pointer) {
  const here = pointer?.target === pane.view ? pointer : undefined;
  if (pane.follows) pane.hovered = here?.element ?? 0;
  if (here) pointers.set(pane, here);
  if (here ? pane.overlays.add(paintLaser) : pane.overlays.delete(paintLaser)) pane.repaint();
}
