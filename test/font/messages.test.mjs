// What the package says of a wrong option, and what its types allow.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Atlas, decodeText, Face, Font, lss16, Surface } from 'punchcut';
import { test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { sameImage } from '../support/ink.mjs';
import { root, scratchFolder } from '../support/process.mjs';

const font = Font.default();

function messageOf(call) {
  try {
    call();
  } catch (error) {
    return error.message;
  }
  assert.fail('It does not throw.');
}

const optionsOf = (call) => /The options are (.*)\./.exec(messageOf(() => call({ nonesuch: 1 })))[1].split(', ');

test("each of a font's options that is given with a text, and the reverse, is told where it belongs", () => {
  const [render, open] = [(options) => font.render('x', options), (options) => Font.default(options)];
  const [ofText, ofFont] = [render, open].map(optionsOf);
  for (const key of ofFont.filter((each) => !ofText.includes(each)))
    assert.match(
      messageOf(() => render({ [key]: 1 })),
      new RegExp(`"${key}" is an option of the font: .*font\\.with`),
    );
  for (const key of ofText.filter((each) => !ofFont.includes(each)))
    assert.match(
      messageOf(() => open({ [key]: 1 })),
      new RegExp(`"${key}" is an option of the whole text: .*render`),
    );
});

test.each([
  [() => font.measure('x', { fontSize: 40 }), /"size" is an option of the font/],
  [() => font.with({ fontSize: 40 }), /Did you mean "size"\?/],
  [() => font.render('x', { width: 40 }), /Did you mean "maxWidth"\?/],
  [() => font.render([{ text: 'x', align: 'center' }]), /"align" is an option of the whole text/],
  [() => Atlas.build(font, { size: 40 }), /"size" is an option of the font/],
  [() => Font.open(dejavu('Sans'), { family: 'A' }), /Face\.register\(file, { family }\)/],
  [() => font.render('x', { stroke: { colour: 'red' } }), /Did you mean "color"\?/],
  [() => new Surface(1, 1, { color: 'red' }), /"color"\. The options/],
])('%s gets advice that fits', (call, message) => assert.match(messageOf(call), message));

/** The bytes as an ArrayBuffer, and in views that start inside a larger one. */
function formsOf(bytes) {
  const padded = new Uint8Array(bytes.length + 8);
  padded.set(bytes, 4);
  const shared = new SharedArrayBuffer(bytes.length);
  new Uint8Array(shared).set(bytes);
  const views = [DataView, Int8Array].map((View) => new View(padded.buffer, 4, bytes.length));
  return [new Uint8Array(bytes).buffer, shared, ...views];
}

test('a source may be an ArrayBuffer or any view of one', async () => {
  for (const source of formsOf(readFileSync(dejavu('Serif')))) {
    assert.deepEqual([Font.open(source).face.family, Face.count(source)], ['DejaVu Serif', 1]);
    assert.equal(Font.default({ fallback: [source], systemFallback: false }).layout('Ա').missing.length, 0);
  }
  const image = font.render('x');
  for (const source of formsOf(image.encode('png'))) {
    for (const decoded of [Surface.decode(source), await Surface.decodeAsync(source), await Surface.load(source)])
      assert.ok(sameImage(decoded, image));
  }
  for (const source of formsOf(Buffer.from('é'))) assert.equal(decodeText(source), 'é');
  const file = lss16.encode({ width: 2, height: 1, indices: new Uint8Array(2), palette: new Uint8Array(3) });
  for (const source of formsOf(file)) assert.equal(lss16.decode(source).width, 2);

  const detached = new ArrayBuffer(8);
  const view = new DataView(detached);
  structuredClone(detached, { transfer: [detached] });
  for (const source of [detached, view]) assert.throws(() => Font.open(source), { code: 'BAD_FONT', message: /empty/ });
});

test("results go into the web's own classes in strict TypeScript", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/punchcut'), 'junction');
  const program = `
    import { Atlas, Face, Font, lss16, Mesh, Surface, trace } from 'punchcut';
    const font = Font.open(await new Response().arrayBuffer(), { fallback: [{ family: 'A' }, Font.default()] });
    const image = Surface.decode(new DataView(new ArrayBuffer(1)));
    new Response(image.encode('png'));
    new ImageData(new Uint8ClampedArray(image.data.buffer), image.width);
    const mesh = Mesh.extrude(font.layout('a'), { depth: 1 });
    const quads = Atlas.build(font).quads('a');
    const splash = lss16.decode(new ArrayBuffer(1));
    new Blob([await image.encodeAsync(), image.data, font.rasterize('a').data, mesh.toGLB(), mesh.toSTL(), mesh.indices,
      quads.positions, quads.indices, splash.indices, lss16.encode(splash), trace(image).contours[0].points]);
    const anyBytes: Uint8Array = Buffer.alloc(3);
    lss16.encode({ width: 1, height: 1, indices: anyBytes, palette: anyBytes });
    ['a.ttf'].forEach(Face.register);`;
  writeFileSync(join(folder, 'a.mts'), program);
  const types = ['--typeRoots', join(root, 'node_modules/@types'), '--types', 'node', '--lib', 'es2023,dom'];
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const args = [tsc, '--noEmit', '--strict', '--skipLibCheck', '--module', 'node20', ...types, 'a.mts'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  assert.deepEqual([status, stdout], [0, '']);
});
