// The option `fallback`.
import { PunchcutError } from '../core/errors';
import { source } from '../core/files';
import { arrayOf, type Check, isPlainObject, object } from '../core/options';
import { Face } from './face';
import { familiesOf, patternText } from './pattern';

export type Fallback = string | Uint8Array | Face | { family: string };

/** What a Font is to this option. */
interface Lender {
  asFallbacks(): Fallback[];
}

const MOST_FALLBACKS = 1024;
const MOST_FAMILIES = 128;

export const isFamily = (fallback: Fallback): fallback is { family: string } =>
  isPlainObject(fallback) && !(fallback instanceof Face);

export const sourceOrFace: Check<string | Uint8Array | Face> = (value, name) =>
  value instanceof Face ? value : source(value, name);

const named = object({ family: patternText }, ['family']);

const expand: Check<Fallback[]> = (value, name) => {
  if (value instanceof Face || !isPlainObject(value)) return [sourceOrFace(value, name)];
  if (typeof value.asFallbacks === 'function') return (value as unknown as Lender).asFallbacks();
  return familiesOf(named(value, name).family).map((family) => ({ family }));
};

export const fallbacks: Check<Fallback[]> = (value, name) => {
  let [count, families] = [0, 0];
  const counted: Check<Fallback[]> = (item, itemName) => {
    const more = expand(item, itemName);
    count += more.length;
    families += more.filter(isFamily).length;
    if (count <= MOST_FALLBACKS && families <= MOST_FAMILIES) return more;
    const limit = count > MOST_FALLBACKS ? `${MOST_FALLBACKS} fonts` : `${MOST_FAMILIES} families`;
    throw new PunchcutError('LIMIT_EXCEEDED', `Option "${name}" comes to over the limit of ${limit}.`);
  };
  return arrayOf(counted, { max: MOST_FALLBACKS })(value, name).flat();
};
