// Tiny OpenType fonts, and the containers that hold them.
import { brotliCompressSync, constants, deflateSync } from 'node:zlib';

/** Joins bytes, ASCII strings and nested lists of them. */
export const bytes = (...parts) => Buffer.concat(parts.flat(Infinity).map((part) => Buffer.from(part)));

const bigEndian =
  (size) =>
  (...values) =>
    Uint8Array.from(values.flatMap((value) => Array.from({ length: size }, (_, i) => value >> (8 * (size - 1 - i)))));
export const [u8, u16, u24, u32] = [1, 2, 3, 4].map(bigEndian);

const zeros = (count) => new Uint8Array(count);
const padded = (data) => bytes(data, zeros(-data.length & 3));

/** Where each part starts, and then where the last ends, when they follow one another from `start`. */
export function offsetsOf(parts, start = 0) {
  const offsets = [start];
  for (const part of parts) offsets.push(offsets.at(-1) + part.length);
  return offsets;
}

const sorted = (tables) =>
  Object.entries(tables)
    .filter(([, data]) => data)
    .sort(([a], [b]) => (a < b ? -1 : 1));

export function readTables(file) {
  const records = Array.from({ length: file.readUInt16BE(4) }, (_, i) => file.subarray(12 + 16 * i));
  const tableOf = (record) => file.subarray(record.readUInt32BE(8)).subarray(0, record.readUInt32BE(12));
  return Object.fromEntries(records.map((record) => [record.toString('latin1', 0, 4), tableOf(record)]));
}

export function writeTables(tables) {
  const entries = sorted(tables);
  const bodies = entries.map(([, data]) => padded(data));
  const offsets = offsetsOf(bodies, 12 + 16 * entries.length);
  const records = entries.map(([tag, data], i) => [tag, u32(0, offsets[i], data.length)]);
  return bytes(u32(0x10000), u16(entries.length, 0, 0, 0), records, bodies);
}

/** A `cmap` subtable from codes to glyphs, in format 6 for the Macintosh and otherwise in format 4. */
export function charmap(platform, encoding, glyphOfCode, language = 0) {
  const codes = Object.keys(glyphOfCode).map(Number);
  if (platform === 1) {
    const glyphs = Array.from({ length: 256 }, (_, code) => glyphOfCode[code] ?? 0);
    return { platform, encoding, data: u16(6, 522, language, 0, 256, ...glyphs) };
  }
  const ends = [...codes, 0xffff];
  const deltas = [...codes.map((code) => glyphOfCode[code] - code), 1];
  const header = u16(4, 16 + 8 * ends.length, 0, 2 * ends.length, 0, 0, 0);
  return { platform, encoding, data: bytes(header, u16(...ends, 0, ...ends, ...deltas), zeros(2 * ends.length)) };
}

function cmapTable(maps) {
  const subtables = maps.map(({ data }) => data);
  const offsets = offsetsOf(subtables, 4 + 8 * maps.length);
  const records = maps.map(({ platform, encoding }, i) => [u16(platform, encoding), u32(offsets[i])]);
  return bytes(u16(0, maps.length), records, subtables);
}

function nameTable(family) {
  const text = Buffer.from(family, 'utf16le').swap16();
  return bytes(u16(0, 1, 18), u16(3, 1, 0x409, 1, text.length, 0), text);
}

function rectangle([left, bottom, right, top]) {
  const steps = [u16(left, 0, right - left, 0), u16(bottom, top - bottom, 0, bottom - top)];
  return padded(bytes(u16(1, left, bottom, right, top, 3, 0), u8(1, 1, 1, 1), steps));
}

export const EM_SQUARE = [0, 0, 1000, 1000];

/**
 * A TrueType font of 1000 units to the em, in which every glyph is an em wide. A glyph is a rectangle,
 * `[left, bottom, right, top]`, null for a blank, or its bytes. `glyphs` start at index 1, and by default at "A".
 */
