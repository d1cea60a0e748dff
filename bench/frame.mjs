// A 1080p frame of 2,000 labels that all change, beside SDL_ttf rendering and blitting them in a C program.
import { mkdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Font, Surface } from 'punchcut';
import { DEBIAN_12, unpackedPackage } from '../scripts/setup/debian.mjs';
import { provideDisplayTools } from '../scripts/setup/display.mjs';
import { root, run } from '../scripts/setup/shell.mjs';
import { dejavu, noto } from '../test/support/fonts.mjs';
import { duration, report, secondsPerCall } from './timing.mjs';

const [SIZE, WIDTH, HEIGHT, LABELS, COLUMNS] = [16, 1920, 1080, 2000, 20];
const [STEP_X, STEP_Y] = [WIDTH / COLUMNS, Math.floor(HEIGHT / (LABELS / COLUMNS))];

/** Returns a function that times SDL_ttf with a font. */
function compilePeer() {
  const { libraries, env } = provideDisplayTools();
  const [sdl, ttf] = ['libsdl2-dev', 'libsdl2-ttf-dev'].map((name) =>
    join(unpackedPackage(name, DEBIAN_12), 'usr/include'),
  );
  const headers = [join(sdl, 'SDL2'), join(sdl, basename(libraries)), join(ttf, 'SDL2')].map((path) => `-I${path}`);
  const linked = ['libSDL2_ttf-2.0.so.0', 'libSDL2-2.0.so.0'].map((name) => join(libraries, name));
  const program = join(root, 'build/frame-sdl-ttf');
  mkdirSync(dirname(program), { recursive: true });
  const flags = ['-O2', '-Wl,--allow-shlib-undefined', '-o', program];
  run(process.env.CC ?? 'cc', ['bench/frame-sdl-ttf.c', ...headers, ...linked, ...flags]);
  return (file) => {
    const words = [file, SIZE, WIDTH, HEIGHT, LABELS, COLUMNS].map(String);
    const [version, seconds, lit] = run(program, words, { env }).split(' ');
    return { version, seconds: Number(seconds), lit: Number(lit) };
  };
}

function timeOurs(file) {
  const font = Font.open(file, { size: SIZE });
  const screen = new Surface(WIDTH, HEIGHT);
  const ascent = Math.ceil(font.metrics.ascent);
  const drawFrame = (frame) => {
    screen.fill('black');
    for (let i = 0; i < LABELS; i++) {
      const text = `Score ${10000 + ((frame * 7919 + i * 31) % 90000)}`;
      screen.drawText(font, text, (i % COLUMNS) * STEP_X, Math.floor(i / COLUMNS) * STEP_Y + ascent, {
        color: 'white',
      });
    }
  };
  const seconds = secondsPerCall(drawFrame, { roundSeconds: 0.1 });
  drawFrame(0);
  return { seconds, lit: screen.data.filter((value, i) => i % 4 === 0 && value > 127).length };
}

const timePeer = compilePeer();
const fastest = (runs) => runs.reduce((best, each) => (each.seconds < best.seconds ? each : best));
for (const [name, file] of Object.entries({ 'DejaVu Sans': dejavu('Sans'), 'Noto Sans': noto('Sans') })) {
  // They take turns, so that a busy moment does not fall on one alone.
  const turns = Array.from({ length: 3 }, () => [timeOurs(file), timePeer(file)]);
  const [ours, peer] = [0, 1].map((side) => fastest(turns.map((turn) => turn[side])));
  if (!(Math.abs(ours.lit / peer.lit - 1) < 0.15))
    throw new Error(`The two frames are not alike: punchcut lit ${ours.lit} pixels, and SDL_ttf ${peer.lit}.`);
  const ratio = (peer.seconds / ours.seconds).toFixed(1);
  report(
    `1080p, 2,000 changing labels, ${name}`,
    `${duration(ours.seconds)}; SDL_ttf ${peer.version} ${duration(peer.seconds)}, ${ratio} times as long`,
    ours.seconds < peer.seconds,
  );
}
