// Text in columns, for a terminal.

/** What comes from a file must not break a line or steer the terminal. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

function columnsOf(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/\P{M}/gu) + count(/[\p{sc=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu);
}

/** Lines in which every column but the last is padded to its widest cell. */
export function table(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, columnsOf(cell));
  const padded = (cell: string, i: number): string => cell + ' '.repeat(widths[i] - columnsOf(cell));
  return cells.map((row) => `${row.map(padded).join('  ').trimEnd()}\n`).join('');
}

/** Items joined by commas, in lines that break between them. */
export function wrapList(items: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const [i, item] of items.entries()) {
    const text = i < items.length - 1 ? `${item},` : item;
    if (i > 0 && lines[lines.length - 1].length + 1 + text.length <= width) lines[lines.length - 1] += ` ${text}`;
    else lines.push(text);
  }
  return lines;
}
