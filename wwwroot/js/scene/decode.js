// Reads the scenes that Engine/Scenes/EncodedScene.cs writes. Coordinates are measured from the scene's origin.

/** @import { Reader } from './reader.js' */
/** @typedef {{ x: number, y: number }} Point */
/** @typedef {{ x: number, y: number, width: number, height: number }} Rect */
/** @typedef {[number, number, number, number, number, number]} Matrix As the canvas takes it: a, b, c, d, e, f. */
/**
 * @typedef {object} Style
 * @property {string} key The same for equal styles.
 * @property {number} fill
 * @property {number} stroke
 * @property {number} width
 * @property {number} radius
 * @property {number} fillOpacity
 * @property {number} strokeOpacity
 * @property {number} pattern
 * @property {boolean} dashed
 * @property {boolean} arrow
 */
/**
 * @typedef {object} TextStyle
 * @property {number} fill
 * @property {number} size
 * @property {CanvasTextAlign} align
 * @property {boolean} grows
 * @property {boolean} bold
 * @property {boolean} mono
 * @property {boolean} upright
 * @property {boolean} halo
 */
/** @typedef {{ shape: number, elements: number[], numbers: Float32Array, starts: number[] }} Items Item i's numbers begin at starts[i]. */
/** @typedef {Items & { style: Style }} Shapes */
/** @typedef {Items & { font: TextStyle, texts: string[] }} Texts */
/** @typedef {Shapes | Texts} Batch */
/** @typedef {{ group: Sketch, matrix: Matrix, steps: number[], columns: number, rows: number, element: number }} Placement */
/** @typedef {{ placements: Placement[], batches: Batch[] }} Sketch */
/** @typedef {{ area: Rect, element: number, width: number, height: number, palette: number[], pixels: Uint8Array }} Raster */
/** @typedef {{ curved: boolean, points: Float32Array }} Route */
/**
 * @typedef {Sketch & { name: string, glides: boolean, fades: boolean, draggable: boolean, rasters: Raster[], routes: Map<number, Route> }} Layer
 */
/** @typedef {{ origin: Point, bounds: Rect, layers: Layer[] }} Scene */

export const Shape = { Box: 0, Circle: 1, Line: 2, Curve: 3, Path: 4, Text: 5 };
export const Verb = { End: 0, Move: 1, Line: 2, Cubic: 3, Close: 4 };

/** How many numbers follow each verb. */
export const VERB_NUMBERS = [0, 2, 2, 6, 0];
const SHAPE_NUMBERS = [4, 3, 4, 4, 0, 2];

/** @type {CanvasTextAlign[]} */
const ALIGNS = ['center', 'left', 'right'];

/**
 * @param {Reader} reader
 * @param {Scene | undefined} before The pane's last scene, whose layers this one may keep.
 * @returns {Scene}
 */
export function readScene(reader, before) {
  const origin = { x: reader.double(), y: reader.double() };
  const bounds = readRect(reader);
  const layers = reader.list(() => {
    const name = reader.string();
    return reader.byte() ? before?.layers.find((layer) => layer.name === name) : readLayer(reader, name);
  });
  return { origin, bounds, layers: layers.filter((layer) => layer !== undefined) };
}

/** @param {Reader} reader */
function readRect(reader) {
  return { x: reader.double(), y: reader.double(), width: reader.double(), height: reader.double() };
}

/**
 * @param {Reader} reader
 * @param {string} name
 * @returns {Layer}
 */
function readLayer(reader, name) {
  const traits = reader.byte();
  const rasters = reader.list(() => {
    const [area, element, width, height] = [readRect(reader), reader.count(), reader.count(), reader.count()];
    const palette = reader.list(() => reader.count());
    const pixels = palette.length === 2 ? reader.bits(width * height) : reader.bytes(width * height * (palette.length ? 1 : 4));
    return { area, element, width, height, palette, pixels };
  });
  const sketch = readSketch(reader, []);
  /** @returns {[number, Route]} */
  const readRoute = () => [reader.count(), { curved: reader.byte() > 0, points: reader.floats(2 * reader.count()) }];
  const routes = new Map(reader.list(readRoute));
  return { ...sketch, name, glides: (traits & 3) > 0, fades: (traits & 2) > 0, draggable: (traits & 4) > 0, rasters, routes };
}

/**
 * @param {Reader} reader
 * @param {Sketch[]} groups
 * @returns {Sketch}
 */
function readSketch(reader, groups) {
  const placements = reader.list(() => {
    const number = reader.count() || groups.push(readSketch(reader, groups));
    const numbers = Array.from({ length: 10 }, () => reader.double());
    const matrix = /** @type {Matrix} */ (numbers.slice(0, 6));
    return { group: groups[number - 1], matrix, steps: numbers.slice(6), columns: reader.count(), rows: reader.count(), element: reader.count() };
  });
  return { placements, batches: reader.list(() => readBatch(reader)) };
}

/**
 * @param {Reader} reader
 * @returns {Batch}
 */
function readBatch(reader) {
  const shape = reader.byte();
  const look = shape === Shape.Text ? readTextStyle(reader) : readStyle(reader);
  let element = 0;
  const elements = reader.list(() => {
    const step = reader.count();
    return (element += step % 2 ? -(step - 1) / 2 : step / 2);
  });
  const texts = shape === Shape.Text ? elements.map(() => reader.string()) : [];
  const numbers = reader.floats(reader.count());
  let at = 0;
  const starts = elements.map(() => {
    const start = at;
    at += SHAPE_NUMBERS[shape];
    if (shape === Shape.Path) {
      while (numbers[at] !== Verb.End) at += 1 + VERB_NUMBERS[numbers[at]];
      at++;
    }
    return start;
  });
  const items = { shape, elements, numbers, starts };
  return 'key' in look ? { ...items, style: look } : { ...items, font: look, texts };
}

/**
 * @param {Reader} reader
 * @returns {Style}
 */
function readStyle(reader) {
  const values = [reader.count(), reader.count(), ...reader.floats(4), reader.byte(), reader.byte()];
  const [fill, stroke, width, radius, fillOpacity, strokeOpacity, pattern, bits] = values;
  return { key: values.join(), fill, stroke, width, radius, fillOpacity, strokeOpacity, pattern, dashed: (bits & 1) > 0, arrow: (bits & 2) > 0 };
}

/**
 * @param {Reader} reader
 * @returns {TextStyle}
 */
function readTextStyle(reader) {
  const [fill, size, align, bits] = [reader.count(), reader.float(), ALIGNS[reader.byte()], reader.byte()];
  const [grows, bold, mono, upright, halo] = [1, 2, 4, 8, 16].map((bit) => (bits & bit) > 0);
  return { fill, size, align, grows, bold, mono, upright, halo };
}
