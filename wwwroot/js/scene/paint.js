// Paints layers on a canvas whose units are CSS pixels. Engine/Scenes/SvgWriter.cs does the same for files.

import { colour, FONT, isDark, MONO, role } from '../theme.js';
import { boundsOf, scaleOf, Tracing, walk } from './geometry.js';

/** @import { Layer, Matrix, Point, Raster, Style, Texts, TextStyle } from './decode.js' */
/** @typedef {(element: number) => Point | undefined} Offsets How far each element still is from its place, in scene units. */

const SMALLEST_TEXT = 10.75;
const TILES = [
  '', 'M-1 9L9-1M-1 1L1-1M7 9L9 7', 'M-1-1L9 9M7-1L9 1M-1 7L1 9', 'M0 0L8 8M0 8L8 0', 'M1.5 2h1M5.5 6h1', 'M0 4.5h8', 'M4.5 0v8', 'M0 4.5h8M4.5 0v8', '',
];

/** @type {Map<string, CanvasPattern | null>} */
const patterns = new Map();

/** @type {WeakMap<Raster, { dark: boolean, image: OffscreenCanvas }>} */
const images = new WeakMap();

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Layer} layer
 * @param {Matrix} matrix
 * @param {Offsets} [offsets]
 * @param {number} [opacity]
 */
export function paintLayer(context, layer, matrix, offsets, opacity = 1) {
  context.globalAlpha = opacity;
  context.lineJoin = 'round';
  for (const raster of layer.rasters) paintRaster(context, raster, matrix);

  // Shapes of one style are one path, so that translucent ones do not darken where they overlap.
  /** @type {Map<string, { style: Style, tracing: Tracing }>} */
  const byStyle = new Map();
  /** @type {[Texts, Matrix, number][]} */
  const texts = [];
  walk(layer, matrix, (batch, m, placed) => {
    if ('font' in batch) {
      texts.push([batch, m, placed]);
      return;
    }
    const key = batch.style.key;
    const entry = byStyle.get(key) ?? { style: batch.style, tracing: new Tracing() };
    byStyle.set(key, entry);
    for (let index = 0; index < batch.elements.length; index++) {
      entry.tracing.add(batch, index, moved(m, matrix, offsets?.(placed || batch.elements[index])));
    }
  });
  for (const { style, tracing } of byStyle.values()) paintShapes(context, style, tracing, opacity);
  context.globalAlpha = opacity;
  for (const [batch, m, placed] of texts) {
    paintTexts(context, batch, scaleOf(m), (index) => boundsOf(batch, index, moved(m, matrix, offsets?.(placed || batch.elements[index]))));
  }
  context.globalAlpha = 1;
}

/**
 * @param {Matrix} m
 * @param {Matrix} view
 * @param {Point | undefined} offset
 * @returns {Matrix}
 */
export function moved(m, view, offset) {
  return offset ? [m[0], m[1], m[2], m[3], m[4] + offset.x * view[0], m[5] + offset.y * view[3]] : m;
}

/**
 * The CSS font, or nothing where the text would be too small to read.
 * @param {TextStyle} font
 * @param {number} scale
 */
export function fontOf(font, scale) {
  const size = font.grows ? font.size * scale : font.size;
  return size < SMALLEST_TEXT ? undefined : { size, css: `${font.bold ? 600 : 400} ${size.toFixed(1)}px ${font.mono ? MONO : FONT}` };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Style} style
 * @param {Tracing} tracing
 * @param {number} opacity
 */
function paintShapes(context, style, { shapes, marks }, opacity) {
  if (style.fill) {
    context.globalAlpha = opacity * style.fillOpacity;
    context.fillStyle = colour(style.fill);
    context.fill(shapes);
    if (TILES[style.pattern]) {
      context.globalAlpha = opacity * Math.min(1, 2 * style.fillOpacity);
      context.fillStyle = patternOf(context, style) ?? 'transparent';
      context.fill(shapes);
    }
  }
  if (style.stroke) {
    context.globalAlpha = opacity * style.strokeOpacity;
    context.strokeStyle = colour(style.stroke);
    context.lineWidth = style.width;
    context.setLineDash(style.dashed ? [4, 3] : []);
    context.stroke(shapes);
    context.setLineDash([]);
    if (marks) context.stroke(marks);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Style} style
 */
function patternOf(context, style) {
  const key = style.pattern + colour(style.fill);
  if (!patterns.has(key)) {
    const tile = new OffscreenCanvas(8, 8);
    const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (tile.getContext('2d'));
    pen.strokeStyle = colour(style.fill);
    pen.stroke(new Path2D(TILES[style.pattern]));
    patterns.set(key, context.createPattern(tile, 'repeat'));
  }
  return patterns.get(key);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Texts} batch
 * @param {number} scale
 * @param {(index: number) => Point} place
 */
function paintTexts(context, { font, texts }, scale, place) {
  const sized = fontOf(font, scale);
  if (!sized) return;
  context.font = sized.css;
  context.textAlign = font.align;
  context.fillStyle = colour(font.fill);
  context.strokeStyle = role('canvas');
  context.lineWidth = 3;
  texts.forEach((text, index) => {
    let { x, y } = place(index);
    if (font.upright) {
      context.save();
      context.translate(x, y);
      context.rotate(-Math.PI / 2);
      x = y = 0;
    }
    if (font.halo) context.strokeText(text, x, y + 0.36 * sized.size);
    context.fillText(text, x, y + 0.36 * sized.size);
    if (font.upright) context.restore();
  });
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Raster} raster
 * @param {Matrix} m
 */
function paintRaster(context, raster, m) {
  const { x, y, width, height } = raster.area;
  context.imageSmoothingEnabled = width * m[0] < raster.width * 0.9 || height * m[3] < raster.height * 0.9;
  // Edges on whole pixels leave no seam between rasters that abut.
  const [left, top, right, bottom] = [x * m[0] + m[4], y * m[3] + m[5], (x + width) * m[0] + m[4], (y + height) * m[3] + m[5]]
    .map((edge) => Math.round(edge * devicePixelRatio + 1e-3) / devicePixelRatio);
  context.drawImage(imageOf(raster), left, top, Math.max(1, right - left), Math.max(1, bottom - top));
}

/** @param {Raster} raster */
function imageOf(raster) {
  const known = images.get(raster);
  if (known?.dark === isDark()) return known.image;
  const data = new ImageData(raster.width, raster.height);
  if (raster.palette.length) {
    const entries = raster.palette.flatMap((code) => (code ? [1, 3, 5].map((at) => parseInt(colour(code).slice(at, at + 2), 16)).concat(255) : [0, 0, 0, 0]));
    const [words, pixels] = [new Uint32Array(Uint8Array.from(entries).buffer), new Uint32Array(data.data.buffer)];
    for (let pixel = 0; pixel < pixels.length; pixel++) pixels[pixel] = words[raster.pixels[pixel]];
  } else {
    data.data.set(raster.pixels);
  }
  const image = new OffscreenCanvas(raster.width, raster.height);
  image.getContext('2d')?.putImageData(data, 0, 0);
  images.set(raster, { dark: isDark(), image });
  return image;
}
