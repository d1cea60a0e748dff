// Surfaces and image files. Drawing is set beside a copy of the same pixels; PNG beside libdeflate and pngjs.
import { PNG } from 'pngjs';
import { Surface } from 'punchcut';
import { duration, report, secondsPerCall } from './timing.mjs';

const [WIDTH, HEIGHT] = [1200, 630];
let seed = 1;
function random(below) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * below);
}

/** Three lines of shapes that repeat as letters do, at four fractions of a pixel. */
function drawnCard() {
  const ink = new Surface(1, 1).fill('white');
  const letters = Array.from({ length: 26 }, () => {
    const letter = new Surface(36, 56);
    for (const rotate of [0, random(180), random(180)])
      letter.blit(ink, 10 + random(10), 10, { width: 5.6, height: 36, rotate });
    return letter;
  });
  const card = new Surface(WIDTH, HEIGHT).fill('#14213d');
  for (let i = 0; i < 87; i++) card.blit(letters[random(26)], 60 + 37.25 * (i % 29), 70 + 75 * Math.floor(i / 29));
  return card;
}

/** Noise at several scales, which compresses about as a photo does. */
function photoLike() {
  const photo = new Surface(WIDTH, HEIGHT).fill('gray');
  for (const [grain, opacity] of [
    [150, 1],
    [30, 0.3],
    [6, 0.1],
    [1, 0.02],
  ]) {
    const [width, height] = [WIDTH / grain, Math.ceil(HEIGHT / grain)];
    const data = Uint8Array.from({ length: 3 * width * height }, () => random(256));
    photo.blit(Surface.from({ data, width, height, format: 'rgb' }), 0, 0, { scale: grain, opacity });
  }
  return photo;
}

const [card, photo] = [drawnCard(), photoLike()];
const veil = new Surface(WIDTH, HEIGHT).blit(photo, 0, 0, { opacity: 0.5 });
const [solid, translucent] = [Surface.from(photo), Surface.from(veil)];
const copySeconds = secondsPerCall(() => solid.data.set(photo.data));
report(`copy of ${WIDTH} x ${HEIGHT} RGBA`, duration(copySeconds));

const jobs = {
  'new, fill and free': () => new Surface(WIDTH, HEIGHT).fill('#14213d').free(),
  'blit onto solid pixels': () => solid.blit(veil),
  'copy, then blit onto translucent pixels': () => translucent.blit(veil, 0, 0, { blend: 'copy' }).blit(veil),
  'blit, shrunk 4 times': () => solid.blit(photo, 0, 0, { scale: 0.25 }),
  'blit, enlarged 2 times': () => solid.blit(photo, 0, 0, { scale: 2 }),
  'blit, turned 10 degrees': () => solid.blit(photo, 0, 0, { rotate: 10 }),
};
for (const format of ['bgra-premultiplied', 'rgb', 'gray', 'rgb565', 'gray1']) {
  jobs[`convert to ${format}`] = () => photo.convert(format).free();
}
for (const [name, job] of Object.entries(jobs)) {
  const seconds = secondsPerCall(job);
  report(name, `${duration(seconds)}, ${(seconds / copySeconds).toFixed(1)} times the copy`);
}

function measured(encode) {
  const [seconds, bytes] = [secondsPerCall(encode, { rounds: 3 }), encode().length];
  return { seconds, bytes, figures: `${duration(seconds)}, ${bytes} bytes` };
}

for (const [name, image] of Object.entries({ card, photo })) {
  const ours = measured(() => image.encode('png'));
  const [fastest, usual] = [1, 6].map((level) => measured(() => image.encode('png', { level })));
  // The compressor for flat images earns its place by being twice as fast as libdeflate's fastest, and no larger.
  const met = image !== card || (2 * ours.seconds <= fastest.seconds && ours.bytes <= fastest.bytes);
  report(`${name} to PNG`, ours.figures, met);
  report('  libdeflate level 1', fastest.figures);
  report('  libdeflate level 6', usual.figures);
  const raw = { width: WIDTH, height: HEIGHT, data: Buffer.from(image.data) };
  report('  pngjs', measured(() => PNG.sync.write(raw)).figures);
  for (const type of ['jpeg', 'bmp', 'lss16'])
    report(`${name} to ${type.toUpperCase()}`, measured(() => image.encode(type)).figures);
  for (const type of ['png', 'jpeg']) {
    const file = image.encode(type);
    report(
      `${name} from ${type.toUpperCase()}`,
      duration(secondsPerCall(() => Surface.decode(file).free(), { rounds: 3 })),
    );
  }
}
