import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { limits, PunchcutError, Surface } from 'punchcut';
import { onTestFinished, test } from 'vitest';
import { assertSameBytes, assertSamePicture, randomImage, seededRandom } from '../image/images.mjs';
import { runScript, scratchFolder } from '../support/process.mjs';

const TYPES = ['png', 'jpeg', 'bmp', 'pnm', 'lss16'];
const sample = () => randomImage({ width: 23, height: 17, colors: 9, longestRun: 30, solid: true });
const isRefusal = (error) => error instanceof PunchcutError && /^(BAD_IMAGE|LSS16_.*|LIMIT_EXCEEDED)$/.test(error.code);

function limitPixels(pixels) {
  const before = limits.pixels;
  limits.pixels = pixels;
  onTestFinished(() => {
    limits.pixels = before;
  });
}

test('save takes the type from the extension, and load from the content', async () => {
  const folder = scratchFolder();
  const starts = {
    PNG: '\x89PNG',
    jpg: '\xff\xd8',
    jpeg: '\xff\xd8',
    bmp: 'BM',
    pnm: 'P6',
    pgm: 'P5',
    pam: 'P7',
    lss: '=\xf3',
  };
  for (const [extension, start] of Object.entries(starts)) {
    const path = join(folder, `größe 1.${extension}`);
    await sample().save(pathToFileURL(path));
    assert.ok(readFileSync(path, 'latin1').startsWith(start), extension);
  }
  await sample().save(join(folder, 'really-bmp.png'), { type: 'bmp' });
  assertSamePicture(await Surface.load(join(folder, 'really-bmp.png')), sample());
  assertSamePicture(await Surface.load(sample().encode('png')), sample());
});

test('a save that fails leaves the old file, and nothing else', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'a.jpg');
  writeFileSync(path, 'old');
  await assert.rejects(new Surface(70000, 1).save(path), { code: 'LIMIT_EXCEEDED' });
  await assert.rejects(sample().save(path, { level: 3 }), { code: 'INVALID_ARGUMENT', message: /"level"/ });
  await assert.rejects(sample().save(path, { signal: AbortSignal.abort() }), { code: 'ABORTED' });
  await assert.rejects(sample().save(join(folder, 'a.gif')), { code: 'INVALID_ARGUMENT', message: /\.png/ });
  await assert.rejects(sample().save(join(folder, 'no/a.png')), { code: 'FILE_NOT_FOUND' });
  assert.deepEqual(readdirSync(folder), ['a.jpg']);
  assert.equal(readFileSync(path, 'utf8'), 'old');
});

test('load names the file and the cause', async () => {
  const folder = scratchFolder();
  await assert.rejects(Surface.load(join(folder, 'none.png')), { code: 'FILE_NOT_FOUND', message: /none\.png/ });
  await assert.rejects(Surface.load(folder), { code: 'BAD_IMAGE', message: /folder/ });
  for (const [content, message] of [
    ['', /a\.png.*empty/],
    ['GIF89a', /is GIF, not/],
    ['Hello', /is not a PNG/],
  ]) {
    writeFileSync(join(folder, 'a.png'), content);
    await assert.rejects(Surface.load(join(folder, 'a.png')), { code: 'BAD_IMAGE', message });
  }
});

test.each(TYPES)('%s: async calls see their input as it was, and give what the others give', async (type) => {
  const image = sample();
  const file = image.encode(type);
  const encoding = image.encodeAsync(type);
  image.fill('red').free();
  assert.deepEqual(structuredClone(await encoding), file);
  const expected = Surface.decode(file);
  const decoding = Surface.decodeAsync(file);
  file.fill(0);
  assertSamePicture(await decoding, expected);
});

test('the event loop runs during async calls, and a signal stops them', async () => {
  const image = new Surface(1500, 1500).blit(randomImage({ width: 300, height: 300 }), 0, 0, { scale: 5 });
  const file = image.encode('png');
  for (const start of [
    (options) => image.encodeAsync('png', options),
    (options) => Surface.decodeAsync(file, options),
  ]) {
    let ticks = 0;
    const timer = setInterval(() => ticks++, 1);
    await start();
    clearInterval(timer);
    assert.ok(ticks > 0);
    const controller = new AbortController();
    const job = start({ signal: controller.signal });
    controller.abort();
    await assert.rejects(job, { code: 'ABORTED' });
  }
});

test.each(TYPES)('%s: a file cut off at any byte is refused', (type) => {
  const files = [sample().encode(type), ...(type === 'jpeg' ? [sample().encode(type, { progressive: true })] : [])];
  for (const file of files) {
    for (let size = 0; size < file.length; size++)
      assert.throws(() => Surface.decode(file.subarray(0, size)), isRefusal);
  }
});

test.each(TYPES)('%s: a file of more pixels than the limit is refused', (type) => {
  const file = sample().encode(type);
  limitPixels(23 * 17 - 1);
  assert.throws(() => Surface.decode(file), { code: 'LIMIT_EXCEEDED', message: /23 x 17/ });
});

test.each(TYPES)('%s: a damaged file is refused or gives a whole picture; a PNG only the right one', (type) => {
  limitPixels(1e6);
  const random = seededRandom(Number(process.env.SEED ?? 1));
  const files = ['rgba', 'gray1', 'indexed4'].map((format) => sample().convert(format).encode(type));
  let refused = 0;
  for (let round = 0; round < 1500; round++) {
    const whole = files[round % files.length];
    const file = whole.slice();
    for (let i = random(3); i >= 0; i--) file[random(random(2) ? 70 : file.length)] = [0, 255, random(256)][random(3)];
    try {
      const { data, width, height } = Surface.decode(file);
      assert.equal(data.length, 4 * width * height);
      if (type === 'png') assertSameBytes(data, Surface.decode(whole).data);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refused++;
    }
  }
  assert.ok(refused > 100);
});

test('the libraries print nothing about damaged files', () => {
  const { stdout, stderr } = runScript(`
    let refused = 0;
    for (const type of ['png', 'jpeg']) {
      const whole = new punchcut.Surface(20, 20).fill('red', { x: 7 }).encode(type);
      for (let at = 0; at < whole.length; at++) {
        try { punchcut.Surface.decode(whole.with(at, whole[at] ^ 0x55)); } catch { refused++; }
      }
    }
    console.log(refused > 100);`);
  assert.deepEqual([stdout, stderr], ['true\n', '']);
});
