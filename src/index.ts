export * from './atlas/index';
export * from './codec/index';
export * from './encoding/index';
export * from './essentials';
export * from './mesh/index';
export * from './palette/index';
export * from './subpixel/index';
export * from './trace/index';
