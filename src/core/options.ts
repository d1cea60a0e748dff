// The one place where arguments and options are validated.
import type * as Advice from './advice.lazy';
import { PunchcutError } from './errors';
import { describe, listOr, suggestion } from './wording';

/** Returns the value in the form that the code wants, or throws. `name` is an option's key, or from `argument`. */
export type Check<T> = (value: unknown, name: string) => T;
export type Schema = Record<string, Check<unknown>>;
export type Checked<S extends Schema> = { [Key in keyof S]?: ReturnType<S[Key]> };

const ARGUMENT_MARK = '\0';

/** The name of a positional argument, for a Check. */
export const argument = (name: string): string => ARGUMENT_MARK + name;

const subject = (name: string): string =>
  name.startsWith(ARGUMENT_MARK) ? `Argument "${name.slice(1)}"` : `Option "${name}"`;

export const invalid = (message: string): PunchcutError => new PunchcutError('INVALID_ARGUMENT', message);

export function reject(name: string, allowed: string, value: unknown, hint = ''): never {
  throw invalid(`${subject(name)} must be ${allowed}; got ${describe(value)}.${hint}`);
}

interface Range {
  min?: number;
  max?: number;
  /** A lower bound that is itself not allowed. */
  above?: number;
}

function numeric(kind: string, isKind: (value: unknown) => boolean, range: Range): Check<number> {
  const { min = -Infinity, max = Infinity, above = -Infinity } = range;
  return (value, name) => {
    if (typeof value === 'number' && isKind(value) && value >= min && value <= max && value > above) return value;
    const bounds = [
      above > -Infinity && `above ${above}`,
      min > -Infinity && `at least ${min}`,
      max < Infinity && `at most ${max}`,
    ];
    const words = min > -Infinity && max < Infinity ? `from ${min} to ${max}` : bounds.filter(Boolean).join(' and ');
    return reject(name, `${kind}${words && `${words.startsWith('at') ? ',' : ''} ${words}`}`, value);
  };
}

export const number = (range: Range = {}): Check<number> => numeric('a finite number', Number.isFinite, range);

export const integer = (range: Range = {}): Check<number> => numeric('a whole number', Number.isInteger, range);

export const boolean: Check<boolean> = (value, name) =>
  typeof value === 'boolean' ? value : reject(name, 'true or false', value);

export const string: Check<string> = (value, name) =>
  typeof value === 'string' ? value : reject(name, 'a string', value);

/** Of a name, a colour, a length or another string that is parsed or looked up. */
export const LONGEST_STRING = 1024;
/** Of a list whose option sets no limit of its own. */
const LONGEST_LIST = 65_536;
const MOST_KEYS = 256;

export const shortString: Check<string> = (value, name) =>
  string(value, name).length <= LONGEST_STRING
    ? (value as string)
    : reject(name, `at most ${LONGEST_STRING} characters long`, value);

/** Also true of one from another realm, such as a test runner's sandbox. */
export const isBytes = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';

/** A view of the bytes of an ArrayBuffer or of any view of one, or else undefined. A detached buffer has none. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (isBytes(value)) return value;
  const isView = ArrayBuffer.isView(value);
  if (!isView && !/^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(value))) return undefined;
  const buffer = isView ? value.buffer : (value as ArrayBuffer);
  if (buffer.byteLength === 0) return new Uint8Array();
  return isView ? new Uint8Array(buffer, value.byteOffset, value.byteLength) : new Uint8Array(buffer);
}

export const bytes: Check<Uint8Array> = (value, name) => (isBytes(value) ? value : reject(name, 'a Uint8Array', value));

/** The bytes of a file. */
export const binaryData: Check<Uint8Array> = (value, name) =>
  asBytes(value) ?? reject(name, 'a Uint8Array or an ArrayBuffer', value);

/** The same, or the clamped bytes of an ImageData. */
export const isPixelBytes = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && /^Uint8(Clamped)?Array$/.test((value as Uint8Array)[Symbol.toStringTag]);

export const pixelBytes: Check<Uint8Array> = (value, name) =>
  isPixelBytes(value) ? value : reject(name, 'a Uint8Array', value);

type Callback = (...args: unknown[]) => unknown;

export const callback: Check<Callback> = (value, name) =>
  typeof value === 'function' ? (value as Callback) : reject(name, 'a function', value);

