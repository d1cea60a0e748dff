// The picture of docs/formats.md.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { quantize, Surface } from 'punchcut';
import { bundledFont } from '../setup/fonts.mjs';
import { root } from '../setup/shell.mjs';

const png = execFileSync(process.execPath, [join(root, 'dist/cli.js'), 'info', bundledFont(), '--specimen', '-']);
await quantize(Surface.decode(png), { colors: 8 }).save(join(root, 'docs/images/specimen.png'), { level: 12 });
