// The side panels: dragging them wider, gestures on their rows, and fetching the rows of a long one as it scrolls.

import { send, throttle } from './link.js';

/**
 * @param {HTMLElement} handle
 * @param {number} x Where in the window it should be.
 */
function moveSplitter(handle, x) {
  const side = handle.dataset.side ?? '';
  const width = Math.max(200, Math.min(side === 'results' || side === 'tables' ? innerWidth - x : x, 0.6 * innerWidth));
  /** @type {HTMLElement} */ (handle.closest('.workbench')).style.setProperty(`--${side}-width`, `${width}px`);
  handle.ariaValueNow = String(Math.round((100 * width) / innerWidth));
}

addEventListener('pointerdown', (event) => {
  const handle = event.target;
  if (!(handle instanceof HTMLElement) || !handle.matches('.splitter')) return;
  event.preventDefault();
  handle.setPointerCapture(event.pointerId);
  handle.onpointermove = ({ clientX }) => moveSplitter(handle, clientX);
  handle.onlostpointercapture = () => (handle.onpointermove = null);
});

addEventListener('keydown', ({ target, key }) => {
  if (!(target instanceof HTMLElement)) return;
  if (target.matches('.splitter') && /^Arrow(Left|Right)$/.test(key)) moveSplitter(target, target.getBoundingClientRect().x + (key === 'ArrowLeft' ? -20 : 26));
  if (target.matches('tr[data-element]') && key === 'Enter') target.click();
});

/** Rows kept above those in sight. */
const LEAD = 20;

const scrolled = throttle(80, (/** @type {HTMLElement} */ list) => {
  const { panel, rows, first } = list.dataset;
  const row = Math.floor((list.scrollTop / list.scrollHeight) * Number(rows));
  const firstRow = Math.max(0, row - (row % LEAD) - LEAD);
  if (firstRow !== Number(first)) send('scroll', { panel, firstRow });
});

addEventListener('scroll', ({ target }) => {
  if (target instanceof HTMLElement && target.dataset.panel) scrolled(target);
}, true);

/** The row that each list was last scrolled to. @type {WeakMap<HTMLElement, string | undefined>} */
const followed = new WeakMap();

new MutationObserver(() => {
  for (const list of document.querySelectorAll('.rows[data-follow]')) {
    if (!(list instanceof HTMLElement) || followed.get(list) === list.dataset.follow) continue;
    followed.set(list, list.dataset.follow);
    const pitch = list.scrollHeight / (Number(list.dataset.rows) + 1);
    const top = Number(list.dataset.follow) * pitch;
    if (top < list.scrollTop || top + 2 * pitch > list.scrollTop + list.clientHeight) list.scrollTop = top + pitch - list.clientHeight / 2;
  }
}).observe(document.body, { subtree: true, childList: true, attributeFilter: ['data-follow'] });

/** @param {EventTarget | null} target */
function hitOf(target) {
  const row = target instanceof Element && !target.closest('.control') ? target.closest('tr[data-element]') : null;
  return row instanceof HTMLElement ? { target: row.closest('.rows')?.getAttribute('data-name'), element: Number(row.dataset.element), scale: 1 } : undefined;
}

for (const [name, kind] of /** @type {const} */ ([['click', 'Click'], ['dblclick', 'DoubleClick']])) {
  addEventListener(name, ({ target, shiftKey, altKey }) => {
    const [at, folding] = [hitOf(target), target instanceof Element && target.matches('.twist')];
    if (at && !(folding && name === 'dblclick')) send('act', { gesture: { kind: folding ? 'Fold' : kind, at, shift: shiftKey, alt: altKey, trail: [] } });
  });
}

let hovered = '';

addEventListener('pointerover', ({ target }) => {
  const at = hitOf(target);
  if ((JSON.stringify(at) ?? '') !== hovered) {
    hovered = JSON.stringify(at) ?? '';
    send('hover', { at });
  }
});
