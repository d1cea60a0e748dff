import { argument, reject, string } from '../core/options';
import type { Query } from './binding';

const LONGEST_PATTERN = 4096;

interface QueryOptions {
  weight?: number;
  italic?: boolean;
  language?: string;
  strict?: boolean;
}

/** A pattern with a colon outside quotes, or that ends in a size such as -12, is fontconfig's; any other is a list of families, as in CSS. */
export function toQuery(given: unknown, { weight, italic, language = '', strict = false }: QueryOptions): Query {
  const pattern = string(given, argument('pattern'));
  if (pattern.length > LONGEST_PATTERN || pattern.includes('\0')) {
    reject(argument('pattern'), `text of at most ${LONGEST_PATTERN} characters, with no NUL`, pattern);
  }
  if (/:|-\d{1,2}(\.\d+)?$/.test(pattern.replace(/"[^"]*"|'[^']*'/g, '')))
    return [pattern, [], language, weight, italic, strict];
  const names = Array.from(pattern.matchAll(/\s*(?:"([^"]*)"|'([^']*)'|([^,]+))/g), (match) =>
    (match[1] ?? match[2] ?? match[3]).trim(),
  );
  return ['', names.filter(Boolean), language, weight, italic, strict];
}
