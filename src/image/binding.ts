import { bindingOf } from '../core/addon';
import type { Unshared } from '../core/arrays';
import type { PackedColor } from '../core/color';
import type { Edges } from '../core/geometry';
import type { ImageArguments } from './pixels';

type TwoImages = [...ImageArguments, ...ImageArguments];

/** binding/image.cc */
interface ImageBinding {
  fillImage(...args: [...ImageArguments, ...Edges, color: PackedColor, blend: number]): void;
  blitImage(
    ...args: [...TwoImages, geometry: ArrayBuffer, opacity: number, smooth: boolean, tint: PackedColor, blend: number]
  ): void;
  convertImage(...args: [...TwoImages, background: PackedColor | undefined]): void;
  cropImage(...args: [...TwoImages, left: number, top: number]): void;
  indexImage(...args: [...TwoImages, most: number]): Unshared<Uint8Array> | undefined;
}

export const native: ImageBinding = bindingOf();
