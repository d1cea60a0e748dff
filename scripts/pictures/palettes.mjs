// Draws docs/images/palettes.png: a photo and a gradient in few colours, with each dither.
import { quantize, Surface } from 'punchcut';
import { samplePhoto } from '../setup/photos.mjs';

const [SIDE, STRIP, GAP] = [224, 48, 8];
const source = { x: 96, y: 16, width: 288, height: 288 };
const photo = new Surface(SIDE, SIDE).blit(await Surface.load(samplePhoto('astronaut.png')), 0, 0, {
  source,
  width: SIDE,
});

const gradient = new Surface(SIDE, STRIP).fill('#bbb');
for (let x = 0; x < 160; x++) gradient.fill(Array(3).fill((255 * x) / 159), { x, y: 0, width: 1, height: STRIP });

const picture = new Surface(3 * SIDE + 2 * GAP, SIDE + GAP + STRIP).fill('white');
for (const [i, dither] of ['none', 'floyd-steinberg', 'ordered'].entries()) {
  picture.blit(quantize(photo, { colors: 8, dither }), i * (SIDE + GAP), 0);
  picture.blit(quantize(gradient, { palette: ['black', '#999', 'white'], dither }), i * (SIDE + GAP), SIDE + GAP);
}
await picture.save(new URL('../../docs/images/palettes.png', import.meta.url));
