// Loads Monaco from the server's own files, and gives it the workbench's colours.

import { isDark, role } from '../theme.js';

/** @typedef {typeof import('monaco-editor')} Monaco */
/** @typedef {{ config(settings: object): void } & ((modules: string[], done: () => void, failed: (error: unknown) => void) => void)} Loader */

const ROOT = '/_content/BlazorMonaco/lib/monaco-editor/min/vs';

/** @type {Promise<Monaco> | undefined} */
let loading;

export function loadMonaco() {
  return (loading ??= load());
}

async function load() {
  const globals = /** @type {{ require: Loader, monaco: Monaco }} */ (/** @type {unknown} */ (window));
  await new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement('script'), { src: `${ROOT}/loader.js`, onload, onerror })));
  globals.require.config({ paths: { vs: location.origin + ROOT } });
  await new Promise((resolve, reject) => globals.require(['vs/editor/editor.main'], () => resolve(undefined), reject));
  applyTheme(globals.monaco);
  addEventListener('themechange', () => applyTheme(globals.monaco));

  // Monaco rejects the promises of work that it calls off, such as a hover that the pointer has left.
  addEventListener('unhandledrejection', (event) => event.reason?.name === 'Canceled' && event.preventDefault());
  return globals.monaco;
}

/** @param {Monaco} monaco */
function applyTheme(monaco) {
  const tokens = { comment: 'muted', keyword: 'merged', type: 'accent', predefined: 'accent', string: 'good', 'string.yaml': 'text', number: 'hot' };
  monaco.editor.defineTheme('latticework', {
    base: isDark() ? 'vs-dark' : 'vs',
    inherit: false,
    rules: [{ token: '', foreground: role('text') }, ...Object.entries(tokens).map(([token, name]) => ({ token, foreground: role(name) }))],
    colors: {
      'editor.background': role('panel'),
      'editor.foreground': role('text'),
      'editor.lineHighlightBackground': role('page'),
      'editorLineNumber.foreground': role('outline'),
      'editorLineNumber.activeForeground': role('muted'),
      'editorIndentGuide.background1': role('rule'),
    },
  });
  monaco.editor.setTheme('latticework');
}
