// What the mouse, a pen, fingers and the keys [, ] and Enter do on a pane: hover, click, pan, zoom, and drags that are gestures.

import { send, throttle } from '../link.js';
import { placesOf } from '../scene/geometry.js';
import { pick } from '../scene/pick.js';
import { measure } from '../survey/ruler.js';
import { role } from '../theme.js';
import { moveTooltip } from './tooltip.js';

/** @import { Point } from '../scene/decode.js' */
/** @import { Overlay, Pane } from './pane.js' */
/**
 * It ends without an event when it is called off.
 * @typedef {{ move(to: Point, shift: boolean): void, end(event: PointerEvent | undefined): void }} Drag
 */

/** In pixels: a press that moves less is a click. */
const SLOP = 4;

let tool = '';

/** @param {string} kind The chosen tool's ControlKind, or ''. */
export function setTool(kind) {
  tool = kind;
}

const hover = throttle(50, (/** @type {object | undefined} */ at) => send('hover', { at }));

/**
 * @param {Pane} pane
 * @param {Point} pixel
 */
function hitAt(pane, pixel) {
  const element = (pane.scene && pick(pane.scene, pane.matrix, pixel)?.element) ?? 0;
  return { target: pane.view, element, ...pane.toScene(pixel), scale: pane.effectiveCamera.scale };
}

/**
 * @param {string} kind
 * @param {MouseEvent | KeyboardEvent} event
 * @param {object} fields
 */
function act(kind, event, fields) {
  send('act', { gesture: { kind, shift: event.shiftKey, alt: event.altKey, trail: [], ...fields } });
}

/**
 * @param {Pane} pane
 * @param {Point} from
 * @returns {Drag}
 */
function pan(pane, from) {
  return {
    move(to) {
      pane.zoom(1, from, { x: to.x - from.x, y: to.y - from.y });
      from = to;
    },
    end() {},
  };
}

/**
 * A drag that is a gesture when it ends. Meanwhile it is previewed here, and the lab sees it as a hover.
 * @param {Pane} pane
 * @param {Point} from
 * @returns {Drag}
 */
function gesture(pane, from) {
  const [at, kind, points] = [hitAt(pane, from), tool, [from]];
  /** @type {Overlay} */
  const preview = (context) => {
    const to = points[points.length - 1];
    const path = new Path2D();
    if (kind === 'BoxTool') path.rect(from.x, from.y, to.x - from.x, to.y - from.y);
    else (kind === 'BrushTool' ? points : [from, to]).forEach(({ x, y }) => path.lineTo(x, y));
    context.strokeStyle = role('accent');
    context.lineWidth = 2;
    context.stroke(path);
  };
  pane.overlays.add(preview);
  return {
    move(to) {
      const last = points[points.length - 1];
      const steps = Math.ceil(Math.hypot(to.x - last.x, to.y - last.y) / SLOP);
      for (let step = 1; step <= steps; step++) points.push({ x: last.x + ((to.x - last.x) * step) / steps, y: last.y + ((to.y - last.y) * step) / steps });
      const draggedTo = hitAt(pane, to);
      pane.hovered = draggedTo.element;
      pane.repaint();
      hover({ ...at, draggedTo });
    },
    end(event) {
      pane.overlays.delete(preview);
      pane.repaint();
      const trail = kind === 'BrushTool' ? points.map((point) => hitAt(pane, point)) : [];
      if (event) act('Drag', event, { at, to: hitAt(pane, points[points.length - 1]), trail });
      hover(undefined);
    },
  };
}

/**
 * @param {Pane} pane
 * @param {Point} from
 * @returns {Drag}
 */
function zoomBox(pane, from) {
  let to = from;
  /** @type {Overlay} */
  const preview = (context) => {
    Object.assign(context, { strokeStyle: role('accent'), lineWidth: 1.5 });
    context.strokeRect(from.x, from.y, to.x - from.x, to.y - from.y);
  };

  pane.overlays.add(preview);
  return {
    move(now) {
      to = now;
      pane.repaint();
    },
    end(event) {
      pane.overlays.delete(preview);
      pane.repaint();
      const centre = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
      const factor = Math.min(pane.width / Math.max(SLOP, Math.abs(to.x - from.x)), pane.height / Math.max(SLOP, Math.abs(to.y - from.y)));
      if (event) pane.zoom(factor, centre, { x: pane.width / 2 - centre.x, y: pane.height / 2 - centre.y });
    },
  };
}

/**
 * @param {Pane} pane
 * @param {Point} from
 * @param {number} button
 */
