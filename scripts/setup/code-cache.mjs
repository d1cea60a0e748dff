// Writes the code cache that src/entry.ts looks for. It runs in a process of its own, since V8 ties a cache to its flags.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { bundledFont } from './fonts.mjs';
import { root } from './shell.mjs';

const dist = join(root, 'dist');
const filename = join(dist, 'library.js');
const script = new Script(`(function(module,require,__dirname){${readFileSync(filename, 'utf8')}\n})`, { filename });
const library = { exports: {} };
script.runInThisContext()(library, createRequire(filename), dist);

// V8 compiles a function when it is first called, and caches only what it has compiled.
const { Font, Surface } = library.exports;
const font = Font.open(bundledFont(), { size: 20, systemFallback: false });
font.measure('a');
font.render('a').encode('png');
new Surface(9, 9).fill('#000000').drawText(Font.default(), 'a', 0, 0, { maxWidth: 9 });

const build = [process.version, process.platform, process.arch, statSync(process.execPath).size].join('-');
writeFileSync(join(dist, `library-${build}.cache`), script.createCachedData());
