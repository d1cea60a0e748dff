import { bindingOf } from '../core/addon';
import type { PackedColor } from '../core/color';
import type { PlaneArguments } from '../core/plane';

type Size = [width: number, height: number];
type CellMapArguments = [columns: number, rows: number, outputs: Uint16Array];

interface SubpixelBinding {
  composeCells(...args: [...Size, ...CellMapArguments, ...PlaneArguments, ...PlaneArguments]): void;
  redistributeEnergy(...args: [...Size, ...PlaneArguments, across: Float64Array, down: Float64Array]): void;
  desaturate(
    ...args: [...Size, ...PlaneArguments, saturations: Float64Array, luminances: Float64Array | undefined]
  ): void;
  convertColorSpace(...args: [...Size, ...PlaneArguments, ...PlaneArguments, matrix: Float64Array]): void;
  paintPlanes(
    ...args: [...Size, ...PlaneArguments, ink: PackedColor, paper: PackedColor, gamma: number, pixels: Uint8Array]
  ): void;
}

export const native = bindingOf<SubpixelBinding>();
