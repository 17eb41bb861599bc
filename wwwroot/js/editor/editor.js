// The source editor. The session's text is the truth, except while the user's typing is still on its way there.

import { call, send, throttle } from '../link.js';
import { MONO } from '../theme.js';
import { inlineColours, languageOf, teach } from './languages.js';
import { marks } from './marks.js';
import { loadMonaco } from './monaco.js';

/** @import { editor, IPosition } from 'monaco-editor' */
/** @import { Key, Language } from './languages.js' */
/** @import { Span } from './marks.js' */
/** @import { Monaco } from './monaco.js' */
/**
 * The parts of a SessionUpdate that concern the editor.
 * @typedef {object} State
 * @property {{ file: string, text: string, readOnly?: string }} [source]
 * @property {{ severity: string, message: string, span?: Span }[]} [diagnostics]
 * @property {Key[]} [keys]
 * @property {{ language?: Language }} [lab]
 */

/** @type {State} */
let state = {};

/** Whether the session has had every edit that was made here. */
let settled = true;

/** @type {Editor | undefined} */
let open;

/** @type {Span | undefined} */
let toReveal;

/** @param {Span} span */
const rangeOf = ({ line, column, endLine, endColumn }) => ({ startLineNumber: line, startColumn: column, endLineNumber: endLine, endColumn });

class Editor {
  file = '';

  /** @type {Map<string, editor.ITextModel>} */
  #models = new Map();
  #writing = false;

