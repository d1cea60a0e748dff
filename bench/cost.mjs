// The slowest calls within the limits that docs/servers.md advises, and how soon jobs stop when they are aborted.
//   node bench/cost.mjs [--count N]    N random cases besides the known ones; SEED=n gives others
import { execFileSync } from 'node:child_process';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Atlas, cache, Font, limits, quantizeAsync, Surface, traceAsync } from 'punchcut';
import { provideFonts } from '../scripts/setup/fonts.mjs';
import { ADVISED_LIMITS, oddText, randomCase, runCase } from '../test/support/hard-cases.mjs';
import { seededRandom } from '../test/support/random.mjs';
import { report } from './timing.mjs';

const [MOST_MS, MOST_MEGABYTES, MOST_ABORT_MS, SHOWN] = [1000, 300, 50, 8];

const KNOWN = {
  'a mesh of a long line': { call: 'mesh', kind: 'prose', size: 200 },
  'a mesh of 100 stacked glyphs': {
    call: 'mesh',
    kind: 'at signs',
    size: 200,
    length: 100,
    options: { monospace: 0.5 },
  },
  'a field with a range of 1024': { call: 'field', kind: 'prose', size: 16, length: 250, extras: { range: 1024 } },
  'an MSDF atlas with a range of 1024': {
    call: 'atlas',
    kind: 'prose',
    size: 200,
    extras: { mode: 'msdf', range: 1024 },
  },
  'an MSDF atlas of 1,000 Han characters': { call: 'atlas', kind: 'Han', size: 200, extras: { mode: 'msdf' } },
  '1,000 Han characters in a pile': { call: 'render', kind: 'Han', size: 200, options: { monospace: 0.5 } },
  'a stroke of 200': {
    call: 'render',
    kind: 'prose',
    size: 16,
    options: { maxWidth: 1000 },
    extras: { stroke: { width: 200 } },
  },
  '800 weights': { call: 'render', kind: 'prose', size: 16, spans: 'weights', options: { maxWidth: 1000 } },
};

async function outcomeOf(start) {
  const began = performance.now();
  let code = 'done';
  try {
    await start();
  } catch (error) {
    if (!['LIMIT_EXCEEDED', 'INVALID_ARGUMENT', 'ABORTED'].includes(error.code)) throw error;
    code = error.code;
  }
  return { ms: performance.now() - began, code };
}

/** Each starts with empty caches. The memory is the process's peak so far. */
async function measure(cases) {
  const results = [];
  for (const each of cases) {
    cache.clear();
    globalThis.gc();
    const outcome = await outcomeOf(() => runCase(each));
    results.push({ ...outcome, each, megabytes: process.resourceUsage().maxRSS / 1024 });
  }
  return results;
}

function inNewProcess(cases) {
  const args = ['--expose-gc', fileURLToPath(import.meta.url), '--child'];
  return JSON.parse(execFileSync(process.execPath, args, { input: JSON.stringify(cases), maxBuffer: 2 ** 28 }));
}

const show = (name, { ms, megabytes, code }) =>
  report(
    name,
    `${ms.toFixed(0)} ms, ${megabytes.toFixed(0)} MB, ${code}`,
    ms <= MOST_MS && megabytes <= MOST_MEGABYTES,
  );

function showRandom(count) {
  const random = seededRandom();
  const results = inNewProcess(Array.from({ length: count }, () => randomCase(random)));
  const refused = results.filter(({ code }) => code === 'LIMIT_EXCEEDED').length;
  console.log(
    `\n${count} random cases, of which ${refused} were refused. The slowest and the largest, each run again alone:`,
  );
  const growth = (result) => result.megabytes - (results[results.indexOf(result) - 1]?.megabytes ?? 0);
  const slowest = results.toSorted((a, b) => b.ms - a.ms).slice(0, SHOWN);
  const largest = results.filter((result) => growth(result) > 10).slice(-3);
  for (const { each } of new Set([...slowest, ...largest])) {
    const { call, kind, size, ...rest } = each;
    show(`${call} of ${kind} at ${size}`, inNewProcess([each])[0]);
    console.log(`    ${JSON.stringify(rest).replace(/ب{9,}/, 'ب…')}`);
  }
}

function noise(side) {
  const image = new Surface(side, side);
  const [{ data }, random] = [image, seededRandom()];
  for (let i = 0; i < data.length; i++) data[i] = i % 4 === 3 ? 255 : 112 + random.below(32);
  return image;
}

/** The longest wait, of aborts at several points of each job. */
async function showAborts() {
  const [photo, small, font] = [noise(2000), noise(900), Font.default({ size: 200 })];
  const [png, jpeg] = [photo.encode('png'), photo.encode('jpeg', { progressive: true })];
  const pile = { monospace: 0.5, shadow: { blur: 100 } };
  const jobs = {
    'renderAsync of Han': (options) => font.renderAsync(oddText('Han', 600), { ...pile, ...options }),
    'renderAsync with a stroke': (options) =>
      font.renderAsync(oddText('prose', 30), { ...pile, stroke: { width: 100 }, ...options }),
    'Atlas.buildAsync': (options) => Atlas.buildAsync(font, { charset: '@&', mode: 'msdf', range: 1024, ...options }),
    'encodeAsync to PNG': (options) => photo.encodeAsync('png', options),
    'encodeAsync to PNG at level 9': (options) => photo.encodeAsync('png', { level: 9, ...options }),
    'encodeAsync to PNG at level 12': (options) => small.encodeAsync('png', { level: 12, ...options }),
    'encodeAsync to JPEG': (options) => photo.encodeAsync('jpeg', { progressive: true, ...options }),
    'decodeAsync of a PNG': (options) => Surface.decodeAsync(png, options),
    'decodeAsync of a JPEG': (options) => Surface.decodeAsync(jpeg, options),
    quantizeAsync: (options) => quantizeAsync(photo, { dither: 'floyd-steinberg', ...options }),
    traceAsync: (options) => traceAsync(photo, options),
  };
  console.log('\nAborts:');
  for (const [name, start] of Object.entries(jobs)) {
    const whole = await outcomeOf(() => start({}));
    let longest = 0;
    for (const share of [0.05, 0.25, 0.45, 0.65, 0.85]) {
      cache.clear();
      const controller = new AbortController();
      const job = start({ signal: controller.signal });
      job.catch(() => {});
      await sleep(share * whole.ms);
      controller.abort();
      longest = Math.max(longest, (await outcomeOf(() => job)).ms);
    }
    const figures = `stops within ${longest.toFixed(0)} ms, of ${whole.ms.toFixed(0)} ms for the whole job`;
    report(name, figures, longest <= MOST_ABORT_MS && whole.ms <= MOST_MS && whole.code === 'done');
  }
}

const { values } = parseArgs({ options: { count: { type: 'string', default: '300' }, child: { type: 'boolean' } } });
Object.assign(limits, ADVISED_LIMITS);
if (values.child) {
  console.log(JSON.stringify(await measure(await json(process.stdin))));
} else {
  process.env.FONTCONFIG_FILE = provideFonts();
  for (const [name, each] of Object.entries(KNOWN)) show(name, inNewProcess([each])[0]);
  showRandom(Number(values.count));
  await showAborts();
}
