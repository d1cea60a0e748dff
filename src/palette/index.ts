export { type QuantizedSurface, type QuantizeOptions, quantize, quantize as quantise, quantizeAsync } from './quantize';
