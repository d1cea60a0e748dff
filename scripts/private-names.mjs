// The files of a C++ folder are compiled as one. A name that is private to one of them would then silently overload, or
// stand in for, what another means by it. This finds such names, by the layout that clang-format gives the code.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './setup/shell.mjs';

const PRIVATE_PART = /^namespace \{\n(.*?)^\} {2}\/\/ namespace$/gms;
const DECLARATION =
  /^(?!namespace|using (?:namespace|enum)|template)[A-Za-z][^\n(=;{:]*?(?:::[^\n(=;{:]*?)*[ *&](\w+) ?(?:[({=;]|: )/gm;

function declaredIn(code) {
  const constants = [...code.matchAll(/^constexpr [^(]*;$/gm)].flatMap(
    ([line]) => line.match(/\bk[A-Z]\w*(?= =)/g) ?? [],
  );
  return new Set([...constants, ...Array.from(code.matchAll(DECLARATION), ([, name]) => name)]);
}

/** Takes the paths of all C++ files, and gives a sentence for each clash. */
export function clashingNames(paths) {
  const files = paths.map((path) => {
    const code = readFileSync(join(root, path), 'utf8');
    const own = declaredIn(Array.from(code.matchAll(PRIVATE_PART), ([, part]) => part).join(''));
    return { path, code: code.replace(/\/\/.*/g, ''), own };
  });
  const shared = new Set(files.filter(({ path }) => path.endsWith('.h')).flatMap(({ code }) => [...declaredIn(code)]));
  const sources = files.filter(({ path }) => /^(native|binding)\/.*\.cc$/.test(path));
  const means = (file, name) =>
    file.own.has(name) || (shared.has(name) && new RegExp(`(?<![\\w.>:])${name}\\b`).test(file.code));
  return sources.flatMap((file) => {
    const neighbors = sources.filter((other) => other !== file && dirname(other.path) === dirname(file.path));
    return [...file.own].flatMap((name) => {
      const other = neighbors.find((each) => means(each, name));
      return other ? [`${name} is private to ${file.path}, but means something else in ${other.path}. Rename it.`] : [];
    });
  });
}
