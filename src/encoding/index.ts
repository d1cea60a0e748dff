export { decodeText } from './decode-text';
export type { TextEncoding } from './names';
