// The peak memory of synchronous loops that never call free() and open a font for each request.
// No finalizer runs in such a loop. Each case has a process of its own.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Font, Surface } from 'punchcut';
import { declaration } from '../test/support/declaration.mjs';
import { CJK, dejavu } from '../test/support/fonts.mjs';
import { report } from './timing.mjs';

const GOAL_MB = 400;
const [latin, chinese, sans] = [declaration('eng'), declaration('cmn_hans'), dejavu('Sans')];
const excerpt = (prose, i, length) => prose.substr((37 * i) % (prose.length - length), length);
const size = (i) => 12 + (i % 997) / 16;

function card(font, text) {
  const surface = new Surface(1200, 630).fill('#14213d');
  surface.drawText(font, text, 60, 120, { color: 'white', maxWidth: 1080 });
  surface.encode('png');
}

const CASES = {
  'cards, font by path': [2000, (i) => card(Font.open(sans, { size: size(i) }), excerpt(latin, i, 90))],
  'cards, font read anew as bytes': [
    1000,
    (i) => card(Font.open(readFileSync(sans), { size: 64 }), excerpt(latin, i, 90)),
  ],
  'labels, a CJK collection by path': [
    10_000,
    (i) => Font.open(CJK, { size: size(i) }).render(excerpt(chinese, i, 12)),
  ],
  'labels, a matched font': [50_000, (i) => Font.match('sans-serif', { size: size(i) }).render(excerpt(latin, i, 20))],
  'labels, a variable font at many weights': [
    10_000,
    (i) => Font.default({ weight: 100 + (i % 800) }).render(excerpt(latin, i, 20)),
  ],
  'layouts of 2,000 characters': [20_000, (i) => Font.open(sans).layout(excerpt(latin, i, 2000), { maxWidth: 600 })],
};

const [only] = process.argv.slice(2);
if (only) {
  const [count, request] = CASES[only];
  for (let i = 0; i < count; i++) request(i);
  console.log(process.resourceUsage().maxRSS / 1024);
} else {
  for (const [name, [count]] of Object.entries(CASES)) {
    const peak = Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name]));
    report(name, `${peak.toFixed(0)} MB at the peak of ${count} requests`, peak < GOAL_MB);
  }
}
