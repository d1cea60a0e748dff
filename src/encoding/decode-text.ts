import type { BinaryData } from '../core/arrays';
import { argument, binaryData, invalid } from '../core/options';
import { decodeAs } from './decoders';
import { chooseEncoding } from './detect';
import type { TextEncoding } from './names';

/**
 * Bytes as a string. A byte-order mark is dropped, and decides the order of `'utf-16'`, `'ucs-2'` and `'utf-32'`, which
 * are little-endian without one. What cannot be decoded becomes U+FFFD.
 */
export function decodeText(bytes: BinaryData, encoding: TextEncoding = 'auto'): string {
  const view = binaryData(bytes, argument('bytes'));
  if (view.length > 2 ** 28) throw invalid(`Argument "bytes" holds ${view.length} bytes, too many for one string.`);
  return decodeAs(view, chooseEncoding(view, encoding));
}
