// Writes docs/api.md from the declarations that the build puts in dist/. With --print it goes to standard output.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './setup/shell.mjs';

const ENTRY_POINTS = { punchcut: 'index', 'punchcut/sdl': 'sdl/index' };

const read = (module) => readFileSync(join(root, 'dist', `${module}.d.ts`), 'utf8');

/** tsc starts each top-level statement in the first column, with its comment above it. */
function declarationsOf(module, name) {
  const statements = read(module).split(/(?<!\*\/)\n(?=\/\*\*|export |declare |interface |type |import )/);
  const declares = new RegExp(
    `^export (?:declare )?(?:abstract )?(?:class|function|const|interface|type) ${name}\\b`,
    'm',
  );
  return statements.filter((statement) => declares.test(statement)).join('\n');
}

/** What a module exports, as [name, declaration], following its re-exports. */
function exportsOf(module) {
  const source = read(module);
  const own = Array.from(
    source.matchAll(/^export (?:declare )?(?:class|function|const|interface|type) (\w+)/gm),
    ([, name]) => name,
  );
  const found = [...new Set(own)].map((name) => [name, declarationsOf(module, name)]);
  for (const [, what, from] of source.matchAll(/^export (?:type )?(\*(?: as \w+)?|\{[^}]*\}) from '(.+)';/gm)) {
    const offered = exportsOf(join(dirname(module), from));
    if (what.startsWith('*')) {
      found.push(...offered.map(([name, text]) => [what === '*' ? name : `${what.slice(5)}.${name}`, text]));
      continue;
    }
    for (const [, name, alias = name] of what.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)) {
      found.push([alias, alias === name ? new Map(offered).get(name) : `const ${alias}: typeof ${name};`]);
    }
  }
  return found;
}

function section([name, declaration]) {
  if (!declaration) throw new Error(`No declaration was found for ${name}.`);
  const shown = declaration
    .replace(/^export (declare )?/gm, '')
    .replace(/^ *(#private|private|protected)\b.*\n/gm, '')
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
  return `### ${name}\n\n\`\`\`ts\n${shown.trim()}\n\`\`\`\n`;
}

const parts = Object.entries(ENTRY_POINTS).map(([specifier, module]) => {
  const all = exportsOf(module).sort(([a], [b]) =>
    a.toLowerCase() < b.toLowerCase() ? -1 : a.toLowerCase() > b.toLowerCase() ? 1 : 0,
  );
  return `## \`${specifier}\`\n\n${all.map(section).join('\n')}`;
});
const page = `# API reference

\`node scripts/reference.mjs\` writes this page from the package's types. A class that extends \`Resource\` or
\`NativeResource\` has \`free()\`, \`freed\` and \`[Symbol.dispose]()\`.

${parts.join('\n')}`;

if (process.argv.includes('--print')) process.stdout.write(page);
else writeFileSync(join(root, 'docs/api.md'), page);