export function tinyFont({ glyphs, family = 'Tiny', charmaps, tables }) {
  const all = [[100, 0, 900, 100], ...glyphs];
  const outlines = all.map((glyph) => (Array.isArray(glyph) ? rectangle(glyph) : padded(glyph ?? '')));
  const letters = Object.fromEntries(glyphs.map((_, i) => [65 + i, i + 1]));
  return writeTables({
    cmap: cmapTable(charmaps ?? [charmap(3, 1, letters)]),
    glyf: bytes(outlines),
    head: bytes(u32(0x10000, 0, 0, 0x5f0f3cf5), u16(3, 1000), zeros(16), u16(...EM_SQUARE, 0, 8, 2, 1, 0)),
    hhea: bytes(u32(0x10000), u16(1000, 0, 0, 1000), zeros(22), u16(all.length)),
    hmtx: bytes(all.map((glyph) => u16(1000, Array.isArray(glyph) ? glyph[0] : 0))),
    loca: u32(...offsetsOf(outlines)),
    maxp: bytes(u32(0x10000), u16(all.length, 4, 1, 0, 0, 2), zeros(16)),
    name: nameTable(family),
    ...tables,
  });
}

export function toWoff(file) {
  const entries = sorted(readTables(file)).map(([tag, data]) => {
    const packed = deflateSync(data);
    return { tag, data, stored: packed.length < data.length ? packed : data };
  });
  const bodies = entries.map(({ stored }) => padded(stored));
  const offsets = offsetsOf(bodies, 44 + 20 * entries.length);
  const plainSize = entries.reduce((sum, { data }) => sum + 16 + padded(data).length, 12);
  const records = entries.map(({ tag, data, stored }, i) => [tag, u32(offsets[i], stored.length, data.length, 0)]);
  const header = ['wOFF', file.subarray(0, 4), u32(offsets.at(-1)), u16(entries.length, 0), u32(plainSize), zeros(24)];
  return bytes(header, records, bodies);
}

const base128 = (value) =>
  u8(...[28, 21, 14, 7].filter((shift) => value >> shift).map((shift) => (value >> shift) | 128), value & 127);

/** With no table transformed. */
export function toWoff2(file) {
  const entries = sorted(readTables(file));
  const records = bytes(
    entries.map(([tag, data]) => [u8(/glyf|loca/.test(tag) ? 255 : 63), tag, base128(data.length)]),
  );
  const packed = brotliCompressSync(bytes(entries.map(([, data]) => data)), {
    params: { [constants.BROTLI_PARAM_QUALITY]: 1 },
  });
  const body = padded(bytes(records, packed));
  const sizes = [u32(48 + body.length), u16(entries.length, 0), u32(file.length, packed.length)];
  return bytes('wOF2', file.subarray(0, 4), sizes, zeros(24), body);
}

/** A Macintosh resource file with an `sfnt` resource for each font. */
export function toDfont(files) {
  const resources = files.map((file) => bytes(u32(file.length), file));
  const offsets = offsetsOf(resources);
  const mapSize = 38 + 12 * files.length;
  const header = u32(256, 256 + offsets.at(-1), offsets.at(-1), mapSize);
  const references = files.map((_, i) => [u16(128 + i, -1), u32(offsets[i], 0)]);
  const map = [header, zeros(8), u16(28, mapSize, 0), 'sfnt', u16(files.length - 1, 10), references];
  return bytes(header, zeros(240), resources, map);
}

/** Each strike is `[pixels per em, a PNG file or null for each glyph from index 1]`. */
export function sbixTable(strikes) {
  const bodies = strikes.map(([size, pictures]) => {
    const records = [null, ...pictures].map((png) => (png ? bytes(u16(0, 0), 'png ', png) : bytes()));
    return bytes(u16(size, 72), u32(...offsetsOf(records, 8 + 4 * records.length)), records);
  });
  const offsets = offsetsOf(bodies, 8 + 4 * bodies.length).slice(0, -1);
  return bytes(u16(1, 1), u32(bodies.length, ...offsets), bodies);
}

/** One document for the glyphs from `first` to `last`. */
export function svgTable(first, last) {
  const document = `<svg xmlns="http://www.w3.org/2000/svg"><rect id="glyph${first}" width="9" height="9"/></svg>`;
  return bytes(u16(0), u32(10, 0), u16(1, first, last), u32(14, document.length), document);
}
