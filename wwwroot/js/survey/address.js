// Keeps a pane's camera in the address, as #at=x,y,scale with y running up, so that a link opens on the same spot.

import { throttle } from '../link.js';

/** @import { Camera, Pane } from '../canvas/pane.js' */

/** @returns {Camera | undefined} */
export function cameraInAddress() {
  const [x, y, scale] = (/^#at=(.*)/.exec(location.hash)?.[1] ?? '').split(',').map(Number);
  return Math.abs(x) < 1e15 && Math.abs(y) < 1e15 && scale > 1e-15 && scale < 1e8 ? { x, y: -y, scale } : undefined;
}

/** Browsers refuse an address that changes too often. */
export const keepInAddress = throttle(400, (/** @type {Pane} */ { camera, canvas }) => {
  const decimals = camera ? Math.max(0, Math.ceil(Math.log10(camera.scale)) + 1) : 0;
  const hash = camera ? `#at=${camera.x.toFixed(decimals)},${(-camera.y).toFixed(decimals)},${Number(camera.scale.toPrecision(5))}` : '';
  if (canvas.isConnected && hash !== location.hash) history.replaceState(history.state, '', location.pathname + location.search + hash);
});
