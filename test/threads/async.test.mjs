import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Atlas, cache, Font, quantize, quantizeAsync, Surface, trace, traceAsync } from 'punchcut';
import { describe, test } from 'vitest';
import { declaration } from '../support/declaration.mjs';
import { dejavu, INTER } from '../support/fonts.mjs';

const PROSE = declaration('eng').repeat(3).slice(0, 20_000);
const TEXT = PROSE.slice(0, 2000);
const OPTIONS = { maxWidth: 600, shadow: { blur: 4 }, color: 'teal' };
const openFont = () => Font.open(readFileSync(dejavu('Sans')), { size: 20 });
const picture = () => openFont().render(TEXT, OPTIONS);

function spoil(surface) {
  surface.data.fill(7);
  surface.free();
}

/** Each long job: its input, its two forms, the part of the result to compare, and how to ruin the input. */
const JOBS = {
  'font.renderAsync': {
    input: () => ({ font: openFont(), spans: [{ text: TEXT }, { text: 'end', font: Font.default({ size: 9 }) }] }),
    sync: ({ font, spans }) => font.render(spans, OPTIONS),
    async: ({ font, spans }, options) => font.renderAsync(spans, { ...OPTIONS, ...options }),
    ruin({ font, spans }) {
      font.face.free();
      font.free();
      spans[1].font.free();
      spans[0].text = 'changed';
    },
  },
  'layout.renderAsync': {
    input: () => openFont().layout(TEXT, OPTIONS),
    sync: (layout) => layout.render(),
    async: (layout, options) => layout.renderAsync(options),
    ruin: (layout) => layout.free(),
  },
  encodeAsync: {
    input: picture,
    sync: (surface) => surface.encode('png'),
    async: (surface, options) => surface.encodeAsync('png', options),
    content: (bytes) => bytes,
    ruin: spoil,
  },
  decodeAsync: {
    input: () => new Uint8Array(picture().encode('png')),
    sync: (bytes) => Surface.decode(bytes),
    async: (bytes, options) => Surface.decodeAsync(bytes, options),
    ruin: (bytes) => structuredClone(bytes.fill(0), { transfer: [bytes.buffer] }),
  },
  quantizeAsync: {
    input: picture,
    sync: (surface) => quantize(surface, { colors: 16 }),
    async: (surface, options) => quantizeAsync(surface, { colors: 16, ...options }),
    ruin: spoil,
  },
  'Atlas.buildAsync': {
    input: openFont,
    sync: (font) => Atlas.build(font, { charset: declaration('vie'), mode: 'msdf' }),
    async: (font, options) => Atlas.buildAsync(font, { charset: declaration('vie'), mode: 'msdf', ...options }),
    content: (atlas) => atlas.pages[0].data,
    ruin: (font) => font.free(),
  },
  traceAsync: {
    input: picture,
    sync: (surface) => trace(surface),
    async: (surface, options) => traceAsync(surface, options),
    content: (tracing) => Buffer.from(tracing.toSVG()),
    ruin: spoil,
  },
};

const assertSameBytes = (actual, expected) => assert.ok(expected.length > 0 && Buffer.compare(actual, expected) === 0);

describe.each(Object.keys(JOBS))('%s', (name) => {
  const { input, sync, async: start, content = ({ data }) => data, ruin } = JOBS[name];

  test('gives the synchronous result, though its input is changed and freed meanwhile', async () => {
    const expected = content(sync(input()));
    // More than the pool has threads, so some have not begun when their input goes.
    const given = input();
    const running = Array.from({ length: 6 }, () => start(given));
    ruin(given);
    cache.clear();
    for (const result of await Promise.all(running)) assertSameBytes(content(result), expected);
  });

  test('rejects when aborted, before or after it starts, and its neighbour goes on', async () => {
    const given = input();
    await assert.rejects(start(given, { signal: AbortSignal.abort('why') }), { code: 'ABORTED', cause: 'why' });
    const controller = new AbortController();
    const [aborted, neighbour] = [start(given, { signal: controller.signal }), start(given)];
    controller.abort();
    await assert.rejects(aborted, { name: 'PunchcutError', code: 'ABORTED' });
    assertSameBytes(content(await neighbour), content(sync(given)));
  });

  test('leaves no listener on a signal that outlives it', async () => {
    const { signal } = new AbortController();
    await start(input(), { signal });
    assert.equal(getEventListeners(signal, 'abort').length, 0);
  });

  test('rejects wrong options rather than throwing', async () => {
    await assert.rejects(start(input(), { signal: 'soon' }), { code: 'INVALID_ARGUMENT' });
  });
});

