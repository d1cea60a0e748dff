// Puts each library and kernel to work through an installed punchcut, and prints a digest of each result as JSON.
// The fonts are in the current folder, under the names that target.check.mjs gives them.
const { createHash } = require('node:crypto');
const { Atlas, Font, Mesh, Surface, quantize, trace } = require('punchcut');

const digests = {};
function note(name, ...parts) {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(ArrayBuffer.isView(part) ? part : JSON.stringify(part));
  digests[name] = hash.digest('hex');
}

const TEXT = 'Quartz İi office 1/2 عربي שלום क्षत्रिय ฉันชอบกินข้าวผัด 直骨「世界」 🍋👋🏽';
const fallback = ['Devanagari.ttf', 'Thai.ttf', '日本語.ttc', 'Emoji.ttf'];
const open = (file, options) => Font.open(file, { systemFallback: false, ...options });

const LOOKS = {
  plain: [{ size: 13 }, {}],
  hinted: [
    { size: 17, hinting: 'normal' },
    { color: 'teal', background: 'ivory', linearLight: true },
  ],
  autohinted: [{ size: 11.5, autohint: true, italic: true }, { align: 'justify' }],
  subpixel: [{ size: 15, subpixel: 'rgb' }, { background: 'white' }],
  effects: [
    { size: 31.5, hinting: 'none', weight: 700 },
    { stroke: { width: 2 }, shadow: { x: 2, blur: 6 }, opacity: 0.8 },
  ],
  turned: [{ size: 40 }, { gradient: { stops: ['gold', 'crimson'] }, transform: { rotate: 12 }, underline: true }],
  vertical: [{ size: 24 }, { direction: 'ttb' }],
};

async function main() {
  for (const file of ['Sans.ttf', 'Variable.otf']) {
    for (const [name, [fontOptions, textOptions]] of Object.entries(LOOKS)) {
      const font = open(file, { fallback, ...fontOptions });
      const options = { maxWidth: 260, ...textOptions };
      const image = await font.renderAsync(TEXT, options);
      note(`${file} ${name}`, font.measure(TEXT, options), image.data, image.encode('png'));
    }
  }
  note('bundled', Font.default({ size: 30, weight: 650, systemFallback: false }).render('Inter Жλ').data);
  note('COLRv1', open('Food.woff2', { size: 90 }).render('🍋🍇🍔🥑🍉').data);
  note('Type 1', open('Type1.pfb', { size: 23 }).render('AVATAR fig').data);
  note('KOI8-R', open('koi8-r.pcf.gz').render('Привет').data);
  note('ISO 8859-2', open('iso-8859-2.pcf.gz').render('Łódź').data);

  const font = open('Sans.ttf', { size: 40 });
  note('SVG', font.layout('Vector ﬁ', { stroke: { width: 2 } }).toSVG());
  note('mesh', Mesh.extrude(font.layout('B8'), { depth: 4 }).positions);
  for (const mode of ['gray', 'sdf', 'msdf'])
    note(`${mode} atlas`, Atlas.build(font, { charset: 'AaBbGgQRS&@8', mode }).pages[0].data);

  const photo = await Surface.load('photo.jpg');
  note('JPEG', photo.data, photo.encode('jpeg'));
  note('PNG', photo.encode('png'));
  note('scaled', new Surface(200, 200).blit(photo, 10, 10, { width: 170, rotate: 20 }).data);
  for (const colors of [16, 256])
    note(`${colors} colours`, quantize(photo, { colors, dither: 'floyd-steinberg' }).data);
  note('traced', trace(font.render('Trace').convert('alpha')).toSVG());
  console.log(JSON.stringify(digests));
}

main();
