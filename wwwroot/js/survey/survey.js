// What a view that is drawn to scale has round it: a scale bar, the pointer's position, an overview, and its camera in the address.

import { cameraInAddress, keepInAddress } from './address.js';
import { Overview } from './overview.js';
import { inUnits, unitsOf } from './units.js';

/** @import { Pane } from '../canvas/pane.js' */
/** @import { Point } from '../scene/decode.js' */

/** In pixels. */
const LONGEST_BAR = 90;

/**
 * @param {string} tag
 * @param {string} className
 */
function element(tag, className) {
  return Object.assign(document.createElement(tag), { className });
}

/**
 * @param {Pane} pane
 * @param {() => void} announce Tells the server of the panes.
 * @returns {{ overview: Overview, remove(): void }}
 */
export function survey(pane, announce) {
  const [strip, bar] = [element('div', 'survey'), element('i', 'scale-bar')];
  const [length, position] = [element('span', 'length'), element('span', 'position')];
  const overview = new Overview(pane, announce);
  const isMain = pane.canvas.dataset.testid === 'scene';
  /** @type {Point | undefined} */
  let pointer;

  function showPosition() {
    const at = pointer && pane.toScene(pointer);
    position.textContent = at ? inUnits(unitsOf(pane), Math.round(at.x), Math.round(-at.y)) : '';
  }

  strip.append(bar, length, position);
  pane.canvas.after(strip, overview.canvas);
  pane.camera ??= isMain ? cameraInAddress() : undefined;
  pane.overlays.add(() => {
    const { scale } = pane.effectiveCamera;
    const power = 10 ** Math.floor(Math.log10(LONGEST_BAR / scale));
    const units = power * ([5, 2].find((digit) => digit * power * scale <= LONGEST_BAR) ?? 1);
    bar.style.width = `${units * scale * pane.magnify}px`;
    length.textContent = inUnits(unitsOf(pane), units);
    showPosition();
    overview.follow();
    if (isMain) keepInAddress(pane);
  });

  for (const name of /** @type {const} */ (['pointermove', 'pointerleave'])) {
    pane.canvas.addEventListener(name, (event) => {
      pointer = name === 'pointermove' ? pane.pixelOf(event) : undefined;
      showPosition();
    });
  }

  return {
    overview,
    remove() {
      strip.remove();
      overview.canvas.remove();
    },
  };
}
