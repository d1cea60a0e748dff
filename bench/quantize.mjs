// quantize beside pngquant, the command of libimagequant: `node bench/quantize.mjs [PHOTO...]`.
// pngquant's time is less that of a second run on its own result, which takes out its reading and writing of files.
import { quantize, quantizeChannels, Surface } from 'punchcut';
import { samplePhoto } from '../scripts/setup/photos.mjs';
import { debianCommand } from './commands.mjs';
import { duration, report, secondsPerCall } from './timing.mjs';

const GOALS = [
  { colors: 256, speed: 20 },
  { colors: 16, speed: 50 },
];
const SAMPLES = ['astronaut.png', 'coffee.png', 'chelsea.png', 'ihc.png', 'motorcycle_left.png'];

const paths = process.argv.length > 2 ? process.argv.slice(2) : SAMPLES.map(samplePhoto);
const photos = await Promise.all(paths.map((path) => Surface.load(path)));
const pngquant = debianCommand('pngquant');

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function psnr(original, { data }) {
  const error = original.data.reduce((sum, value, i) => sum + (value - data[i]) ** 2, 0);
  return 10 * Math.log10((255 ** 2 * 3 * original.width * original.height) / error);
}

function summary(results) {
  const seconds = Math.exp(mean(results.map((result) => Math.log(result.seconds))));
  const decibels = mean(results.map((result, i) => psnr(photos[i], result.image.convert('rgba'))));
  return { seconds, decibels, text: `${duration(seconds).padStart(10)}  ${decibels.toFixed(2)} dB` };
}

const ours = (options) =>
  summary(
    photos.map((photo) => ({
      image: quantize(photo, options),
      seconds: secondsPerCall(() => quantize(photo, options).free(), { rounds: 3, roundSeconds: 0.01 }),
    })),
  );

const theirs = (colors) =>
  summary(
    photos.map((photo) => {
      const run = (image) => pngquant(['--nofs', String(colors), '-'], image.encode('png', { level: 0 }));
      const { output, seconds } = run(photo);
      const image = Surface.decode(output);
      return { image, seconds: seconds - run(image).seconds };
    }),
  );

for (const { colors, speed } of GOALS) {
  const [own, peer] = [ours({ colors }), theirs(colors)];
  const ratio = peer.seconds / own.seconds;
  report(`${colors} colours, pngquant`, peer.text);
  report(
    `${colors} colours`,
    `${own.text}  ${ratio.toFixed(0)}x (goal ${speed}x)`,
    ratio >= speed && own.decibels >= peer.decibels,
  );
  for (const effort of [1, 10]) report(`${colors} colours, effort ${effort}`, ours({ colors, effort }).text);
  for (const dither of ['floyd-steinberg', 'ordered'])
    report(`${colors} colours, ${dither}`, ours({ colors, dither }).text);
}

const [{ data, width, height }] = photos;
const channels = [0, 1, 2].map((offset) => ({ data, offset, cellSize: 4 }));
for (const colors of [256, 4096]) {
  const seconds = secondsPerCall(() => quantizeChannels(channels, { width, height, colors }), { rounds: 2 });
  report(`quantizeChannels, first photo, ${colors} colours`, duration(seconds).padStart(10));
}