test('each encodeAsync sees the pixels of its moment, whatever is done to a surface that lends them', async () => {
  const font = openFont();
  const steps = {
    fill: (surface, n) => surface.fill([n, 9, 9, 128]),
    drawText: (surface, n) => surface.drawText(font, `${n}`, n, 40),
    blit: (surface, n) => surface.blit(surface, n, 1),
    write: (surface, n) => surface.data.fill(n, 0, 99_999),
    encode: (surface, _, encode) => encode(surface),
    wait: (_, __, ___, files) => Promise.all(files),
  };
  const play = async (script, encode) => {
    const [surface, files] = [new Surface(500, 400), []];
    for (const [name, n] of script) {
      const result = steps[name](surface, n, (each) => void files.push(encode(each)), files);
      if (result instanceof Promise) await result;
    }
    files.push(encode(surface));
    surface.free();
    return (await Promise.all(files)).map((file) => Buffer.from(file));
  };
  const step = fc.tuple(fc.constantFrom('encode', 'encode', ...Object.keys(steps)), fc.nat(255));
  const check = async (script) => {
    const expected = await play(script, (surface) => surface.encode('bmp'));
    for (const [i, file] of (await play(script, (surface) => surface.encodeAsync('bmp'))).entries())
      assertSameBytes(file, expected[i]);
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 10 }), check), { numRuns: 60 });
});

test('data that was handed out before or during encodeAsync stays the pixels of its surface', async () => {
  for (const early of [true, false]) {
    const surface = picture();
    const expected = surface.encode('png');
    const before = early && surface.data;
    const running = Array.from({ length: 6 }, () => surface.encodeAsync('png'));
    const data = (before || surface.data).fill(7);
    for (const file of await Promise.all(running)) assertSameBytes(file, expected);
    assert.equal(surface.data, data);
    surface.free();
    assert.equal(data.length, 0);
  }
});

/** A job that ran on the main thread would be over before any timer could fire. */
async function withTicks(start) {
  let ticks = 0;
  const timer = setInterval(() => ticks++, 5);
  const result = await start().finally(() => clearInterval(timer));
  return [result, ticks];
}

test('timers fire while a long text is drawn and encoded', async () => {
  const font = Font.open(dejavu('Sans'), { size: 48 });
  const options = { maxWidth: 1200 };
  const [image, ticksWhileDrawing] = await withTicks(() => font.renderAsync(PROSE, options));
  const [file, ticksWhileEncoding] = await withTicks(() => image.encodeAsync('png'));
  assert.ok(ticksWhileDrawing > 0 && ticksWhileEncoding > 0, `${ticksWhileDrawing} and ${ticksWhileEncoding} ticks`);
  assertSameBytes(image.data, font.render(PROSE, options).data);
  assertSameBytes(file, image.encode('png'));
});

test('a short text, which is measured before its job starts, gives the synchronous image', async () => {
  const words = fc.constantFrom(
    ...'fjord Åj AVATAR _ j f שלום مرحبا Z\u0301\u0302\u0303 g\u0323 \n 👋'.split(' '),
    ' ',
  );
  const settings = fc.record(
    {
      size: fc.constantFrom(7.3, 16, 64, 300),
      italic: fc.boolean(),
      weight: fc.constantFrom(400, 900),
      hinting: fc.constantFrom('none', 'light', 'normal', 'mono'),
      subpixel: fc.constantFrom('rgb', 'vrgb'),
    },
    { requiredKeys: [] },
  );
  const plainLook = fc.record(
    {
      maxWidth: fc.constantFrom(40, 333.3),
      maxLines: fc.constant(1),
      align: fc.constantFrom('center', 'end'),
      direction: fc.constantFrom('rtl', 'ttb'),
      lineHeight: fc.constantFrom(0.3, 2),
      letterSpacing: fc.constantFrom(-9, 2.5),
      padding: fc.constantFrom(0.5, [3, 20]),
      background: fc.constant('navy'),
    },
    { requiredKeys: [] },
  );
  const effect = fc.constantFrom(
    { underline: true },
    { overline: true },
    { stroke: { width: 4 } },
    { shadow: { x: 9 } },
    { transform: { rotate: 20 } },
    { transform: [1, 0, 0, 1, 0.5, 0] },
    { scaleTo: { width: 50 } },
  );
  const check = async (file, setting, parts, look, extra) => {
    const [font, text, options] = [Font.open(file, setting), parts.join(''), { ...look, ...extra }];
    const [actual, expected] = [await font.renderAsync(text, options), font.render(text, options)];
    assert.deepEqual([actual.width, actual.height, actual.origin], [expected.width, expected.height, expected.origin]);
    assertSameBytes(actual.data, expected.data);
  };
  const files = fc.constantFrom(dejavu('Sans'), INTER);
  const inputs = [files, settings, fc.array(words, { maxLength: 5 }), plainLook, fc.option(effect, { freq: 2 })];
  await fc.assert(fc.asyncProperty(...inputs, check), { numRuns: 300 });
});

test('jobs in many scripts and sizes at once, with caches that keep evicting, give the synchronous bytes', async () => {
  const texts = ['eng', 'arb', 'hin', 'tha', 'cmn_hans'].map((code) => `${declaration(code).slice(0, 120)} 🍋`);
  const jobs = Array.from({ length: 40 }, (_, i) => [Font.default({ size: 12 + (i % 7) }), texts[i % texts.length]]);
  const { budget } = cache;
  cache.budget = 50_000;
  try {
    const running = jobs.map(([font, text]) => font.renderAsync(text, { maxWidth: 300 }));
    const expected = jobs.map(([font, text]) => font.render(text, { maxWidth: 300 }));
    for (const [i, image] of (await Promise.all(running)).entries()) assertSameBytes(image.data, expected[i].data);
  } finally {
    cache.budget = budget;
  }
});
