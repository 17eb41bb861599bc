// What the Blazor client calls, as `latticework.name`.

import { forgetFrames, receive } from './canvas/frames.js';
import { announce, attach, detach, forgetCameras, zoomAll } from './canvas/panes.js';
import { setTooltip } from './canvas/tooltip.js';
import { closeEditor, openEditor, reveal, updateEditor } from './editor/editor.js';
import { download, setDestination, setShell } from './files.js';
import './keys.js';
import { call, connect } from './link.js';
import './panels.js';
import { isDark, setDark } from './theme.js';
import { drive, resetTransport, tickShown } from './transport.js';

/** @import { DotNetObject } from './link.js' */

const latticework = {
  /**
   * @param {DotNetObject} workbench
   * @param {string} filesUrl Where dropped files go.
   * @param {boolean} follows
   */
  open(workbench, filesUrl, follows) {
    connect(workbench, follows);
    forgetFrames();
    setDestination(filesUrl);
    forgetCameras();
  },

  close() {
    connect(undefined);
    setDestination('');
    setTooltip(null);
    resetTransport();
    closeEditor();
    latticework.fullScreen(false);
  },

  /** The server has a new viewer for this page, which knows nothing of its panes. */
  resume() {
    resetTransport();
    announce();
  },

  /**
   * Takes away the server's own HTML, once the client has something to show in its place.
   * @param {boolean} withoutFrame No frame will come to take a first picture's place.
   */
  uncover(withoutFrame) {
    document.querySelector(withoutFrame ? '#first' : '#first[data-waits-for=client]')?.remove();
  },

  /** @param {boolean} wanted A browser may refuse, and the page then just fills its window. */
  fullScreen(wanted) {
    (wanted ? document.documentElement.requestFullscreen?.() : document.fullscreenElement ? document.exitFullscreen() : undefined)?.catch(() => {});
  },

  /** @param {string} selector Of a text field. The clipboard's own interface is not there on plain HTTP, which a class server may well be. */
  copy(selector) {
    /** @type {HTMLInputElement | null} */ (document.querySelector(selector))?.select();
    document.execCommand('copy');
  },

  /** @param {string} question */
  confirm(question) {
    return confirm(question);
  },

  /** @param {string} id Of a script element that holds JSON. */
  embedded(id) {
    return document.getElementById(id)?.textContent;
  },

  attach, detach, download, drive, isDark, openEditor, receive, reveal, setDark, setShell, tickShown, updateEditor, zoomAll,
};

Object.assign(window, { latticework });

addEventListener('beforeunload', (event) => {
  if (call('WouldLoseEdits')) event.preventDefault();
});

// The client calls the functions above as soon as it runs, so it is started from here.
addEventListener('DOMContentLoaded', () => /** @type {{ Blazor: { start(): void } }} */ (/** @type {unknown} */ (window)).Blazor.start());
