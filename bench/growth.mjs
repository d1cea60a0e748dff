// Time and memory must grow in step with the text: each kind at 20,000 and 200,000 characters, in a process of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { provideFonts } from '../scripts/setup/fonts.mjs';
import { declaration } from '../test/support/declaration.mjs';
import { duration, report, secondsPerCall } from './timing.mjs';

const SIZES = [20_000, 200_000];
const MOST_GROWTH = 15;

const KINDS = {
  prose: () => declaration('eng'),
  'one endless word': () => 'officiallyAVATAR',
  'one endless Arabic word': () => 'سلسلةجميلة',
  'Thai without spaces': () => declaration('tha').replace(/\s/g, ''),
  'mixed directions': () => 'abc אבג (12 مرحبا) ',
  'a span for each word': () => 'word ',
};

async function measureOne(kind, length) {
  const { Font } = await import('punchcut');
  const font = Font.match('DejaVu Sans');
  const unit = KINDS[kind]();
  const textOf = (size) => {
    const text = unit.repeat(Math.ceil(size / unit.length)).slice(0, size);
    return kind.includes('span')
      ? text.split(/(?<= )/).map((word, i) => ({ text: word, color: i % 2 ? 'red' : 'blue' }))
      : text;
  };
  const draw = (text) => font.render(text, { maxWidth: 800, format: 'alpha' }).free();
  draw(textOf(2000));
  const [text, before] = [textOf(length), process.memoryUsage().rss];
  draw(text);
  const bytes = process.resourceUsage().maxRSS * 1024 - before;
  return { bytes, seconds: secondsPerCall(() => draw(text), { rounds: 3 }) };
}

if (process.argv.length > 2) {
  console.log(JSON.stringify(await measureOne(process.argv[2], Number(process.argv[3]))));
} else {
  const env = { ...process.env, FONTCONFIG_FILE: provideFonts() };
  for (const kind of Object.keys(KINDS)) {
    const [small, large] = SIZES.map((size) =>
      JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), kind, size], { env })),
    );
    const growth = large.seconds / small.seconds;
    const memory = [small, large].map(({ bytes }) => `${(bytes / 1e6).toFixed(1)} MB`).join(' to ');
    report(
      kind,
      `${duration(small.seconds)} to ${duration(large.seconds)} (${growth.toFixed(1)}x), ${memory}`,
      growth <= MOST_GROWTH,
    );
  }
}
