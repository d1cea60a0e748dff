// From a style sheet on disk to the rules that the addon registers. The fonts' files are found, but not opened.
import { isUtf8 } from 'node:buffer';
import { realpathSync, type Stats, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { PunchcutError } from '../core/errors';
import { filePath, readFile, statFile } from '../core/files';
import { argument, type Check } from '../core/options';
import { describe } from '../core/wording';
import type * as Everything from '../everything.lazy';
import { native, type PackedDescriptors, type PackedRule, SLANTS } from './binding';
import { type AtRule, argumentOf, fontRulesOf, itemsOf, textOf } from './css-syntax';
import { identityOf } from './source';
import { familyName, intervalOf, stretch, weight } from './style';

type RuleStyle = [PackedDescriptors[0], PackedDescriptors[1], PackedDescriptors[2], PackedDescriptors[3]];

const STYLE_DESCRIPTORS = ['font-family', 'font-weight', 'font-width', 'font-stretch', 'font-style'];

const MOST_SHEET_BYTES = 64 << 20;
const MOST_RULES = 20_000;
const MOST_SOURCES = 64;
const MOST_SHEETS = 256;

const wrong = (message: string): PunchcutError => new PunchcutError('BAD_FONT', message);
const tooMuch = (message: string): PunchcutError => new PunchcutError('LIMIT_EXCEEDED', message);
const isRemote = (url: string): boolean => /^(?!file:|data:)([a-z][a-z\d+.-]+:|\/\/)/i.test(url);

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Bundlers take a name that is no file for one in a package. */
function inPackage(name: string, folder: string): string | undefined {
  if (name.startsWith('.') || isAbsolute(name)) return undefined;
  try {
    const path = createRequire(join(folder, 'sheet.css')).resolve(name.replace(/^~/, ''));
    return isAbsolute(path) && !/\.([cm]?js|json|node)$/.test(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

function unescaped(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** The file that a URL means, and its status if it is there. */
function locate(url: string, folder: string): [path: string, status: Stats | undefined] {
  const isPlain = !/[:%?#]/.test(url);
  const name = isPlain ? url : /^file:/i.test(url) ? filePath(url, 'src') : unescaped(url.replace(/[?#].*/s, ''));
  // Normalizing a path takes as long as looking for its file.
  const beside = /^\.\/\w[\w/-]*\.\w+$/.test(name) ? folder + sep + name.slice(2) : resolve(folder, name);
  const status = statusOf(beside);
  const packaged = status?.isFile() ? undefined : inPackage(name, folder);
  return packaged ? [packaged, statusOf(packaged)] : [beside, status];
}

function bytesOf(url: string): Uint8Array {
  const comma = url.indexOf(',');
  if (!/;\s*base64$/i.test(url.slice(0, comma))) throw wrong('Its data: URL is not in base64.');
  return Buffer.from(unescaped(url.slice(comma + 1)), 'base64');
}

/** `hints` are the format() and tech() that follow the URL. */
const isReadable = (url: string, hints: string): boolean =>
  hints ? !/embedded-opentype|eot|svg|incremental/i.test(hints) : !/^[^?#]*\.(eot|svgz?)([?#]|$)/i.test(url);

/** The first file that is there. local() counts only in a rule with no file, so that machines do not differ. */
function findSource(descriptors: PackedDescriptors, origin: string, src: string, folder: string): PackedRule {
  const urls: string[] = [];
  const localNames: string[] = [];
  const items = itemsOf(src).filter((item, i) => item.length > 0 && i < MOST_SOURCES);
  for (const item of items) {
    const url = argumentOf(item[0], 'url');
    if (url === undefined) {
      const local = argumentOf(item[0], 'local');
      if (local === undefined) throw wrong(`Its src has ${describe(item[0])}, not url() or local().`);
      localNames.push(local);
    }
    if (!url || !isReadable(url, item.slice(1).join())) continue;
    if (/^data:/i.test(url)) return [descriptors, origin, '', '', 0, bytesOf(url), []];
    urls.push(url);
    const [path, status] = isRemote(url) ? [] : locate(url, folder);
    if (!path || !status?.isFile()) continue;
    // Only Node can read inside Electron's archives.
    const bytes = /\.asar[\\/]/.test(path) ? readFile(path, 'fontBytes') : undefined;
    return [descriptors, origin, path, identityOf(path, status), status.size, bytes, []];
  }
  if (items.length > 0 && localNames.length === items.length)
    return [descriptors, origin, '', '', 0, undefined, localNames];
  const missing = urls.find((url) => !isRemote(url));
  if (missing !== undefined) statFile(locate(missing, folder)[0], 'fontBytes');
  if (urls.length === 0) throw wrong('Its src names no WOFF2, WOFF, OpenType or TrueType file.');
  const advice = 'Nothing is fetched: save the font beside the style sheet, and name that file.';
  throw new PunchcutError('FILE_NOT_FOUND', `Its font is at ${describe(urls[0])}. ${advice}`);
}

function slantOf([keyword, ...angles]: string[]): number {
  const degrees = angles.map((angle) =>
    /^[-+]?[\d.]+(deg|g?rad|turn)?$/.test(angle) ? Number.parseFloat(angle) : NaN,
  );
  if (keyword === 'normal' && angles.length === 0) return SLANTS.indexOf('upright');
  if (keyword === 'italic' && angles.length === 0) return SLANTS.indexOf('italic');
  if (keyword !== 'oblique' || angles.length > 2 || degrees.some(Number.isNaN)) throw new RangeError();
  const [least, most] = [Math.min(...degrees), Math.max(...degrees)];
  return SLANTS.indexOf(angles.length === 0 || least > 0 || most < 0 ? 'italic' : least < most ? 'either' : 'upright');
}

function valuesOf(declarations: string[]): Map<string, string> {
  const values = new Map<string, string>();
  for (const declaration of declarations) {
    const colon = declaration.indexOf(':');
    if (colon < 0) throw wrong(`It has ${describe(declaration)}, which lacks a colon.`);
    const value = declaration.slice(colon + 1).replace(/!important$/i, '');
    values.set(declaration.slice(0, colon).trim().toLowerCase(), value.trim());
  }
  return values;
}

function styleOf(values: Map<string, string>): RuleStyle {
  function read<T>(name: string, allowed: string, parse: (value: string) => T): T | undefined {
    const value = values.get(name);
    try {
      return value === undefined || value.toLowerCase() === 'auto' ? undefined : parse(value);
    } catch {
      throw wrong(`Its ${name} must be ${allowed}; got ${describe(value)}.`);
    }
  }
  const wordsOf = (value: string): string[] => value.toLowerCase().split(/\s+/, 4);
  const interval = (end: Check<number>) => (value: string) => {
    const ends = wordsOf(value).map((word) => (/^[\d.]+$/.test(word) ? Number(word) : word));
    return intervalOf(end)(ends.length === 1 ? ends[0] : ends, '');
  };
  const family = read('font-family', 'one name', (value) => {
    const [parts, ...others] = itemsOf(value);
    const isName = parts.length === 1 ? /^(["']).*\1$|^[^"':]*$/s.test(parts[0]) : !/["':]/.test(value);
    return familyName(isName && others.length === 0 && parts.map(textOf).join(' '), '');
  });
  if (family === undefined) throw wrong('It has no font-family.');
  const width = values.has('font-width') ? 'font-width' : 'font-stretch';
  return [
    family,
    read('font-weight', 'normal, bold, or one or two numbers from 1 to 1000', interval(weight)),
    read(width, 'one or two percentages, or a word such as condensed', interval(stretch)),
    read('font-style', 'normal, italic or oblique', (value) => slantOf(wordsOf(value))),
  ];
}

const withPlace = (error: unknown, place: string): unknown =>
  error instanceof PunchcutError
    ? new PunchcutError(error.code, `${place}: ${error.message}`, { cause: error })
    : error;

function readText(path: string): string {
  if (statFile(path, 'fontBytes').size > MOST_SHEET_BYTES)
    throw tooMuch(`"${path}" is over the limit of ${MOST_SHEET_BYTES} bytes for a style sheet.`);
  const bytes = readFile(path, 'fontBytes');
  if (isUtf8(bytes) && !bytes.includes(0))
    return Buffer.from(bytes)
      .toString()
      .replace(/^\ufeff/, '');
  const { decodeText }: typeof Everything = require('../everything.lazy');
  try {
    return decodeText(bytes);
  } catch {
    // Whatever its code page, its rules are ASCII.
    return decodeText(bytes, 'windows-1252');
  }
}

class SheetReader {
  readonly rules: PackedRule[] = [];
  /** The imports that were left out, as they are no files here. */
  readonly skipped: string[] = [];
  readonly #seen = new Set<string>();
  /** The rules of a font's subsets differ only in their files and ranges. */
  readonly #styles = new Map<string, RuleStyle>();

  read(path: string): void {
    const text = readText(path);
    const real = realpathSync(path);
    if (this.#seen.has(real)) return;
    if (this.#seen.add(real).size > MOST_SHEETS) throw tooMuch(`There are over ${MOST_SHEETS} imported style sheets.`);
    const folder = dirname(resolve(path));
    let number = 0;
    for (const rule of fontRulesOf(text)) {
      if (rule.name === 'import') this.#import(rule, path, folder);
      else if (this.rules.push(this.#toRule(rule, ++number, path, folder)) > MOST_RULES)
        throw tooMuch(`"${path}" has over ${MOST_RULES} @font-face rules.`);
    }
  }

  #toRule({ declarations, closed, line }: AtRule, number: number, sheet: string, folder: string): PackedRule {
    let origin = `"${sheet}", line ${line}, @font-face rule ${number}`;
    try {
      if (!closed) throw wrong('It has no closing brace.');
      const values = valuesOf(declarations);
      const key = STYLE_DESCRIPTORS.map((name) => values.get(name)).join(';');
      const style = this.#styles.get(key) ?? styleOf(values);
      this.#styles.set(key, style);
      origin += ` ('${style[0]}')`;
      const src = values.get('src');
      if (src === undefined) throw wrong('It has no src.');
      return findSource([style[0], style[1], style[2], style[3], values.get('unicode-range')], origin, src, folder);
    } catch (error) {
      throw withPlace(error, origin);
    }
  }

  /** An application's sheet also imports what only its bundler knows, such as "tailwindcss". */
  #import({ prelude, line }: AtRule, sheet: string, folder: string): void {
    const [[first = '']] = itemsOf(prelude);
    const url = argumentOf(first, 'url') ?? textOf(first);
    try {
      const [path, status] = isRemote(url) || /^data:/i.test(url) ? [] : locate(url, folder);
      if (path && (status?.isFile() || /^\.|\.css$/i.test(url))) this.read(path);
      else this.skipped.push(url);
    } catch (error) {
      throw withPlace(error, `"${sheet}", line ${line}, @import`);
    }
  }
}

function readStyleSheet(given: string): PackedRule[] {
  const path = statusOf(given)?.isFile()
    ? given
    : (inPackage(given, process.cwd()) ?? inPackage(given, dirname(resolve(process.argv[1] ?? 'script'))) ?? given);
  const reader = new SheetReader();
  reader.read(path);
  if (reader.rules.length > 0) return reader.rules;
  const skipped =
    reader.skipped.length > 0 ? ` It imports ${describe(reader.skipped[0])}, but nothing is fetched.` : '';
  throw wrong(`"${path}" has no @font-face rule, or is not a style sheet.${skipped}`);
}

/** Returns what each rule says. */
export function registerStyleSheet(given: unknown): PackedDescriptors[] {
  const rules = readStyleSheet(filePath(given, argument('path')));
  native.registerRules(rules);
  return rules.map((rule) => rule[0]);
}

export const familiesIn = (rules: PackedDescriptors[]): string[] => [...new Set(rules.map((rule) => rule[0]))];
