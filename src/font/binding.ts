import { bindingOf, type Handle } from '../core/addon';
import type { Unshared } from '../core/arrays';
import type { PackedPath } from './path';

export type FaceRecord = [
  id: number,
  family: string,
  style: string,
  postscriptName: string,
  format: string,
  index: number,
  offset: number,
  unitsPerEm: number,
  glyphCount: number,
  weight: number,
  italic: boolean,
  fixedWidth: boolean,
  scalable: boolean,
  color: boolean,
  bounds: number[],
  axes: [tag: string, name: string, min: number, normal: number, max: number][],
  instances: [name: string, coordinates: number[]][],
  strikes: [size: number, width: number, height: number][],
];

export type Query = [
  pattern: string,
  families: string[],
  language: string,
  weight: number | undefined,
  stretch: number | undefined,
  italic: boolean | undefined,
  strict: boolean,
];

/** In the order of native/font/traits.h. */
export const SLANTS = ['upright', 'italic', 'either'] as const;

/** An empty family, and whatever is undefined, stay as the file has them. */
export type PackedDescriptors = [
  family: string,
  weight: [number, number] | undefined,
  stretch: [number, number] | undefined,
  slant: number | undefined,
  unicodeRange: string | undefined,
];

/** A rule has a path, or bytes, or else the names of installed faces. */
export type PackedRule = [
  descriptors: PackedDescriptors,
  origin: string,
  path: string,
  identity: string,
  fileSize: number,
  bytes: Uint8Array | undefined,
  localNames: string[],
];

/** A font, the id of one of its faces or 0 for the primary, and a glyph index. */
export type GlyphArguments = [font: Handle, faceId: number, index: number];

interface FontBinding {
  /** Without bytes, these give undefined unless the file of that identity is still in memory. */
  openFace(
    identity: string,
    bytes: Uint8Array | undefined,
    name: string,
    index: number,
    attachment: Uint8Array | undefined,
    kept: boolean,
  ): Handle | undefined;
  countFaces(identity: string, bytes: Uint8Array | undefined, name: string): number | undefined;
  loadFontFile(path: string, identity: string): Handle | undefined;
  bundledFace(): Handle;
  faceById(id: number): Handle;
  describeFace(face: Handle): FaceRecord;
  faceGlyph(face: Handle, codePoint: number): number;
  faceHas(face: Handle, codePoint: number): boolean;
  faceGlyphName(face: Handle, index: number): string;
  faceGlyphOfName(face: Handle, name: string): number;
  faceGlyphOfCode(face: Handle, charmap: number, code: number): number;
  faceCodePoints(face: Handle): Uint32Array;
  faceNames(face: Handle): [id: number, language: string, text: string][];
  faceCharmaps(face: Handle): [platform: number, encoding: number, name: string][];
  facePalettes(face: Handle): number[][];
  faceTables(face: Handle): string[];
  faceFeatures(face: Handle): string[];
  faceScripts(face: Handle): string[];

  matchFont(
    ...query: Query
  ): [
    match: Handle,
    faceId: number,
    instance: number,
    weight?: number,
    stretch?: number,
    italic?: boolean,
    pixelSize?: number,
    pointSize?: number,
  ];
  matchedFamilies(match: Handle): [found: string, isOneFace: boolean, further: string[]];
  listFaces(
    ...query: [...Query, covering: Uint32Array]
  ): [
    family: string,
    style: string,
    postscriptName: string,
    path: string,
    index: number,
    weight: number,
    italic: boolean,
    color: boolean,
    variable: boolean,
  ][];
  registerFace(face: Handle, descriptors: PackedDescriptors): number;
  registerRules(rules: PackedRule[]): void;
  systemRasterSettings(
    face: Handle,
    size: number,
  ): [hinting: number, autohint: number, antialias: boolean, subpixel: number, lcdFilter: number];
  fontFolders(): string[];

  createFont(numbers: ArrayBuffer, fallbackFamilies: readonly string[], language: string): Handle;
  fontFaceId(font: Handle): number;
  /** The match is a new handle, or 0. A fallback is the id of a face, or a family. */
  fontSources(font: Handle): [faceId: number, match: Handle, fallbacks: (number | string)[]];
  fontMetrics(font: Handle): number[];
  fontGlyph(font: Handle, codePoint: number): [faceId: number, index: number, columns: number];
  rasterizeGlyph(
    ...args: [...GlyphArguments, numbers: ArrayBuffer]
  ): [format: number, x: number, y: number, width: number, height: number, data: Unshared<Uint8Array>];
  outlineGlyph(...args: [...GlyphArguments, hinted: boolean]): PackedPath;
  glyphMetrics(...args: [...GlyphArguments, compute: boolean]): number[];
  preloadGlyph(...args: GlyphArguments): void;

  cacheStatistics(): number[];
  setCacheBudget(bytes: number): void;
  clearCaches(): void;
  libraryVersions(): [name: string, version: string][];
}

export const native: FontBinding = bindingOf<FontBinding>();
