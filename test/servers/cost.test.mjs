// Cost is judged here by the steps that the engine counts. bench/cost.mjs has the times.
import assert from 'node:assert/strict';
import { Atlas, Charset, cache, Font, limits, Surface } from 'punchcut';
import { afterEach, test } from 'vitest';
import { ADVISED_LIMITS, randomCase, runCase, TEXT_KINDS } from '../support/hard-cases.mjs';
import { workOf } from '../support/plain.mjs';
import { runScript } from '../support/process.mjs';
import { seededRandom } from '../support/random.mjs';

const DEFAULTS = { ...limits };
const RUNS = Number(process.env.RUNS ?? 150);
const TOO_MUCH = { code: 'LIMIT_EXCEEDED', message: /more work than one call may do/ };

afterEach(() => Object.assign(limits, DEFAULTS));

function coldWork(description) {
  cache.clear();
  return workOf(() => runCase(description));
}

/** Eight times the text: sixty-four times the work would be quadratic. */
function assertLinear(description) {
  const [short, long] = [500, 4000].map((length) => coldWork({ ...description, length }));
  assert.ok(
    short > 0 && long < 24 * short + 4000 * 5000,
    `${short} steps, then ${long}: ${JSON.stringify(description)}`,
  );
}

test.each(TEXT_KINDS)('the work of breaking and cutting %s grows with the length', (kind) => {
  const maxWidth = Font.default().measure('word').width + 1;
  for (const options of [{ maxWidth }, { maxWidth, maxLines: 1 }, { maxWidth: maxWidth + 8, maxLines: 1 }])
    assertLinear({ call: 'measure', kind, size: 16, options });
});

test('so does that of laying out with any options', () => {
  const random = seededRandom();
  for (let i = 0; i < RUNS / 3; i++) assertLinear({ ...randomCase(random, ['measure']), spans: undefined });
});

test('within the advised limits, any call keeps to its allowance or is refused, and few are refused for work', () => {
  Object.assign(limits, ADVISED_LIMITS);
  const random = seededRandom();
  let refused = 0;
  for (let i = 0; i < RUNS; i++) {
    const description = randomCase(random);
    try {
      assert.ok(coldWork(description) <= 6e8);
    } catch (error) {
      const lacksOutline = error.code === 'INVALID_ARGUMENT' && /needs an outline/.test(error.message);
      assert.ok(error.code === 'LIMIT_EXCEEDED' || lacksOutline, `${error.stack}\n${JSON.stringify(description)}`);
      if (TOO_MUCH.message.test(error.message)) refused++;
    }
  }
  assert.ok(refused < RUNS / 4, `${refused} were refused`);
});

test.each(['prose', 'Arabic', 'Thai', 'Han', 'emoji'])('the advised limits allow a full card of %s', (kind) => {
  Object.assign(limits, ADVISED_LIMITS);
  const options = { fit: { width: 1900, height: 1900 }, balance: true };
  coldWork({ call: 'render', kind, size: 16, options, extras: { stroke: { width: 2 }, shadow: { blur: 8 } } });
});

test.each([
  { call: 'mesh', kind: 'prose', size: 200 },
  { call: 'field', kind: 'prose', size: 16, length: 100, extras: { range: 1024 } },
  { call: 'atlas', kind: 'prose', size: 200, extras: { mode: 'msdf' } },
])('and %j', (description) => {
  Object.assign(limits, ADVISED_LIMITS);
  runCase(description);
});

test.each([
  { call: 'mesh', kind: 'at signs', size: 200, options: { monospace: 0.5 } },
  { call: 'field', kind: 'at signs', size: 200, options: { monospace: 0.5 }, extras: { range: 4 } },
  { call: 'atlas', kind: 'prose', size: 200, extras: { mode: 'msdf', range: 1024 } },
  { call: 'measure', kind: 'prose', size: 16, spans: 'weights' },
  { call: 'atlas', kind: 'Han', size: 16, extras: { mode: 'color', padding: 256 } },
])('they refuse %j', (description) => {
  Object.assign(limits, ADVISED_LIMITS);
  assert.throws(() => runCase(description), TOO_MUCH);
});

test('too much painting is refused before a pixel changes, and higher limits allow it', () => {
  Object.assign(limits, ADVISED_LIMITS);
  // Each colour has a glyph in two far corners, so each is painted over the whole surface.
  const row = Array.from({ length: 250 }, (_, i) => ({ text: 'o', color: [i, 0, 0] }));
  const spans = [...row, '\n\t', ...row];
  const surface = new Surface(2000, 2000);
  const draw = () =>
    surface.drawText(Font.default(), spans, 0, 20, {
      monospace: 1,
      tabStops: [1700],
      lineHeight: '1900px',
      background: 'red',
    });
  assert.throws(draw, TOO_MUCH);
  assert.ok(surface.data.every((value) => value === 0));
  limits.textLength = 10_000;
  draw();
});

test('an atlas counts its work over all its jobs', async () => {
  Object.assign(limits, ADVISED_LIMITS);
  const options = { charset: new Charset([0x4e00, 0x5dff]), mode: 'sdf' };
  await assert.rejects(Atlas.buildAsync(Font.default({ size: 100 }), options), TOO_MUCH);
});

test('option strings and lists have limits', () => {
  const [font, long] = [Font.default(), '1'.repeat(16_000)];
  const many = (item) => Array(70_000).fill(item);
  const calls = [
    () => font.with({ instance: long }),
    () => font.render('a', { color: `rgb(${long}` }),
    () => font.measure('a', { tabStops: many(1) }),
    () => font.outline({ name: long }),
    () => Atlas.build(font, { charset: 'a' }).toBMFont('xml', { name: long }),
  ];
  for (const call of calls) assert.throws(call, { code: 'INVALID_ARGUMENT', message: /at most \d+/ }, String(call));
  assert.throws(() => font.render('a', { color: `rgb(${'1'.repeat(300)},2,3)` }), { code: 'INVALID_ARGUMENT' });
  assert.throws(() => Atlas.build(many(font)), { code: 'INVALID_ARGUMENT', message: /1 to 1024/ });
  assert.throws(
    () => font.with({ [long]: 1 }),
    ({ message }) => message.length < 1000,
  );
  limits.textLength = 1000;
  assert.throws(() => font.measure(many('')), { code: 'LIMIT_EXCEEDED', message: /70000 spans/ });
});

test('jobs are aborted when the process exits', () => {
  const { status, stdout } = runScript(`
    const addon = require.cache[Object.keys(require.cache).find((path) => path.endsWith('.node'))].exports;
    const { abortJob } = addon;
    addon.abortJob = (job) => { abortJob(job); require('node:fs').writeSync(1, 'aborted '); };
    const image = new punchcut.Surface(50, 50);
    image.encodeAsync('png').then(() => {
      for (let i = 0; i < 2; i++) image.encodeAsync('png');
      process.exit(3);
    });`);
  assert.deepEqual([status, stdout], [3, 'aborted aborted ']);
});
