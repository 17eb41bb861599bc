// One canvas: its camera, the scene that it shows, and when to paint.

import { Glide } from '../scene/glide.js';
import { paintLayer } from '../scene/paint.js';
import { outlineOf } from '../scene/pick.js';
import { isDark, role } from '../theme.js';

/** @import { Layer, Matrix, Point, Rect, Scene } from '../scene/decode.js' */
/** @typedef {{ x: number, y: number, scale: number }} Camera The scene's point at the centre, and pixels per scene unit. */
/** @typedef {(context: CanvasRenderingContext2D, pane: Pane) => void} Overlay Paints over the scene, in pixels. */

/** As Viewport.Margin on the server, which fits the same way. */
const MARGIN = 10;

/** A picture that takes longer than this to paint, in milliseconds, is moved as a bitmap while the camera moves. */
const SLOW_PAINT = 12;
const SETTLE = 90;

let nextId = 1;

export class Pane {
  id = nextId++;
  width = 0;
  height = 0;
  hovered = 0;
  selected = 0;

  /** Screen pixels for each of the pane's own. A presentation magnifies its picture, text and all. */
  magnify = 1;

  /** It shows another page's pane, at that pane's size and with its camera. */
  follows = false;

  /** @type {Scene | undefined} */
  scene;

  /**
   * Nothing while the picture is fitted.
   * @type {Camera | undefined}
   */
  camera;

  /** @type {Set<Overlay>} */
  overlays = new Set();

  /** @type {Glide | undefined} */
  #glide;

  /**
   * The bottom layers that stand still, as a bitmap.
   * @type {{ canvas: HTMLCanvasElement, layers: Layer[], camera?: Camera, look: string, cost: number }}
   */
  #still = { canvas: document.createElement('canvas'), layers: [], look: '', cost: 0 };

