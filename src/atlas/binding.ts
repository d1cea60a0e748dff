import { bindingOf, type Handle } from '../core/addon';
import type { Unshared } from '../core/arrays';
import type { Job } from '../core/job';
import type { PackedPath } from '../font/path';

/** A font, whose faces go by their ids, or a layout, whose faces go by the keys of its runs. */
export type FaceSource = [isLayout: boolean, handle: Handle];

export type SpriteArguments = [
  ...FaceSource,
  facesAndIndices: Uint32Array,
  mode: number,
  range: number,
  oversample: number,
  size: number,
  maxWidth: number,
  maxHeight: number,
  workSoFar: number,
];

export type DrawnSprites = [numbers: Float64Array, pixels: Uint8Array, workSoFar: number];

/** binding/atlas.cc */
interface AtlasBinding {
  findGlyphs(font: Handle, codePoints: Uint32Array): Uint32Array;
  faceStyle(...args: [...FaceSource, face: number]): [style: string, size: number, family: string];
  drawSprites(...args: SpriteArguments): DrawnSprites;
  drawSpritesAsync(...args: SpriteArguments): Job<DrawnSprites>;
  reachableGlyphs(...args: [...FaceSource, face: number, codePoints: Uint32Array]): Uint32Array;
  kerningPairs(...args: [...FaceSource, face: number, codePoints: Uint32Array]): Float64Array;
  layoutRuns(layout: Handle): [styles: string[], numbers: Float64Array];
  runOutline(...args: [...FaceSource, face: number, index: number]): PackedPath | undefined;
  layoutField(
    layout: Handle,
    range: number,
  ): [x: number, y: number, width: number, height: number, data: Unshared<Uint8Array>];
}

export const native: AtlasBinding = bindingOf<AtlasBinding>();
