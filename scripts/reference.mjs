// Writes docs/api.md from the declarations that the build puts in dist/. With --print it goes to standard output.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './setup/shell.mjs';

const ENTRY_POINTS = { punchcut: 'index', 'punchcut/sdl': 'sdl/index' };
/** The top of the page describes them. */
const BASE_CLASSES = ['Resource', 'NativeResource'];
const DECLARES = '(?:declare )?(?:abstract )?(?:class|function|const|interface|type)';

const read = (module) => readFileSync(join(root, 'dist', `${module}.d.ts`), 'utf8');

/** The declaration that a module means by a name, and the module that has it; nothing for a global or a parameter. */
function find(module, name) {
  const source = read(module);
  // tsc starts each top-level statement in the first column, with its comment above it.
  const statements = source.split(/(?<!\*\/)\n(?=\/\*\*|export |declare |interface |type |import )/);
  const declares = new RegExp(`^(?:export )?${DECLARES} ${name}\\b`, 'm');
  const text = statements.filter((statement) => declares.test(statement)).join('\n');
  if (text) return { module, text };
  const from = new RegExp(`^import [^;]*\\b${name}\\b[^;]* from '(\\.[^']+)';`, 'm').exec(source)?.[1];
  return from && find(join(dirname(module), from), name);
}

/** What a module exports, as [name, declaration], following its re-exports. */
function exportsOf(module) {
  const source = read(module);
  const own = Array.from(source.matchAll(new RegExp(`^export ${DECLARES} (\\w+)`, 'gm')), ([, name]) => name);
  const found = [...new Set(own)].map((name) => [name, find(module, name)]);
  for (const [, what, from] of source.matchAll(/^export (?:type )?(\*(?: as \w+)?|\{[^}]*\}) from '(.+)';/gm)) {
    const offered = exportsOf(join(dirname(module), from));
    if (what.startsWith('*')) {
      found.push(...offered.map(([name, each]) => [what === '*' ? name : `${what.slice(5)}.${name}`, each]));
      continue;
    }
    for (const [, name, alias = name] of what.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)) {
      const renamed = { module, text: `const ${alias}: typeof ${name};` };
      found.push([alias, alias === name ? new Map(offered).get(name) : renamed]);
    }
  }
  return found;
}

/** The items of a constant list, or the keys of a constant table, as a union. */
function choicesOf(module, name) {
  const { text } = find(module, name);
  const items = /: readonly \[(.*)\];/.exec(text)?.[1].split(', ');
  return (items ?? Array.from(text.matchAll(/^ {4}'?([\w-]+)'?:/gm), ([, key]) => `'${key}'`)).join(' | ');
}

const tidy = ({ module, text }) =>
  text
    .replace(/^export (declare )?/gm, '')
    // A member's further lines are indented more, or close its brackets.
    .replace(/^( *)(#private|private|protected)\b.*\n(\1[ })\]].*\n)*/gm, '')
    .replace(/(?<= extends Resource)<.*?>(?= \{$)/gms, '')
    .replace(/\(typeof (\w+)\)\[number\]|keyof typeof (\w+)/g, (_, list, table) => choicesOf(module, list ?? table))
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2))
    .trim();

/** A declaration, followed by the types that it names and that have no section. `known` gains those. */
function withItsTypes(declaration, known) {
  const shown = tidy(declaration);
  const names = shown.replace(/\/\*\*.*?\*\/|'[^'\n]*'/gs, '').match(/\b[A-Z]\w*/g) ?? [];
  const others = names.flatMap((name) => {
    const other = !known.has(name) && find(declaration.module, name);
    return other ? [withItsTypes(other, known.add(name))] : [];
  });
  return [shown, ...others].join('\n\n');
}

const entries = Object.entries(ENTRY_POINTS).map(([specifier, module]) => [specifier, exportsOf(module)]);
const publicNames = entries.flatMap(([, all]) => all.map(([name]) => name.split('.').at(-1)));

function section([name, declaration]) {
  if (!declaration) throw new Error(`No declaration was found for ${name}.`);
  return `### ${name}\n\n\`\`\`ts\n${withItsTypes(declaration, new Set([...publicNames, ...BASE_CLASSES]))}\n\`\`\`\n`;
}

const byName = ([a], [b]) => Number(a.toLowerCase() > b.toLowerCase()) - Number(a.toLowerCase() < b.toLowerCase());
const parts = entries.map(([specifier, all]) => `## \`${specifier}\`\n\n${all.sort(byName).map(section).join('\n')}`);
const page = `# API reference

\`node scripts/reference.mjs\` writes this page from the package's types. Each heading is an export; further types under it
are not exported. A class that extends \`Resource\` or \`NativeResource\` has \`free()\`, \`freed\` and \`[Symbol.dispose]()\`.

${parts.join('\n')}`;

if (process.argv.includes('--print')) process.stdout.write(page);
else writeFileSync(join(root, 'docs/api.md'), page);