  /** @type {Layer[]} */
  #layersBefore = [];
  #movedAt = 0;
  #requested = 0;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {string} view
   * @param {boolean} fixed The server draws it to size, and it neither pans nor zooms.
   * @param {() => void} changed Is told when the size or the camera has changed.
   */
  constructor(canvas, view, fixed, changed) {
    this.canvas = canvas;
    this.view = view;
    this.fixed = fixed;
    this.changed = changed;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    this.observer = new ResizeObserver(() => this.#resize());
    this.observer.observe(canvas);
  }

  /** @returns {Camera} */
  get effectiveCamera() {
    if (this.camera) return this.camera;
    if (this.fixed || !this.scene) return { x: this.width / 2, y: this.height / 2, scale: 1 };
    return this.#fitting(this.scene.bounds);
  }

  /**
   * From the scene's coordinates, which are measured from its origin, to pixels.
   * @returns {Matrix}
   */
  get matrix() {
    const { scale } = this.effectiveCamera;
    const { x, y } = this.toPixels(this.scene?.origin ?? { x: 0, y: 0 });
    return [scale, 0, 0, scale, x, y];
  }

  /** @param {Point} point In the lab's coordinates. */
  toPixels(point) {
    const { x, y, scale } = this.effectiveCamera;
    return { x: this.width / 2 + (point.x - x) * scale, y: this.height / 2 + (point.y - y) * scale };
  }

  /** @param {Point} pixel */
  toScene(pixel) {
    const { x, y, scale } = this.effectiveCamera;
    return { x: x + (pixel.x - this.width / 2) / scale, y: y + (pixel.y - this.height / 2) / scale };
  }

  /**
   * @param {Scene} scene
   * @param {number | undefined} glide How many milliseconds elements take to their new places; nothing where the tick is the same.
   */
  show(scene, glide) {
    if (glide !== undefined) {
      const next = this.scene && glide > 0 ? new Glide(this.scene, scene, glide) : undefined;
      this.#glide = next?.isNeeded ? next : undefined;
    }
    this.#layersBefore = this.scene?.layers ?? scene.layers;
    this.scene = scene;
    this.repaint();
  }

  /** @param {Camera | undefined} camera Nothing fits the picture. */
  look(camera) {
    if (this.fixed) return;
    this.camera = camera;
    this.#movedAt = performance.now();
    this.repaint();
    this.changed();
  }

  /** @param {{ width: number, height: number, camera: Camera | null }} leader */
  mirror({ width, height, camera }) {
    const resized = width !== this.width || height !== this.height;
    [this.width, this.height, this.camera] = [width, height, camera ?? undefined];
    if (resized) this.#resize();
    this.repaint();
  }

  /** @param {MouseEvent} event */
  pixelOf(event) {
    return { x: event.offsetX / this.magnify, y: event.offsetY / this.magnify };
  }

  /** @param {Rect} area */
  lookAt(area) {
    this.look(this.#fitting(area));
  }

  /**
   * Scales about a pixel, and shifts.
   * @param {number} factor
   * @param {Point} about
   * @param {Point} [shift]
   */
  zoom(factor, about = { x: this.width / 2, y: this.height / 2 }, shift = { x: 0, y: 0 }) {
    if (!this.scene) return;
    const fitted = this.#fitting(this.scene.bounds).scale;
    const scale = Math.min(Math.max(this.effectiveCamera.scale * factor, fitted / 8), Math.max(400, 1e4 * fitted));
    const held = this.toScene(about);
    this.look({ x: held.x - (about.x + shift.x - this.width / 2) / scale, y: held.y - (about.y + shift.y - this.height / 2) / scale, scale });
  }

  repaint() {
    this.#requested ||= requestAnimationFrame(() => this.#paint());
  }

  dispose() {
    this.observer.disconnect();
    cancelAnimationFrame(this.#requested);
  }

  /** @param {Rect} area */
  #fitting({ x, y, width, height }) {
    const scale = Math.min(Math.max(1, this.width - 2 * MARGIN) / width, Math.max(1, this.height - 2 * MARGIN) / height);
    return { x: x + width / 2, y: y + height / 2, scale: Number.isFinite(scale) && scale > 0 ? scale : 1 };
  }

  #resize() {
    const { clientWidth, clientHeight } = this.canvas;
    if (this.follows) {
      this.magnify = Math.min(clientWidth / this.width, clientHeight / this.height) || 1;
    } else {
      this.magnify = Number(getComputedStyle(this.canvas).getPropertyValue('--magnify')) || 1;
      [this.width, this.height] = [clientWidth / this.magnify, clientHeight / this.magnify];
    }
    this.#paint();
    this.changed();
  }

  /** @param {HTMLCanvasElement} canvas */
  #cleared(canvas) {
    const ratio = devicePixelRatio * this.magnify;
    const [width, height] = [Math.round(this.width * ratio), Math.round(this.height * ratio)];
    if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, this.width, this.height);
    return context;
  }

  #paint() {
    cancelAnimationFrame(this.#requested);
    this.#requested = 0;
    const [context, scene, matrix, glide] = [this.#cleared(this.canvas), this.scene, this.matrix, this.#glide];
    if (!scene || !this.width || !this.height) return;
    const progress = glide?.progress ?? 1;
    const offsets = progress < 1 ? (/** @type {number} */ element) => glide?.offset(element, progress) : undefined;
    for (const layer of scene.layers.slice(this.#paintStill(context, scene))) {
      if (!layer.fades) paintLayer(context, layer, matrix, layer.glides ? offsets : undefined);
      else if (offsets) paintLayer(context, layer, matrix, (element) => glide?.offset(element, Math.min(1, progress / 0.7)), Math.min(1, (1 - progress) / 0.3));
    }
    for (const [element, width] of [[this.hovered, 1.25], [this.selected, 2.25]].filter(([each]) => each)) {
      context.strokeStyle = role('accent');
      context.lineWidth = width;
      context.stroke(outlineOf(scene, matrix, element, offsets));
    }
    this.overlays.forEach((overlay) => overlay(context, this));
    if (offsets) this.repaint();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Scene} scene
   * @returns {number} How many layers it painted.
   */
  #paintStill(context, scene) {
    const [still, camera, look] = [this.#still, this.effectiveCamera, `${isDark()} ${this.width} ${this.height} ${this.canvas.width}`];
    const moving = performance.now() - this.#movedAt < SETTLE;
    const firstRestless = scene.layers.findIndex((layer, at) => layer.glides || (!this.#wasJustMoved() && layer !== this.#layersBefore[at]));
    const layers = firstRestless < 0 ? scene.layers : scene.layers.slice(0, firstRestless);
    const current = still.look === look && still.layers.length >= layers.length && still.layers.every((layer, at) => layer === scene.layers[at]);
    const sameCamera = still.camera?.x === camera.x && still.camera.y === camera.y && still.camera.scale === camera.scale;
    if (!current || (!sameCamera && !(moving && still.cost > SLOW_PAINT))) {
      const started = performance.now();
      const bitmap = this.#cleared(still.canvas);
      for (const layer of layers) paintLayer(bitmap, layer, this.matrix);
      context.drawImage(still.canvas, 0, 0, this.width, this.height);
      Object.assign(still, { layers, camera, look, cost: performance.now() - started });
    } else if (still.camera) {
      const [centre, ratio] = [this.toPixels(still.camera), camera.scale / still.camera.scale];
      context.drawImage(still.canvas, centre.x - (this.width * ratio) / 2, centre.y - (this.height * ratio) / 2, this.width * ratio, this.height * ratio);
      if (!sameCamera) this.repaint();
    }
    return still.layers.length;
  }

  /** Layers that changed because the camera did are not restless. */
  #wasJustMoved() {
    return performance.now() - this.#movedAt < 10 * SETTLE;
  }
}