function dragFor(pane, from, button) {
  if (button === 2 && !pane.fixed) return zoomBox(pane, from);
  if (button === 0 && tool === 'RulerTool' && pane.canvas.dataset.units) {
    const hit = (/** @type {Point} */ point) => ({ target: pane.view, element: 0, ...point, scale: pane.effectiveCamera.scale });
    return measure(pane, from, (event, at, to) => act('Drag', event, { at: hit(at), to: hit(to) }));
  }

  const takesDrags = tool !== '' && tool !== 'Tool' && tool !== 'RulerTool';
  const onDraggable = pane.scene && pick(pane.scene, pane.matrix, from)?.layer.draggable;
  return button === 0 && (takesDrags || onDraggable) ? gesture(pane, from) : pan(pane, from);
}

/** @param {Pane} pane */
export function listen(pane) {
  const { canvas } = pane;
  /** @type {Map<number, Point>} */
  const fingers = new Map();
  /** @type {{ from: Point, button: number, drag?: Drag } | undefined} */
  let press;
  const pixelOf = pane.pixelOf.bind(pane);

  /** @param {PointerEvent | undefined} event */
  function point(event) {
    const at = event && hitAt(pane, pixelOf(event));
    if (pane.hovered !== (at?.element ?? 0)) {
      pane.hovered = at?.element ?? 0;
      pane.repaint();
    }
    canvas.style.cursor = tool && !pane.fixed ? 'crosshair' : pane.hovered ? 'pointer' : '';
    moveTooltip(event && { x: event.clientX, y: event.clientY });
    hover(at);
  }

  /** @param {PointerEvent} event */
  function pinch(event) {
    const [was, now] = [/** @type {Point} */ (fingers.get(event.pointerId)), pixelOf(event)];
    const other = [...fingers.values()].find((finger) => finger !== was) ?? was;
    const factor = Math.hypot(now.x - other.x, now.y - other.y) / (Math.hypot(was.x - other.x, was.y - other.y) || 1);
    pane.zoom(factor, { x: (was.x + other.x) / 2, y: (was.y + other.y) / 2 }, { x: (now.x - was.x) / 2, y: (now.y - was.y) / 2 });
  }

  /**
   * @param {PointerEvent} event
   * @param {boolean} completed
   */
  function release(event, completed) {
    fingers.delete(event.pointerId);
    if (press?.drag) press.drag.end(completed ? event : undefined);
    else if (press?.button === 0 && completed) act('Click', event, { at: hitAt(pane, press.from) });
    press = undefined;
  }

  canvas.addEventListener('keydown', (event) => {
    const step = { ']': 1, '[': -1 }[event.key];
    const places = pane.scene && (step || event.key === 'Enter') ? [...placesOf(pane.scene, pane.matrix)] : [];
    const at = places.findIndex(([element]) => element === pane.hovered);
    const [element, pixel] = places.at(step ? (Math.max(at, step < 0 ? 0 : -1) + step) % places.length : at < 0 ? places.length : at) ?? [];
    if (!element || !pixel) return;
    const [hit, box] = [{ ...hitAt(pane, pixel), element }, canvas.getBoundingClientRect()];
    pane.hovered = element;
    pane.repaint();
    moveTooltip({ x: box.x + pixel.x * pane.magnify, y: box.y + pixel.y * pane.magnify });
    if (step) hover(hit);
    else act('Click', event, { at: hit });
  });
  // Blazor takes a focused canvas away in the middle of a render, and cannot be called until that is over.
  canvas.addEventListener('blur', () => queueMicrotask(() => point(undefined)));
  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, pixelOf(event));
    press?.drag?.end(undefined);
    press = fingers.size === 1 ? { from: pixelOf(event), button: event.button } : undefined;
  });
  canvas.addEventListener('pointermove', (event) => {
    const now = pixelOf(event);
    if (fingers.size === 0) point(event);
    else if (fingers.size === 2 && fingers.has(event.pointerId)) pinch(event);
    else if (press && (press.drag || Math.hypot(now.x - press.from.x, now.y - press.from.y) > SLOP)) {
      moveTooltip(undefined);
      (press.drag ??= dragFor(pane, press.from, press.button)).move(now, event.shiftKey);
    }
    if (fingers.has(event.pointerId)) fingers.set(event.pointerId, now);
  });
  canvas.addEventListener('pointerup', (event) => release(event, true));
  canvas.addEventListener('pointercancel', (event) => release(event, false));
  canvas.addEventListener('pointerleave', () => point(undefined));
  canvas.addEventListener('dblclick', (event) => act('DoubleClick', event, { at: hitAt(pane, pixelOf(event)) }));
  if (!pane.fixed) {
    canvas.addEventListener('contextmenu', (event) => event.preventDefault());
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      // A trackpad's pinch comes as small wheel steps with Ctrl held.
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 5 : 1);
      pane.zoom(Math.exp(-Math.max(-300, Math.min(300, pixels)) / 400), pixelOf(event));
    }, { passive: false });
  }
}
