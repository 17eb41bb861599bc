// Lengths and positions in the units that a view declares.

/** @import { Pane } from '../canvas/pane.js' */

/** @typedef {{ name: string, perSceneUnit: number }} Unit */

/**
 * Read anew each time, as an edit may change them.
 * @param {Pane} pane
 * @returns {Unit[]} The scene's own unit first; none for a view that is not drawn to scale.
 */
export function unitsOf(pane) {
  return JSON.parse(pane.canvas.dataset.units ?? '[]');
}

const format = new Intl.NumberFormat('en', { maximumFractionDigits: 3, useGrouping: false });

/**
 * As "12 λ = 24 µm", or with two values "3, 4 λ = 6, 8 µm".
 * @param {Unit[]} units
 * @param {...number} values In scene units.
 */
export function inUnits(units, ...values) {
  return units.map(({ name, perSceneUnit }) => `${values.map((value) => format.format(value * perSceneUnit || 0)).join(', ')} ${name}`).join(' = ');
}