  /**
   * @param {Monaco} monaco
   * @param {HTMLElement} host
   */
  constructor(monaco, host) {
    this.monaco = monaco;
    this.view = monaco.editor.create(host, {
      model: null,
      ariaLabel: 'Source',
      automaticLayout: true,
      fixedOverflowWidgets: true,
      fontFamily: MONO,
      fontSize: 12.5,
      folding: false,
      lineNumbersMinChars: 3,
      minimap: { enabled: false },
      occurrencesHighlight: 'off',
      overviewRulerBorder: false,
      padding: { top: 8 },
      quickSuggestions: { other: true, strings: true, comments: false },
      acceptSuggestionOnEnter: 'smart',
      renderLineHighlightOnlyWhenFocus: true,
      scrollBeyondLastLine: false,
      scrollbar: { verticalScrollbarSize: 8, horizontalScrollbarSize: 8, useShadows: false },
      stickyScroll: { enabled: false },
      tabSize: 2,
      unicodeHighlight: { ambiguousCharacters: false },
      wordBasedSuggestions: 'off',
      wordWrap: 'on',
      wrappingIndent: 'indent',
    });
    // Completion opens with its help in sight, as that may hold a drawing. Monaco has no option for it.
    /** @type {any} */ (this.view.getContribution('editor.contrib.suggestController'))?.widget?.value?._setDetailsVisible?.(true);
    this.decorations = this.view.createDecorationsCollection();
    const colours = this.view.createDecorationsCollection();
    const colour = () => colours.set(inlineColours(monaco, /** @type {editor.ITextModel} */ (this.view.getModel())));
    this.view.onDidChangeModel(colour);
    this.view.onDidChangeModelContent(() => {
      colour();
      if (!this.#writing) {
        settled = false;
        call('Typed', this.file, this.view.getValue({ lineEnding: '\n', preserveBOM: false }));
      }
    });
    const { CONTENT_TEXT, GUTTER_LINE_DECORATIONS, GUTTER_LINE_NUMBERS } = monaco.editor.MouseTargetType;
    const hover = throttle(80, (/** @type {IPosition | null} */ at) => send('hover', { source: at && this.#spanAt(at) }));
    this.view.onMouseMove(({ target }) => hover(target.type === CONTENT_TEXT ? target.position : null));
    this.view.onMouseLeave(() => hover(null));
    this.view.onDidChangeCursorPosition(throttle(80, ({ position }) => send('caret', { at: this.#spanAt(position) })));
    this.view.onMouseDown(({ target }) => {
      if (target.position && (target.type === GUTTER_LINE_NUMBERS || target.type === GUTTER_LINE_DECORATIONS)) {
        send('act', { gesture: { kind: 'Gutter', source: this.#spanAt(target.position), trail: [] } });
      }
    });
  }

  refresh() {
    const { source, diagnostics = [], keys = [], lab } = state;
    if (!source) return;
    teach(this.monaco, keys, lab?.language);
    const model = this.#models.get(source.file) ?? this.monaco.editor.createModel(source.text);
    this.#models.set(source.file, model);
    this.monaco.editor.setModelLanguage(model, languageOf(source.file));
    if (this.file !== source.file) {
      this.file = source.file;
      this.view.setModel(model);
      this.mark();
    }
    this.view.updateOptions({ readOnly: source.readOnly !== undefined });
    if (settled) {
      this.#write(model, source.text);
      const { Error: error, Warning: warning } = this.monaco.MarkerSeverity;
      this.monaco.editor.setModelMarkers(model, 'latticework', diagnostics.flatMap(({ severity, message, span }) =>
        (span?.file === source.file && span.line > 0 ? [{ ...rangeOf(span), message, severity: severity === 'Error' ? error : warning }] : [])));
    }
    if (toReveal?.file === source.file) {
      this.view.setSelection(rangeOf(toReveal));
      this.view.revealRangeInCenterIfOutsideViewport(rangeOf(toReveal));
      toReveal = undefined;
    }
  }

  mark() {
    const own = marks.filter(({ span }) => span.file === this.file && span.line > 0);
    const texts = new Map(own.filter(({ kind }) => kind === 'Gutter').map(({ span, text }) => [span.line, text ?? '']));
    this.decorations.set(own.filter(({ kind }) => kind !== 'Gutter').map(({ span, kind }) => ({
      range: rangeOf(span),
      options: kind === 'Breakpoint' ? { linesDecorationsClassName: 'mark-breakpoint' } : { className: `mark-${kind.toLowerCase()}` },
    })));

    // Monaco writes line numbers as HTML.
    const numbered = (/** @type {number} */ line) =>
      `<b class="mark-gutter">${(texts.get(line) ?? '').replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</b> ${line}`;
    this.view.updateOptions({ lineNumbers: texts.size ? numbered : 'on', lineNumbersMinChars: texts.size ? 9 : 3 });
    const current = own.find(({ kind }) => kind === 'Current');
    if (current && !this.view.hasTextFocus()) this.view.revealLineInCenterIfOutsideViewport(current.span.line);
  }

  dispose() {
    this.view.dispose();
    this.#models.forEach((model) => model.dispose());
  }

  /** @param {IPosition} at */
  #spanAt({ lineNumber, column }) {
    return { file: this.file, line: lineNumber, column, endLine: lineNumber, endColumn: column };
  }

  /**
   * Replaces only what differs, which keeps the caret where it is and lets the editor undo the change.
   * @param {editor.ITextModel} model
   * @param {string} text
   */
  #write(model, text) {
    model.setEOL(this.monaco.editor.EndOfLineSequence.LF);
    const old = model.getValue();
    if (old === text) return;
    let [head, tail] = [0, 0];
    const shorter = Math.min(old.length, text.length);
    while (head < shorter && old[head] === text[head]) head++;
    while (head + tail < shorter && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;

    // Whole lines, so that no character is cut in half.
    head = head === 0 ? 0 : old.lastIndexOf('\n', head - 1) + 1;
    tail = old.includes('\n', old.length - tail) ? old.length - old.indexOf('\n', old.length - tail) : 0;
    const range = this.monaco.Range.fromPositions(model.getPositionAt(head), model.getPositionAt(old.length - tail));
    this.#writing = true;
    model.pushStackElement();
    model.pushEditOperations([], [{ range, text: text.slice(head, text.length - tail) }], () => null);
    model.pushStackElement();
    this.#writing = false;
  }
}

/** @param {HTMLElement} host */
export async function openEditor(host) {
  const monaco = await loadMonaco();
  if (host.isConnected && !open) {
    open = new Editor(monaco, host);
    open.refresh();
  }
}

/** For another design. */
export function closeEditor() {
  open?.dispose();
  [open, state, settled, toReveal] = [undefined, {}, true, undefined];
}

/**
 * @param {string} update A SessionUpdate.
 * @param {boolean} caughtUp Whether it reflects every edit that the client has made.
 */
export function updateEditor(update, caughtUp) {
  const { source = state.source, diagnostics = state.diagnostics, keys = state.keys, lab = state.lab } = /** @type {State} */ (JSON.parse(update));
  const same = source === state.source && diagnostics === state.diagnostics && keys === state.keys && lab === state.lab && settled === caughtUp;
  [state, settled] = [{ source, diagnostics, keys, lab }, caughtUp];
  if (!same) open?.refresh();
}

/** @param {Span} span */
export function reveal(span) {
  toReveal = span.line > 0 ? span : undefined;
  open?.refresh();
}

addEventListener('markschange', () => open?.mark());
