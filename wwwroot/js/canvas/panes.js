// All the canvases on the page, and telling the server what they show.

import { isFollowing, send, throttle } from '../link.js';
import { survey } from '../survey/survey.js';
import { unitsOf } from '../survey/units.js';
import { Pane } from './pane.js';
import { listen } from './pointer.js';

/** @import { Camera } from './pane.js' */

/** @type {Map<number, Pane>} */
export const panes = new Map();

/**
 * Where each view was last looked at, for coming back to its tab.
 * @type {Map<string, Camera | undefined>}
 */
const cameras = new Map();

/**
 * What goes with a pane that is drawn to scale, by that pane's id.
 * @type {Map<number, ReturnType<typeof survey>>}
 */
const surveys = new Map();

export const announce = throttle(40, () => {
  const visible = [...panes.values()].filter((pane) => pane.width && pane.height);
  if (!isFollowing()) send('panes', { panes: visible.map(({ id, view, width, height, camera }) => ({ id, view, width, height, camera })) });
});

/** The panes that pan and zoom. */
export function movable() {
  return [...panes.values()].filter((pane) => !pane.fixed);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {string} view
 * @param {boolean} fixed
 */
export function attach(canvas, view, fixed) {
  const pane = new Pane(canvas, view, fixed, () => {
    cameras.set(view, pane.camera);
    announce();
  });
  pane.camera = cameras.get(view);
  panes.set(pane.id, pane);
  pane.follows = isFollowing();
  dispatchEvent(new Event('paneadded'));
  if (pane.follows) return pane.id;

  listen(pane);
  if (unitsOf(pane).length) {
    const extras = survey(pane, announce);
    surveys.set(pane.id, extras);
    panes.set(extras.overview.id, extras.overview);
  }

  return pane.id;
}

/** @param {number} id */
export function detach(id) {
  const extras = surveys.get(id);
  if (extras) {
    surveys.delete(id);
    extras.remove();
    detach(extras.overview.id);
  }

  panes.get(id)?.dispose();
  panes.delete(id);
  announce();
}

/** For another design. */
export function forgetCameras() {
  cameras.clear();
}

/** @param {number} factor 0 fits the pictures. */
export function zoomAll(factor) {
  for (const pane of movable()) {
    if (factor) pane.zoom(factor);
    else pane.look(undefined);
  }
}

addEventListener('themechange', () => panes.forEach((pane) => pane.repaint()));
