// node damage.mjs SEED COUNT FILE: uses damaged copies of a font or an image, and prints how each attempt ended.
// It is a process of its own, so that a crash or a hang fails one test, and the last line printed names the copy.
import { readFileSync, writeSync } from 'node:fs';
import fc from 'fast-check';
import { Font, limits, PunchcutError, Surface } from 'punchcut';

const [seed, count, path] = process.argv.slice(2);
const original = readFileSync(path);
const isFont = /\.[ot]t[fc]$/.test(path);
limits.pixels = 4e6;

/** The header and each table, so that the small tables that steer everything are hit as often as the outlines. */
function regions() {
  if (!isFont)
    return [
      [0, 64],
      [0, original.length],
    ];
  const start = original.toString('latin1', 0, 4) === 'ttcf' ? original.readUInt32BE(12) : 0;
  const entries = Array.from({ length: original.readUInt16BE(start + 4) }, (_, i) => start + 12 + 16 * i);
  const tables = entries.map((at) => [original.readUInt32BE(at + 8), original.readUInt32BE(at + 12)]);
  return [[start, 12 + 16 * entries.length], ...tables, ...tables.map(([at, size]) => [at, Math.min(size, 128)])];
}

const byte = fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255));
const damage = fc.record({
  region: fc.constantFrom(...regions()),
  edits: fc.array(fc.tuple(fc.nat(), byte), { minLength: 1, maxLength: 60, size: 'max' }),
  cut: fc.nat(15).map((roll) => roll === 0),
});

function damaged({ region: [start, size], edits, cut }) {
  if (cut) return original.subarray(0, start + (edits[0][0] % size));
  const bytes = Buffer.from(original);
  for (const [at, value] of edits) bytes[start + (at % size)] = value;
  return bytes;
}

function useFont(bytes, attempt) {
  const hinting = ['light', 'normal', 'none', 'mono'][attempt % 4];
  const font = Font.open(bytes, { size: 24, hinting, weight: 400 + 100 * (attempt % 5), systemFallback: false });
  const text = 'Office Åé AV عربي क्षत्रिय 世界 👩‍👩‍👧🍋';
  const { face } = font;
  void [font.metrics, face.names, face.features, face.palettes, face.glyphName(1), face.codePoints()];
  const layout = font.layout(text, { maxWidth: 200 });
  layout.render();
  layout.toSVG();
  font.render(text, { stroke: { width: 1 }, underline: true, direction: attempt % 2 ? 'ttb' : 'auto' });
  for (const each of [layout, face, font]) each.free();
}

for (const [attempt, change] of fc
  .sample(damage, { seed: Number(seed), numRuns: Number(count), unbiased: true })
  .entries()) {
  writeSync(1, `${attempt} `);
  try {
    if (isFont) useFont(damaged(change), attempt);
    else Surface.decode(damaged(change)).free();
    writeSync(1, 'used\n');
  } catch (error) {
    if (!(error instanceof PunchcutError)) throw error;
    writeSync(1, `${error.code}\n`);
  }
}
