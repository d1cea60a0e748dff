// Text beside SDL_ttf, Pango, takumi and @napi-rs/canvas: `node bench/text.mjs [WORKLOAD...]`.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { provideFonts } from '../scripts/setup/fonts.mjs';
import { root } from '../scripts/setup/shell.mjs';
import { declaration } from '../test/support/declaration.mjs';
import { dejavu } from '../test/support/fonts.mjs';
import { CANVAS, canvas, TAKUMI, takumi, timeInC } from './text-peers.mjs';
import { duration, report } from './timing.mjs';

process.env.FONTCONFIG_FILE = provideFonts();
const { Font, Surface } = await import('punchcut');

const FACE = { file: dejavu('Sans'), family: 'DejaVu Sans' };
const [PARTS, TURNS] = [4, 3];
canvas.GlobalFonts.registerFromPath(FACE.file, 'Bench');

let state = 1;
function below(limit) {
  state = (state * 16807) % 2147483647;
  return state % limit;
}
const many = (count, make) => Array.from({ length: count }, make);
const words = declaration('eng').split(/\s+/);
const sentence = (count) => many(count, () => words[below(words.length)]).join(' ');

/** Prose of the same words in another order. */
function rearranged(text) {
  const parts = Array.from(new Intl.Segmenter('en', { granularity: 'word' }).segment(text));
  const pool = parts.filter(({ isWordLike }) => isWordLike);
  return parts.map((part) => (part.isWordLike ? pool.splice(below(pool.length), 1)[0] : part).segment).join('');
}
const pages = (text) => many(12, () => text.split('\n').map(rearranged).join('\n'));

async function timeInNode(texts, job) {
  const share = texts.length / PARTS;
  const times = [];
  for (let part = 0; part < PARTS; part++) {
    const start = performance.now();
    for (const text of texts.slice(part * share, (part + 1) * share)) {
      const result = job(text);
      if (result instanceof Promise) await result;
    }
    times.push((performance.now() - start) / 1000 / share);
  }
  return Math.min(...times);
}

const rendering = (texts, maxWidth) => ({
  punchcut() {
    const [font, options] = [Font.open(FACE.file), maxWidth && { maxWidth }];
    return timeInNode(texts, (text) => font.render(text, options).free());
  },
  Pango: () => timeInC('pango', FACE, texts, maxWidth),
});
const withSdl = (texts, maxWidth) => ({
  ...rendering(texts, maxWidth),
  SDL_ttf: () => timeInC('sdl-render', FACE, texts, maxWidth),
});

function inNewProcess(code) {
  // The clock stops before process.stdout is touched, which takes milliseconds to set up.
  const script = `(async () => { const start = performance.now(); ${code};
    const took = performance.now() - start; process.stdout.write(String(took)); })()`;
  return Math.min(...many(5, () => Number(execFileSync(process.execPath, ['-e', script])))) / 1000;
}

const quoted = JSON.stringify;

const WORKLOADS = {
  label: { goal: 1.25, contenders: () => withSdl(many(8000, () => `${sentence(6)} ${below(9999)}`)) },
  codes: {
    goal: 1.1,
    contenders: () =>
      withSdl(
        many(8000, () =>
          many(5, () =>
            below(2 ** 31)
              .toString(36)
              .toUpperCase(),
          ).join(' '),
        ),
      ),
  },
  measure: {
    goal: 1.5,
    contenders: (texts = many(8000, () => sentence(7)), font = Font.open(FACE.file)) => ({
      punchcut: () => timeInNode(texts, (text) => font.measure(text)),
      SDL_ttf: () => timeInC('sdl-measure', FACE, texts),
    }),
  },
  page: { goal: 4, contenders: () => withSdl(pages(declaration('eng')), 800) },
  world: {
    goal: 3,
    contenders: () =>
      rendering(
        pages(['arb', 'hin', 'tha', 'cmn_hans'].map((code) => declaration(code).slice(0, 2500)).join('\n')),
        800,
      ),
  },
  card: {
    goal: 2,
    contenders: (titles = many(24, () => sentence(14))) => ({
      punchcut: (font = Font.open(FACE.file, { size: 64 })) =>
        timeInNode(titles, (title) => {
          const card = new Surface(1200, 630).fill('#14213d');
          card.drawText(font, title, 60, 120, { color: 'white', maxWidth: 1080 });
          card.encode('png');
          card.free();
        }),
      async takumi() {
        const renderer = new takumi.Renderer();
        await renderer.registerFont({ name: 'Bench', data: readFileSync(FACE.file) });
        const style = {
          width: 1200,
          height: 630,
          padding: 60,
          backgroundColor: '#14213d',
          color: 'white',
          fontFamily: 'Bench',
          fontSize: 64,
        };
        return timeInNode(titles, (text) =>
          renderer.render(
            { type: 'container', style, children: [{ type: 'text', text }] },
            { width: 1200, height: 630 },
          ),
        );
      },
    }),
  },
  start: {
    goal: 1.5,
    contenders: () => ({
      punchcut: () =>
        inNewProcess(
          `require(${quoted(join(root, 'dist/index.js'))}).Font.open(${quoted(FACE.file)}, { size: 32 }).render('Hello').encode('png')`,
        ),
      takumi: () =>
        inNewProcess(`const renderer = new (require(${quoted(TAKUMI)}).Renderer)();
          await renderer.registerFont({ name: 'Bench', data: require('fs').readFileSync(${quoted(FACE.file)}) });
          await renderer.render({ type: 'text', text: 'Hello', style: { fontFamily: 'Bench', fontSize: 32 } }, { width: 100, height: 40 })`),
      canvas: () =>
        inNewProcess(`const { GlobalFonts, createCanvas } = require(${quoted(CANVAS)});
          GlobalFonts.registerFromPath(${quoted(FACE.file)}, 'Bench');
          const image = createCanvas(100, 40), context = Object.assign(image.getContext('2d'), { font: '32px Bench' });
          context.fillText('Hello', 0, 30); image.encodeSync('png')`),
    }),
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS)) {
  const { goal, contenders } = WORKLOADS[name];
  const best = {};
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [who, time] of Object.entries(contenders())) best[who] = Math.min(best[who] ?? Infinity, await time());
  }
  const { punchcut: ours, ...peers } = best;
  const [peer, theirs] = Object.entries(peers).sort((a, b) => a[1] - b[1])[0];
  const times = Object.entries(best).map(([who, seconds]) => `${who} ${duration(seconds)}`);
  report(`${name}: ${(theirs / ours).toFixed(2)}x ${peer} (goal ${goal}x)`, times.join(', '), theirs / ours >= goal);
}
