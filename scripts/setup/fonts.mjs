// The bundled font, and the fonts of the sample, the tests and the docs' pictures.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cache, keyOf, once } from './cache.mjs';
import { unpackedPackage } from './debian.mjs';

const PACKAGES = ['fonts-dejavu-core', 'fonts-noto-core', 'fonts-noto-cjk', 'fonts-noto-color-emoji'];

export const bundledFont = () =>
  process.env.PUNCHCUT_BUNDLED_FONT ??
  join(unpackedPackage('fonts-inter-variable'), 'usr/share/fonts/truetype/inter-vf/InterVariable.ttf');

const escapeXml = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Returns a fontconfig file that knows these fonts and no others, so that results do not depend on the machine. */
export function provideFonts() {
  const folders = PACKAGES.map((name) => `<dir>${escapeXml(join(unpackedPackage(name), 'usr/share/fonts'))}</dir>`);
  const generics = { 'sans-serif': 'Noto Sans', serif: 'Noto Serif', monospace: 'DejaVu Sans Mono' };
  const aliases = Object.entries(generics).map(
    ([generic, family]) => `<alias><family>${generic}</family><prefer><family>${family}</family></prefer></alias>`,
  );
  const cacheFolder = `<cachedir>${escapeXml(join(cache, 'fontconfig'))}</cachedir>`;
  const text = ['<fontconfig>', ...folders, cacheFolder, ...aliases, '</fontconfig>\n'].join('\n');
  // Under Wine, the same cache has other paths.
  const name = `fonts-${keyOf(text)}.conf`;
  const file = join(cache, name);
  once(name, '', () => writeFileSync(file, text));
  return file;
}
