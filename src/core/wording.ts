// The pieces that error messages are made of.

/** A value, short and on one line. */
export function describe(value: unknown): string {
  if (typeof value === 'string')
    return `'${JSON.stringify(value.slice(0, 60)).slice(1, -1)}${value.length > 60 ? '…' : ''}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) {
    const flat = value.length <= 8 && value.every((item) => typeof item !== 'object');
    return flat ? `[${value.map(describe).join(', ')}]` : `an array of ${value.length}`;
  }
  const name = Object.getPrototypeOf(value)?.constructor?.name?.replace(/^_/, '');
  return !name || name === 'Object' ? 'an object' : `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name}`;
}

/** "a, b or c" */
export const listOr = (items: readonly string[]): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`;

/** Edits from one word to the other, with a swap of neighbours counted as one. */
function distance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        replace,
        swapped ? rows[i - 2][j - 2] + 1 : replace,
      );
    }
  }
  return rows[a.length][b.length];
}

/** " Did you mean …?" for the candidate nearest to `given`, or nothing when none is near. */
export function suggestion(given: unknown, candidates: readonly unknown[], quote = "'"): string {
  if (typeof given !== 'string' || given.length > 64) return '';
  const word = given.toLowerCase();
  let best: string | undefined;
  let least = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (typeof candidate !== 'string') continue;
    const other = candidate.toLowerCase();
    const contained = Math.min(word.length, other.length) > 3 && (word.includes(other) || other.includes(word));
    const edits = Math.min(distance(word, other), contained ? 1.5 : Infinity);
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best === undefined ? '' : ` Did you mean ${quote}${best}${quote}?`;
}

export const unknownExtension = (path: string, extensions: readonly string[], remedy?: string): string =>
  `Cannot tell the type of "${path}": end its name in ${listOr(extensions.map((each) => `.${each}`))}${remedy ? `, or give ${remedy}` : ''}.`;
