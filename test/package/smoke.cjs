// Uses each linked library once through an installed punchcut, saves hello.png, and prints a digest of all the results.
// It needs DejaVuSans.ttf in the current folder.
const assert = require('node:assert/strict');
const { createHash } = require('node:crypto');
const { Font, Surface } = require('punchcut');

async function main() {
  const font = Font.open('DejaVuSans.ttf', { size: 32, systemFallback: false });
  const text = 'Hello, שלום, مرحبا, ສະບາຍດີທຸກໆຄົນ';
  const image = font.render(text, { maxWidth: 150, background: 'white' });
  assert.deepEqual(font.layout(text).missing, []);
  assert.ok(image.data.includes(0));
  assert.deepEqual((await font.renderAsync(text, { maxWidth: 150, background: 'white' })).data, image.data);
  await image.save('hello.png');
  assert.deepEqual((await Surface.load('hello.png')).data, image.data);

  // A C++ exception has to unwind, on this thread and on the pool's.
  assert.throws(() => Font.open(new Uint8Array(100)), { code: 'BAD_FONT' });
  await assert.rejects(font.renderAsync('W'.repeat(100_000), { padding: 20_000 }), { code: 'LIMIT_EXCEEDED' });
  assert.ok(Font.match('sans-serif').render('Hi').data.some(Boolean));

  const results = [
    image.data,
    image.encode('png'),
    Surface.decode(image.encode('jpeg')).data,
    Font.default().render('Inter').data,
  ];
  console.log(createHash('sha256').update(Buffer.concat(results)).digest('hex'));
}

module.exports = main();
