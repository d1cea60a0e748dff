import { Surface } from '../api/surface';
import type { Unshared } from '../core/arrays';
import { BLACK } from '../core/color';
import { IDENTITY, type Matrix } from '../core/geometry';
import { formatNumber, paint } from '../core/svg';
import { escapeXml } from '../core/xml';
import { type PackedPath, pathData } from '../font/path';
import { native } from '../text/binding';
import type { Input } from '../text/input';
import { DEFAULT_SHADOW_COLOR, type Ink, inkTable, JOINS, type PaintSettings } from './options';

/** In the order of native/render/vectorize.h. */
const [BACKGROUND, GLYPHS, DECORATION] = [0, 1, 2];

type Figure = [part: number, ink: number, path: PackedPath];

export type VectorText = [
  width: number,
  height: number,
  matrix: Matrix,
  gradientEnds: number[][],
  figures: Figure[],
  pictures: [data: Unshared<Uint8Array>, width: number, height: number][],
  uses: [picture: number, ink: number, matrix: Matrix][],
];

const short = (value: number): string => formatNumber(value, 3);
const matrixText = (matrix: Matrix): string => `matrix(${matrix.map((value) => formatNumber(value, 6)).join(' ')})`;

/** Several files may be inlined in one page, where equal ids would clash unless they mean the same. */
function idFor(definition: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < definition.length; i++) hash = Math.imul(hash ^ definition.charCodeAt(i), 0x01000193);
  return `p${(hash >>> 0).toString(36)}`;
}

class Document {
  readonly definitions = new Set<string>();

  constructor(
    readonly width: number,
    readonly height: number,
  ) {}

  /** Returns the new element's id. */
  define(element: string, attributes: string, content = ''): string {
    const id = idFor(element + attributes + content);
    this.definitions.add(`<${element} id="${id}" ${attributes}>${content}</${element}>`);
    return id;
  }

  get area(): string {
    return `x="0" y="0" width="${this.width}" height="${this.height}"`;
  }
}

function fillOf(document: Document, { color = BLACK, gradient }: Ink, ends: number[]): string {
  if (!gradient) return paint(color);
  const [x1, y1, x2, y2] = ends.map(short);
  const stops = gradient.stops.map(
    (stop) => `<stop offset="${short(stop.offset)}" ${paint(stop.color, 'stop-color', 'stop-opacity')}/>`,
  );
  return `fill="url(#${document.define('linearGradient', `gradientUnits="userSpaceOnUse" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"`, stops.join(''))})"`;
}

/** SVG strokes straddle the outline, so the inner half is masked out wherever the fill would let it show. */
function strokeOf(document: Document, { stroke, color = BLACK, gradient }: Ink, data: string): string {
  if (!stroke?.width) return '';
  const style = `${paint(stroke.color ?? BLACK, 'stroke')} stroke-width="${short(2 * stroke.width)}" stroke-linejoin="${JOINS[stroke.join ?? 0]}"`;
  const solid = (gradient?.stops ?? [{ color }]).every((stop) => stop.color >>> 24 === 255);
  if (solid) return `<path fill="none" ${style} d="${data}"/>`;
  const everywhere = 'x="-100000" y="-100000" width="200000" height="200000"';
  const mask = document.define(
    'mask',
    `maskUnits="userSpaceOnUse" ${everywhere}`,
    `<rect ${everywhere} fill="#fff"/><path d="${data}"/>`,
  );
  return `<path fill="none" ${style} mask="url(#${mask})" d="${data}"/>`;
}

function pictureOf(document: Document, [data, width, height]: VectorText[5][number]): string {
  const png = Surface.adopt({ data, width, height, format: 'rgba', palette: undefined }).encode('png');
  return document.define(
    'image',
    `width="${width}" height="${height}" href="data:image/png;base64,${Buffer.from(png).toString('base64')}"`,
  );
}

function shadowOf(document: Document, shadow: PaintSettings['shadow']): string {
  if (!shadow) return '';
  const { x = 0, y = 0, blur = 0, color = DEFAULT_SHADOW_COLOR } = shadow;
  const effect = `<feDropShadow dx="${short(x)}" dy="${short(y)}" stdDeviation="${short(blur / 2)}" ${paint(color, 'flood-color', 'flood-opacity')}/>`;
  return `filter="url(#${document.define('filter', `filterUnits="userSpaceOnUse" ${document.area} color-interpolation-filters="sRGB"`, effect)})"`;
}

function clipOf(document: Document, { clip, transform = IDENTITY }: PaintSettings, matrix: Matrix): string {
  if (!clip) return '';
  const [x, y] = [(clip.x ?? 0) + matrix[4] - transform[4], (clip.y ?? 0) + matrix[5] - transform[5]];
  const shape = `<rect x="${short(x)}" y="${short(y)}" width="${short(clip.width)}" height="${short(clip.height)}"/>`;
  return `clip-path="url(#${document.define('clipPath', 'clipPathUnits="userSpaceOnUse"', shape)})"`;
}

const group = (attributes: string, content: string): string =>
  attributes && content ? `<g ${attributes}>${content}</g>` : content;

export function toSvg(input: Input, title: string): string {
  const [width, height, matrix, gradientEnds, figures, pictures, uses] = native.vectorizeText(
    input.subject,
    input.text,
    input.numbers,
  );
  const { settings } = input;
  const { inks } = inkTable(settings, input.looks);
  const document = new Document(width, height);
  const fills = inks.map((ink, i) => fillOf(document, ink, gradientEnds[i]));
  const pictureIds = pictures.map((picture) => pictureOf(document, picture));

  let [backgrounds, strokes, glyphs] = ['', '', ''];
  for (const [part, index, path] of figures) {
    const [ink, data] = [inks[index], pathData(path, 3)];
    if (part === BACKGROUND) backgrounds += `<path ${paint(ink.background ?? 0)} d="${data}"/>`;
    else strokes += strokeOf(document, ink, data);
    if (part === GLYPHS) glyphs += `<path ${fills[index]} d="${data}"/>`;
    if (part === DECORATION)
      glyphs += `<path ${ink.decorationColor === undefined ? fills[index] : paint(ink.decorationColor)} d="${data}"/>`;
  }
  for (const [picture, index, placement] of uses) {
    const alpha = (inks[index].color ?? BLACK) >>> 24;
    glyphs += `<use href="#${pictureIds[picture]}" transform="${matrixText(placement)}"${alpha < 255 ? ` opacity="${short(alpha / 255)}"` : ''}/>`;
  }

  const placed = `transform="${matrixText(matrix)}"`;
  const text = group(placed, backgrounds) + group(shadowOf(document, settings.shadow), group(placed, strokes + glyphs));
  const faded = group((settings.opacity ?? 1) < 1 ? `opacity="${short(settings.opacity ?? 1)}"` : '', text);
  const body = group(clipOf(document, settings, matrix), faded);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${escapeXml(title)}</title>`,
    document.definitions.size > 0 ? `<defs>${[...document.definitions].join('')}</defs>` : '',
    settings.background ? `<rect ${document.area} ${paint(settings.background)}/>` : '',
    `${body}</svg>\n`,
  ].join('');
}
