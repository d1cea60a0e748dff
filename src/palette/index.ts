export { type Channel, type QuantizeChannelsOptions, type QuantizedChannels, quantizeChannels } from './channels';
export { type QuantizedSurface, type QuantizeOptions, quantize, quantize as quantise, quantizeAsync } from './quantize';
