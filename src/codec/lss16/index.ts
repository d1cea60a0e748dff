export { Decoder, type Progress } from './decoder';
export { decode, encode, type Header, type Image } from './image';
export { createDecodeStream, createEncodeStream } from './streams';
