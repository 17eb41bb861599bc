// What the lab lights in the source. Kept apart from the editor, which is loaded only when it is opened.

/** @typedef {{ file: string, line: number, column: number, endLine: number, endColumn: number }} Span */
/** @typedef {{ span: Span, kind: string, text: string | null }} Mark */

/** @type {Mark[]} */
export let marks = [];
let written = '[]';

/** @param {Mark[]} next */
export function setMarks(next) {
  if (JSON.stringify(next) !== written) {
    [marks, written] = [next, JSON.stringify(next)];
    dispatchEvent(new Event('markschange'));
  }
}
