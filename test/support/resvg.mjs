// Another program's SVG renderer, in its WebAssembly build, which runs on every platform.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cachedNpmPackage } from '../../scripts/setup/tools.mjs';

const home = cachedNpmPackage('@resvg/resvg-wasm', '2.6.2');
const library = createRequire(import.meta.url)(home);
await library.initWasm(readFileSync(join(home, 'index_bg.wasm')));

export const { Resvg } = library;
