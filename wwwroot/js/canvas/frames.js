// Takes the frames that Web/Sessions/Publishing/Frame.cs writes to the panes, the tick, the tooltip and the editor.

import { setMarks } from '../editor/marks.js';
import { call, isFollowing } from '../link.js';
import { readScene } from '../scene/decode.js';
import { Reader } from '../scene/reader.js';
import { isHeld, showTick } from '../transport.js';
import { showLaser } from './laser.js';
import { panes } from './panes.js';
import { setTool } from './pointer.js';
import { setTooltip } from './tooltip.js';

/** @import { Mark } from '../editor/marks.js' */
/** @import { Rect, Scene } from '../scene/decode.js' */
/** @import { Camera } from './pane.js' */
/** @import { Pointer } from './laser.js' */
/** @import { Tip } from './tooltip.js' */
/**
 * @typedef {object} Header
 * @property {number} tick
 * @property {string} tickText
 * @property {number} length
 * @property {boolean} playing
 * @property {number} position
 * @property {number} glide
 * @property {number} selected
 * @property {string | null} tool
 * @property {Tip | null} tip
 * @property {Mark[]} marks
 * @property {{ view: string, area: Rect | null } | null} move
 * @property {{ id: number, view: string, width: number, height: number, camera: Camera | null }[] | null} panes
 * @property {Pointer | null} pointer
 */

/** In milliseconds. A shorter glide would not be seen. */
const SHORTEST_GLIDE = 30;

const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

/**
 * The newest scene for each of the session's panes, which the next one builds on even if it was never shown.
 * @type {Map<number, Scene>}
 */
const newest = new Map();

/** @type {Header | undefined} */
let lastHeader;
let queue = Promise.resolve();
let position = -2;
let counting = 0;

/** @param {Uint8Array<ArrayBuffer>} bytes */
export function receive(bytes) {
  const frame = bytes.slice();
  queue = queue.then(() => inflate(frame)).then(take).catch(reportError).finally(acknowledge);
}

/** A busy page is slow to get here, which is what holds frames back. A hidden one paints nothing, and waits until it is seen again. */
function acknowledge() {
  if (document.hidden) requestAnimationFrame(() => call('Painted'));
  else call('Painted');
}

/**
 * Frames that arrive between two paintings count as one.
 * @param {HTMLCanvasElement} canvas
 */
function countFrame(canvas) {
  cancelAnimationFrame(counting);
  counting = requestAnimationFrame(() => {
    canvas.dataset.frames = String(Number(canvas.dataset.frames ?? 0) + 1);
    document.getElementById('first')?.remove();
  });
}

/** @param {Uint8Array<ArrayBuffer>} frame */
async function inflate(frame) {
  const body = frame.subarray(1);
  const stream = frame[0] ? new Response(body).body?.pipeThrough(new DecompressionStream('deflate-raw')) : undefined;
  return stream ? new Uint8Array(await new Response(stream).arrayBuffer()) : body;
}

/** @param {Uint8Array} bytes */
function take(bytes) {
  const reader = new Reader(bytes);
  /** @type {Header} */
  const header = JSON.parse(reader.string());
  while (!reader.done) {
    const id = reader.count();
    newest.set(id, readScene(new Reader(reader.bytes(reader.count())), newest.get(id)));
  }
  for (const id of newest.keys()) {
    if (!(isFollowing() ? header.panes?.some((leader) => leader.id === id) : panes.has(id))) newest.delete(id);
  }
  lastHeader = header;
  if (!isHeld(header.playing)) show(header);
}

/** @param {Header} header */
function show(header) {
  const glides = header.position === position + 1 && header.glide >= SHORTEST_GLIDE && !reducedMotion.matches;
  const glide = header.position === position ? undefined : glides ? header.glide : 0;
  position = header.position;
  for (const pane of panes.values()) {
    const leader = pane.follows ? header.panes?.find(({ view }) => view === pane.view) : undefined;
    const scene = pane.follows ? leader && newest.get(leader.id) : newest.get(pane.id);
    if (leader) pane.mirror(leader);
    showLaser(pane, header.pointer);
    if (scene && scene !== pane.scene) pane.show(scene, glide);
    if (pane.selected !== header.selected) {
      pane.selected = header.selected;
      pane.repaint();
    }
    if (header.move?.view === pane.view && !pane.follows) {
      if (header.move.area) pane.lookAt(header.move.area);
      else pane.look(undefined);
    }
    if (scene && pane.canvas.dataset.testid === 'scene') countFrame(pane.canvas);
  }
  showTick(header);
  setTool(header.tool ?? '');
  setTooltip(header.tip);
  setMarks(header.marks);
}

/** For another design. */
export function forgetFrames() {
  queue = queue.then(() => {
    newest.clear();
    lastHeader = undefined;
  });
}

// A follower's canvas may appear after the frame that it is to show, and no other may come.
addEventListener('paneadded', () => queueMicrotask(() => isFollowing() && lastHeader && show(lastHeader)));
