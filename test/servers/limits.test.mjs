import assert from 'node:assert/strict';
import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cache, Face, Font, limits, Surface } from 'punchcut';
import { afterEach, test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { root, scratchFolder } from '../support/process.mjs';

const DEFAULTS = { ...limits };
const font = Font.default();
const file = new Surface(20, 10).encode('png');

afterEach(() => Object.assign(limits, DEFAULTS));

const refusal = (name) => ({ code: 'LIMIT_EXCEEDED', message: new RegExp(`limits\\.${name}`) });

/** For each limit, an amount and the calls that need just that much. */
const CASES = {
  textLength: [
    4,
    () => font.measure('abcd'),
    () => font.shape('abcd'),
    () => font.layout([{ text: 'ab' }, { text: 'cd' }]),
    () => font.render('ab🍋'),
    () => font.renderAsync('abcd'),
    () => new Surface(9, 9).drawText(font, 'abcd', 0, 0),
  ],
  fontSize: [
    64,
    () => Font.default({ size: 64 }),
    () => font.with({ size: '48pt' }),
    () => Font.default().render([{ text: 'a', size: 64 }]),
    () => font.render('a', { transform: { scale: 4 } }),
  ],
  pixels: [200, () => new Surface(20, 10), () => Surface.decode(file), () => Surface.decodeAsync(file)],
  fontBytes: [
    statSync(dejavu('Sans')).size,
    () => Font.open(dejavu('Sans')),
    () => Face.open(readFileSync(dejavu('Sans'))),
  ],
  imageBytes: [file.length, () => Surface.decode(file), () => Surface.decodeAsync(file)],
};

test.each(Object.keys(DEFAULTS))('limits.%s allows its amount and refuses one more', async (name) => {
  const [amount, ...calls] = CASES[name];
  for (const call of calls) {
    limits[name] = amount;
    await call();
    limits[name] = amount - 1;
    cache.clear();
    await assert.rejects(async () => call(), refusal(name), String(call));
  }
});

test('effects count toward the pixels of a render', async () => {
  limits.pixels = 10_000;
  font.render('a');
  for (const options of [{ padding: 100 }, { shadow: { blur: 100 } }, { stroke: { width: 100 } }]) {
    assert.throws(() => font.render('a', options), refusal('pixels'));
    await assert.rejects(font.renderAsync('a', options), refusal('pixels'));
  }
});

test('what no machine could hold is refused before memory is taken', async () => {
  const huge = join(scratchFolder(), 'sparse');
  writeFileSync(huge, '');
  truncateSync(huge, 2 ** 40);
  assert.throws(() => Font.open(huge), refusal('fontBytes'));
  await assert.rejects(Surface.load(huge), refusal('imageBytes'));
  assert.throws(() => Surface.decode(Buffer.from('P6 1000000 1000000 255 ')), refusal('pixels'));
  assert.throws(() => Font.default({ size: 16_000 }).render('W\n'.repeat(1000)), refusal('pixels'));
});

test('a limit must be a whole number in its range, and no other can be added', () => {
  for (const value of [0, 1.5, '9', Number.NaN, 1e12])
    assert.throws(() => Object.assign(limits, { pixels: value }), { code: 'INVALID_ARGUMENT' });
  assert.throws(() => Object.assign(limits, { pixel: 1 }), TypeError);
  assert.deepEqual({ ...limits }, DEFAULTS);
});

test("the docs' table has each limit's default and highest setting", () => {
  const page = readFileSync(join(root, 'docs/servers.md'), 'utf8').replace(/(?<=\d),(?=\d)/g, '');
  for (const [name, value] of Object.entries(DEFAULTS)) {
    const [, stated, highest] = new RegExp(`^\\| \`limits.${name}\` +\\|.*?\\| (\\d+).*?\\| (\\d+)`, 'm').exec(page);
    assert.equal(Number(stated), value);
    limits[name] = Number(highest);
    assert.throws(() => Object.assign(limits, { [name]: Number(highest) + 1 }), { code: 'INVALID_ARGUMENT' });
  }
});
