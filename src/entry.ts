// What `require('punchcut')` loads. It has the names of index.ts, but a program that only draws text never waits for
// the code of the others.
import type * as Essentials from './essentials';
import type * as Everything from './index';

export * from './essentials';

const ON_DEMAND: Record<Exclude<keyof typeof Everything, keyof typeof Essentials>, true> = {
  Atlas: true,
  Charset: true,
  GrowingAtlas: true,
  Mesh: true,
  RenderContext: true,
  conversionMatrix: true,
  convertColorSpace: true,
  decodeText: true,
  desaturate: true,
  distanceField: true,
  lss16: true,
  paintPlanes: true,
  quantise: true,
  quantize: true,
  quantizeAsync: true,
  quantizeChannels: true,
  redistributeEnergy: true,
  reorderRasters: true,
  splitRaster: true,
  toGXTexture: true,
  trace: true,
  traceAsync: true,
  traceEach: true,
};

const everything = (): Record<string, unknown> => require('./everything.lazy');

for (const name of Object.keys(ON_DEMAND))
  Object.defineProperty(exports, name, { enumerable: true, get: () => everything()[name] });
