// The workbench's keyboard shortcuts.

import { zoomAll } from './canvas/panes.js';
import { call, isConnected, isFollowing } from './link.js';
import { drive } from './transport.js';

/** @type {Record<string, () => void>} */
const PLAIN = {
  ' ': () => drive('Toggle'),
  arrowright: () => drive('Step'),
  arrowleft: () => drive('StepBack'),
  home: () => drive('Restart'),
  end: () => drive('RunToEnd'),
  f: () => zoomAll(0),
  '+': () => zoomAll(1.5),
  '=': () => zoomAll(1.5),
  '-': () => zoomAll(1 / 1.5),
};

/** A control that was reached by Tab keeps its own keys. One that was only clicked does not, so that space pauses after any click. */
let tabbed = false;

addEventListener('pointerdown', () => (tabbed = false), true);

addEventListener('keydown', (event) => {
  const { target } = event;
  const key = event.key?.toLowerCase();
  tabbed ||= key === 'tab';
  if (!isConnected() || isFollowing() || !(target instanceof HTMLElement) || event.altKey || document.querySelector('.mud-dialog, .mud-popover-open')) return;
  const typing = target.closest('.monaco-editor, textarea, select, input:not([type=range], [type=checkbox], [type=file])') !== null;
  const action = event.ctrlKey || event.metaKey ? chord(key, event.shiftKey, typing) : typing ? undefined : plain(key, event.shiftKey, target);
  if (action) {
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}, true);

/**
 * @param {string} key
 * @param {boolean} shift
 * @param {boolean} typing A text field has an undo of its own.
 */
function chord(key, shift, typing) {
  const method = key === 's' ? 'Save' : typing ? undefined : key === 'z' ? (shift ? 'Redo' : 'Undo') : key === 'y' ? 'Redo' : undefined;
  return method && (() => call(method));
}

/**
 * @param {string} key
 * @param {boolean} shift During a tour the arrows move through it, and with Shift they step.
 * @param {HTMLElement} target
 */
function plain(key, shift, target) {
  const slides = target.matches('[type=range]:not(.scrubber), .splitter') && (tabbed || !document.querySelector('.tour'));
  const ownKey = slides ? key !== ' ' && key.length > 1 : tabbed && key === ' ' && target.matches('button, a, input, tr');
  const control = [...document.querySelectorAll('[data-shortcut]')].find((each) => each.getAttribute('data-shortcut')?.toLowerCase().split(' ').includes(key));
  if (control instanceof HTMLElement && !shift && !ownKey) return () => control.click();
  return ownKey ? undefined : PLAIN[key];
}
