// A small pane that always shows the whole picture, with a box round the part that another pane shows. A click or a drag in it goes there.

import { Pane } from '../canvas/pane.js';
import { role } from '../theme.js';

/** @import { Overlay } from '../canvas/pane.js' */

export class Overview extends Pane {
  /**
   * @param {Pane} main
   * @param {() => void} changed Is told when it appears, goes or changes size.
   */
  constructor(main, changed) {
    const canvas = Object.assign(document.createElement('canvas'), { className: 'overview', role: 'img', ariaLabel: 'Overview', hidden: true });
    super(canvas, main.view, false, changed);
    this.main = main;
    this.overlays.add((context) => this.#mark(context));

    /** @param {PointerEvent} event */
    const go = (event) => main.look({ ...main.effectiveCamera, ...this.toScene(this.pixelOf(event)) });
    this.canvas.addEventListener('pointerdown', (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      go(event);
    });
    this.canvas.addEventListener('pointermove', (event) => this.canvas.hasPointerCapture(event.pointerId) && go(event));
  }

  /** It stays fitted, whatever the other panes are told to do. */
  look() {}

  /** It shows only while part of the picture is out of sight. */
  follow() {
    const { scene, camera, width, height } = this.main;
    const from = scene && this.main.toPixels(scene.bounds);
    const to = scene && this.main.toPixels({ x: scene.bounds.x + scene.bounds.width, y: scene.bounds.y + scene.bounds.height });
    this.canvas.hidden = !camera || !from || !to || width < 320 || (from.x >= 0 && from.y >= 0 && to.x <= width && to.y <= height);
    this.repaint();
  }

  /** @type {(context: Parameters<Overlay>[0]) => void} */
  #mark(context) {
    const from = this.toPixels(this.main.toScene({ x: 0, y: 0 }));
    const to = this.toPixels(this.main.toScene({ x: this.main.width, y: this.main.height }));
    const [width, height] = [Math.max(5, to.x - from.x), Math.max(5, to.y - from.y)];
    Object.assign(context, { strokeStyle: role('text'), lineWidth: 1.5 });
    context.strokeRect((from.x + to.x - width) / 2, (from.y + to.y - height) / 2, width, height);
  }
}
