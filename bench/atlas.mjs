// Atlases: MSDF beside msdfgen, and CJK sets, whose cost must stay in step with their number.
import { createRequire } from 'node:module';
import { Atlas, Charset, Font, GrowingAtlas, Mesh } from 'punchcut';
import { cachedNpmPackage } from '../scripts/setup/tools.mjs';
import { declaration } from '../test/support/declaration.mjs';
import { CJK, dejavu } from '../test/support/fonts.mjs';
import { duration, report, secondsPerCall } from './timing.mjs';

const GOAL = 10;
const MOST_GROWTH = 1.5;
const [SIZE, RANGE] = [42, 4];

const latin = Font.open(dejavu('Sans'), { size: SIZE });
const printable = new Charset([0x21, 0x7e]);

/** msdfgen's arguments. It is spared the loading and packing that our time includes. */
function msdfgenJob(code) {
  const contours = [];
  let pen;
  for (const { type, x1, y1, x, y } of latin.outline(code).commands) {
    if (type === 'Z') continue;
    const to = { x, y: -y };
    if (type === 'M') contours.push({ edges: [] });
    else if (type === 'Q') contours.at(-1).edges.push({ type: 'quadratic', points: [pen, { x: x1, y: -y1 }, to] });
    else if (to.x !== pen.x || to.y !== pen.y) contours.at(-1).edges.push({ type: 'linear', points: [pen, to] });
    pen = to;
  }
  const { x, y, width, height } = latin.glyphMetrics(code).bounds;
  const translate = { x: RANGE / 2 - x, y: RANGE / 2 + y + height };
  return [
    { contours },
    { scale: 1, range: RANGE, translate, width: Math.ceil(width + RANGE), height: Math.ceil(height + RANGE) },
  ];
}

const msdfgen = createRequire(import.meta.url)(cachedNpmPackage('@circuitly/msdfgen', '1.1.0'));

const building = (font, options, timing) => secondsPerCall(() => Atlas.build(font, options).free(), timing);

for (const mode of ['gray', 'sdf'])
  report(`94 Latin glyphs, ${mode}`, duration(building(latin, { charset: printable, mode })));
const ours = building(latin, { charset: printable, mode: 'msdf', range: RANGE });
const jobs = Array.from(printable, msdfgenJob);
const ratio = secondsPerCall(() => jobs.map((job) => msdfgen.generateMSDF(...job))) / ours;
report('94 Latin glyphs, msdf', `${duration(ours)}, ${ratio.toFixed(1)}x msdfgen`, ratio >= GOAL);

const han = Font.open(CJK, { size: 32, hinting: 'none' });
const everyOneOf = (count) =>
  new Charset(...Array.from({ length: count }, (_, i) => 0x4e00 + Math.floor((i * 20_900) / count)));
for (const mode of ['gray', 'sdf', 'msdf']) {
  let few;
  for (const count of [875, 7000]) {
    const options = { charset: everyOneOf(count), mode };
    const each = building(han, options, { rounds: mode === 'msdf' && count > 1000 ? 1 : 2 }) / count;
    few ??= each;
    report(
      `${count} CJK glyphs, ${mode}`,
      `${duration(each * count)}, ${duration(each)} each`,
      each <= MOST_GROWTH * few,
    );
  }
}

const large = Atlas.build(han, { charset: new Charset(everyOneOf(7000), Charset.ascii(), [0x3041, 0x30ff]) });
const used = large.glyphs.reduce((sum, { width, height }) => sum + width * height, 0);
const fill = used / large.pages.length / large.pages[0].width / large.pages[0].height;
report('Its pages, without the padding', `${(100 * fill).toFixed(1)}% full`, fill >= 0.85);
report('Its BMFont, with kerning', duration(secondsPerCall(() => large.toBMFont(), { rounds: 2 })));

const prose = declaration('eng').slice(0, 2000);
const growing = new GrowingAtlas(latin, { mode: 'msdf' });
report('2,000 characters to quads', duration(secondsPerCall(() => growing.quads(prose, { maxWidth: 800 }))));
const word = latin.layout('Hamburgefonstiv');
report('15 letters to a solid', duration(secondsPerCall(() => Mesh.extrude(word, { depth: 8 }))));
