// Whether memory stays flat over many renders of varied text, fonts and sizes: node bench/soak.mjs [--count N]
// Nothing is freed by hand, and the event loop turns now and then, as in a server.
import { setImmediate as turn } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { cache, Font } from 'punchcut';
import { declaration } from '../test/support/declaration.mjs';
import { CJK, dejavu, EMOJI, noto } from '../test/support/fonts.mjs';
import { report } from './timing.mjs';

const [GOAL_PERCENT, PARTS, WARM_UP_PARTS, RENDERS_PER_TURN] = [5, 10, 3, 100];
const count = Number(parseArgs({ options: { count: { type: 'string', default: '1000000' } } }).values.count);
if (!(count >= PARTS * RENDERS_PER_TURN)) throw new Error(`--count must be at least ${PARTS * RENDERS_PER_TURN}.`);

const fallback = [noto('SansDevanagari'), noto('SansThai'), CJK, EMOJI];
const fonts = [
  Font.default({ fallback }),
  Font.open(dejavu('Sans'), { fallback }),
  Font.open(dejavu('Serif'), { fallback }),
];
const texts = ['eng', 'fra', 'vie', 'rus', 'arb', 'hin', 'tha', 'cmn_hans'].map((code) =>
  declaration(code).replaceAll('\n', ' '),
);

let state = 1;
function random(below) {
  state = (state * 48271) % 2147483647;
  return state % below;
}

function render(i) {
  const prose = texts[random(texts.length)];
  const text = `${prose.substr(random(prose.length), 4 + random(20))} ${i}${i % 50 === 0 ? '🍋' : ''}`;
  fonts[random(fonts.length)].with({ size: 10 + random(39), systemFallback: false }).render(text);
}

/** The collector makes memory a sawtooth, so each part of the run gives its mean. */
const means = [];
const start = performance.now();
for (let part = 1, i = 0; part <= PARTS; part++) {
  const samples = [];
  for (; i < (count * part) / PARTS; i++) {
    render(i);
    if (i % RENDERS_PER_TURN > 0) continue;
    await turn();
    samples.push(process.memoryUsage.rss() / 2 ** 20);
  }
  means.push(samples.reduce((sum, each) => sum + each) / samples.length);
}

const growth = 100 * (means.at(-1) / means[WARM_UP_PARTS - 1] - 1);
const seconds = (performance.now() - start) / 1000;
report(`${count} renders`, `${seconds.toFixed(1)} s, ${cache.statistics().evictions} evictions`);
report('MB in each tenth', means.map((mean) => mean.toFixed(0)).join(' '));
report('growth from the third tenth to the last', `${growth.toFixed(1)}%`, growth < GOAL_PERCENT);