export const oneOf =
  <const T>(choices: readonly T[]): Check<T> =>
  (value, name) =>
    choices.includes(value as T)
      ? (value as T)
      : reject(name, listOr(choices.map(describe)), value, suggestion(value, choices));

/** One of the choices, as its place among them: the form in which an enum crosses to the addon. */
export function indexIn(choices: readonly unknown[]): Check<number> {
  const check = oneOf(choices);
  return (value, name) => choices.indexOf(check(value, name));
}

/** The class comes from a function, so that modules which import one another can name each other's classes. */
export const instanceOf =
  <T>(
    getClass: () => { prototype: T } & { [Symbol.hasInstance](value: unknown): boolean },
    allowed: string,
  ): Check<T> =>
  (value, name) =>
    value instanceof getClass() ? (value as T) : reject(name, allowed, value);

export const arrayOf =
  <T>(item: Check<T>, { min = 0, max = Infinity }: Range = {}): Check<T[]> =>
  (value, name) => {
    if (Array.isArray(value) && max === Infinity && value.length > LONGEST_LIST)
      return reject(name, `an array of at most ${LONGEST_LIST}`, value);
    if (Array.isArray(value) && value.length >= min && value.length <= max) {
      return Array.from(value, (element, index) => item(element, `${name}[${index}]`));
    }
    const size =
      min === max ? ` of ${min}` : max < Infinity ? ` of ${min} to ${max}` : min > 0 ? ` of at least ${min}` : '';
    return reject(name, `an array${size}`, value);
  };

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.prototype.toString.call(value) === '[object Object]';

/** An object with any keys, such as the tags of a font's axes. */
export const recordOf =
  <T>(item: Check<T>): Check<[key: string, value: T][]> =>
  (value, name) => {
    if (!isPlainObject(value)) return reject(name, 'an object', value);
    if (Object.keys(value).length > MOST_KEYS) return reject(name, `an object with at most ${MOST_KEYS} keys`, value);
    const given = Object.entries(value).filter(([, element]) => element !== undefined);
    return given.map(([key, element]) => [key, item(element, `${name}.${key}`)]);
  };

function checkFields<S extends Schema>(schema: S, fields: Record<string, unknown>, prefix: string): Checked<S> {
  const checked: Record<string, unknown> = {};
  for (const key in fields) {
    if (!Object.hasOwn(schema, key)) {
      const { adviceFor }: typeof Advice = require('./advice.lazy');
      const keys = Object.keys(schema);
      const allowed = keys.length > 0 ? ` The options are ${keys.join(', ')}.` : '';
      throw invalid(
        `Unknown option "${prefix.replace(ARGUMENT_MARK, '')}${key.slice(0, 60)}".${adviceFor(key, keys)}${allowed}`,
      );
    }
    if (fields[key] !== undefined) checked[key] = schema[key](fields[key], prefix + key);
  }
  return checked as Checked<S>;
}

/** An object with known keys, of which those in `required` must be given. */
export const object =
  <S extends Schema, Key extends keyof S & string = never>(
    schema: S,
    required: readonly Key[] = [],
  ): Check<Checked<S> & Required<Pick<Checked<S>, Key>>> =>
  (value, name) => {
    if (!isPlainObject(value)) return reject(name, `an object with ${listOr(Object.keys(schema))}`, value);
    return requireKeys(schema, checkFields(schema, value, `${name}.`), required, `${name}.`);
  };

function requireKeys<S extends Schema, Key extends keyof S & string>(
  schema: S,
  checked: Checked<S>,
  required: readonly Key[],
  prefix: string,
): Checked<S> & Required<Pick<Checked<S>, Key>> {
  // A check refuses undefined, in words that say what it allows.
  for (const key of required) if (checked[key] === undefined) schema[key](undefined, prefix + key);
  return checked as Checked<S> & Required<Pick<Checked<S>, Key>>;
}

const NONE: readonly never[] = [];

/** Checks a function's options. A key whose value is undefined counts as not given. */
export function readOptions<S extends Schema, Key extends keyof S & string = never>(
  schema: S,
  options: unknown,
  required: readonly Key[] = NONE,
): Checked<S> & Required<Pick<Checked<S>, Key>> {
  if (options === undefined) return requireKeys(schema, {}, required, '');
  if (!isPlainObject(options)) return reject(argument('options'), 'an object', options);
  return requireKeys(schema, checkFields(schema, options, ''), required, '');
}
