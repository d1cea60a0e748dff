import { bindingOf, type Handle } from '../core/addon';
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
  italic: boolean | undefined,
  strict: boolean,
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
    faceId: number,
    instance: number,
    families: string[],
    weight?: number,
    italic?: boolean,
    pixelSize?: number,
    pointSize?: number,
  ];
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
  registerFace(face: Handle): void;
  systemRasterSettings(
    face: Handle,
    size: number,
  ): [hinting: number, autohint: number, antialias: boolean, subpixel: number, lcdFilter: number];
  fontFolders(): string[];

  createFont(numbers: ArrayBuffer, language: string, families: readonly string[]): Handle;
  fontFaceIds(font: Handle): number[];
  fontMetrics(font: Handle): number[];
  fontGlyph(font: Handle, codePoint: number): [faceId: number, index: number, columns: number];
  rasterizeGlyph(
    ...args: [...GlyphArguments, numbers: ArrayBuffer]
  ): [format: number, x: number, y: number, width: number, height: number, data: Uint8Array];
  outlineGlyph(...args: [...GlyphArguments, hinted: boolean]): PackedPath;
  glyphMetrics(...args: [...GlyphArguments, compute: boolean]): number[];
  preloadGlyph(...args: GlyphArguments): void;

  cacheStatistics(): number[];
  setCacheBudget(bytes: number): void;
  clearCaches(): void;
  libraryVersions(): [name: string, version: string][];
}

export const native: FontBinding = bindingOf<FontBinding>();
