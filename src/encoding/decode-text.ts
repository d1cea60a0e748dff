import { argument, bytes as checkBytes, invalid } from '../core/options';
import { decodeAs } from './decoders';
import { chooseEncoding } from './detect';
import type { TextEncoding } from './names';

/**
 * Bytes as a string. A byte-order mark is dropped, and decides the order of `'utf-16'`, `'ucs-2'` and `'utf-32'`, which
 * are little-endian without one. What cannot be decoded becomes U+FFFD.
 */
export function decodeText(bytes: Uint8Array, encoding: TextEncoding = 'auto'): string {
  checkBytes(bytes, argument('bytes'));
  if (bytes.length > 2 ** 28) throw invalid(`Argument "bytes" holds ${bytes.length} bytes, too many for one string.`);
  return decodeAs(bytes, chooseEncoding(bytes, encoding));
}
