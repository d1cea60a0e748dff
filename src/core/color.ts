import type * as CssColor from './css-color.lazy';
import { type Check, reject, shortString } from './options';
import { suggestion } from './wording';

/** Any CSS colour, or red, green, blue and alpha from 0 to 255. */
export type Color = string | readonly number[];

/** A colour as the addon takes it: 0xAABBGGRR, with straight alpha. */
export type PackedColor = number;

export const packColor = (r: number, g: number, b: number, a = 255): PackedColor =>
  (r | (g << 8) | (b << 16) | (a << 24)) >>> 0;

export const BLACK: PackedColor = 0xff000000;
export const WHITE: PackedColor = 0xffffffff;

export const unpackColor = (packed: PackedColor): [r: number, g: number, b: number, a: number] => [
  packed & 255,
  (packed >>> 8) & 255,
  (packed >>> 16) & 255,
  packed >>> 24,
];

const ALLOWED = 'a CSS colour, or [r, g, b, a?] from 0 to 255';
const MAX_REMEMBERED = 1024;
const parsed = new Map<string, PackedColor>();

function parse(text: string, name: string): PackedColor {
  // The commonest form is spared the loading of the full parser.
  const hex = /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(text);
  if (hex) return packColor(Number(`0x${hex[1]}`), Number(`0x${hex[2]}`), Number(`0x${hex[3]}`));
  const { parseCssColor, colorNames }: typeof CssColor = require('./css-color.lazy');
  const channels = parseCssColor(text);
  return channels ? packColor(...channels) : reject(name, ALLOWED, text, suggestion(text, colorNames));
}

const isChannel = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= 255;

export const color: Check<PackedColor> = (value, name) => {
  if (typeof value === 'string') {
    let packed = parsed.get(value);
    if (packed === undefined) {
      packed = parse(shortString(value, name), name);
      if (parsed.size >= MAX_REMEMBERED) parsed.clear();
      parsed.set(value, packed);
    }
    return packed;
  }
  if (!Array.isArray(value) || value.length < 3 || value.length > 4) return reject(name, ALLOWED, value);
  const [r, g, b, a = 255] = value;
  if (!(isChannel(r) && isChannel(g) && isChannel(b) && isChannel(a))) return reject(name, ALLOWED, value);
  return packColor(Math.round(r), Math.round(g), Math.round(b), Math.round(a));
};
