// Writes a page that draws Latin and Arabic from one MSDF atlas, and an extruded word. It needs no server.
//   node examples/webgl/build.mjs [OUT.html]
import { readFileSync, writeFileSync } from 'node:fs';
import { Atlas, Charset, Font, Mesh } from 'punchcut';
import { LINES, WORD } from './content.mjs';

// The bundled font has no Arabic, so an installed font is the fallback.
const font = Font.default({ size: 40, weight: 600 });
const charset = new Charset(...LINES.map(({ text }) => text)).withShaping();
const atlas = Atlas.build(font, { charset, mode: 'msdf' });
if (atlas.missing.length > 0) console.error('No installed font has Arabic. On Debian, install fonts-noto-core.');

const mesh = Mesh.extrude(font.with({ size: WORD.size, weight: 800 }).layout(WORD.text), { depth: WORD.depth });
const scene = {
  page: `data:image/png;base64,${Buffer.from(atlas.pages[0].encode('png')).toString('base64')}`,
  range: atlas.range,
  lines: LINES.map(({ text, ...options }) => atlas.quads(text, options)),
  word: { ...WORD, ...mesh },
};

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const json = JSON.stringify(scene, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value));
const output = process.argv[2] ?? 'webgl.html';
writeFileSync(
  output,
  `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>punchcut in WebGL</title>
<body style="margin: 0">
<canvas width="800" height="500"></canvas>
<script type="application/json" id="scene">${json.replaceAll('<', '\\u003c')}</script>
<script type="module">${read('draw.mjs')}</script>
`,
);
console.log(`Open ${output} in a browser.`);
