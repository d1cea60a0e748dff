// As much of CSS's syntax as it takes to find the @font-face and @import rules of any style sheet.
// General parsers need 20 to 50 ms to load and to read the 100 kB sheet of one Japanese font, which is more than all of
// registering may take. Here the engine of regular expressions skips from one piece of structure to the next.

const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const quoted = (quote: string): string => String.raw`${quote}[^${quote}\\\n]*(?:\\[^][^${quote}\\\n]*)*${quote}?`;
const STRING = `${quoted('"')}|${quoted("'")}`;
const BARE_URL = String.raw`url\(\s*[^\s"')][^)\\]*(?:\\[^][^)\\]*)*\)?`;

const STRUCTURE = new RegExp(String.raw`${COMMENT}|${STRING}|${BARE_URL}|\\[^]|[{};]|$`, 'gi');
const PART = new RegExp(
  String.raw`${STRING}|${BARE_URL}|[\w-]+\((?:${STRING}|[^)"']+)*\)?|,|(?:\\[\da-f]{1,6}\s?|\\[^]|[^\s,"'\\]+)+`,
  'gi',
);

export interface AtRule {
  name: 'font-face' | 'import';
  line: number;
  /** What follows the name. */
  prelude: string;
  /** Each as it is written, such as "font-weight: 400". */
  declarations: string[];
  closed: boolean;
}

/** Those inside other rules, such as `@layer` and `@supports`, count too. */
export function fontRulesOf(sheet: string): AtRule[] {
  const text = sheet.replace(/\r\n?|\f/g, '\n');
  const rules: AtRule[] = [];
  let [line, nextNewline] = [1, text.indexOf('\n')];
  /** The statement so far, without its comments; where the rest of it starts; and where it did. */
  let [statement, from, start] = ['', 0, 0];
  let open: AtRule | undefined;
  for (const { 0: token, index } of text.matchAll(STRUCTURE)) {
    const isComment = token.startsWith('/*');
    if (!isComment && token.length > 0 && !'{};'.includes(token)) continue;
    const piece = statement ? text.slice(from, index) : text.slice(from, index).trimStart();
    if (!statement) start = index - piece.length;
    statement += isComment && (statement || piece) ? `${piece} ` : piece;
    from = index + token.length;
    if (isComment) continue;

    if (open) {
      if (token === '{') open = undefined;
      else if (statement) open.declarations.push(statement.trimEnd());
      if (open && token === '}') [open.closed, open] = [true, undefined];
    } else {
      const [head, name] = /^(?:<!--\s*)?@(font-face|import)(?![\w-])/i.exec(statement) ?? [];
      if (head) {
        for (; nextNewline >= 0 && nextNewline < start; line++) nextNewline = text.indexOf('\n', nextNewline + 1);
        const prelude = statement.slice(head.length);
        rules.push({ name: name.toLowerCase() as AtRule['name'], line, prelude, declarations: [], closed: false });
        if (token === '{' && name.toLowerCase() === 'font-face') open = rules.at(-1);
      }
    }
    statement = '';
  }
  return rules;
}

/** The items between commas, each as its strings, functions and words. */
export function itemsOf(value: string): string[][] {
  const items: string[][] = [[]];
  for (const part of value.match(PART) ?? []) {
    if (part === ',') items.push([]);
    else items[items.length - 1].push(part);
  }
  return items;
}

/** A string or a word, without its quotes and escapes. */
export function textOf(part: string): string {
  const inner = part.length > 1 && /^["']/.test(part) && part.endsWith(part[0]) ? part.slice(1, -1) : part;
  if (!inner.includes('\\')) return inner;
  return inner.replace(/\\(?:([\da-f]{1,6})\s?|\n|(.))/gis, (_, hex?: string, character = '') => {
    const code = Number.parseInt(hex ?? '', 16);
    return hex ? String.fromCodePoint(code > 0 && code <= 0x10ffff ? code : 0xfffd) : character;
  });
}

/** The text between the brackets, if the part calls that function. */
export const argumentOf = (part: string | undefined, name: string): string | undefined =>
  part?.slice(0, name.length + 1).toLowerCase() === `${name}(` && part.endsWith(')')
    ? textOf(part.slice(name.length + 1, -1).trim())
    : undefined;
