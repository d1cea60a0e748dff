import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, sep } from 'node:path';
import { acceleration, Face, Font, versions } from '../../index';
import { fontAdvice } from '../../platform/font-advice';
import { target } from '../../platform/target';
import { defineCommand, usageError } from '../command';
import { writeOutput } from '../streams';
import { packageVersion } from '../version';

const [CORE, CJK, EMOJI] = ['fonts-noto-core', 'fonts-noto-cjk', 'fonts-noto-color-emoji'];

/** A few of each script's characters, and the package of Debian and Ubuntu that has them. */
const SCRIPTS: [name: string, sample: string, supplier?: string][] = [
  ['Latin', 'Aéßłệ'],
  ['Greek', 'Ωλά'],
  ['Cyrillic', 'Жяїђ'],
  ['Armenian', 'Հայ'],
  ['Georgian', 'ქარ'],
  ['Hebrew', 'עבר'],
  ['Arabic', 'عربپے'],
  ['Syriac', 'ܣܘܪ'],
  ['Thaana', 'ދިވ'],
  ["N'Ko", 'ߒߞߏ'],
  ['Adlam', '𞤀𞤣𞤤'],
  ['Tifinagh', 'ⵜⵉⴼ'],
  ['Ethiopic', 'አማር'],
  ['Devanagari', 'हिन्'],
  ['Bengali', 'বাং'],
  ['Gurmukhi', 'ਪੰਜ'],
  ['Gujarati', 'ગુજ'],
  ['Odia', 'ଓଡି'],
  ['Tamil', 'தமி'],
  ['Telugu', 'తెల'],
  ['Kannada', 'ಕನ್'],
  ['Malayalam', 'മലയ'],
  ['Sinhala', 'සිං'],
  ['Thai', 'ไทย'],
  ['Lao', 'ລາວ'],
  ['Khmer', 'ខ្ម'],
  ['Myanmar', 'မြန'],
  ['Tibetan', 'བོད'],
  ['Mongolian', 'ᠮᠣᠩ'],
  ['Cherokee', 'ᏣᎳᎩ'],
  ['Canadian syllabics', 'ᐃᓄᒃ'],
  ['Chinese, simplified', '汉语这', CJK],
  ['Chinese, traditional', '漢語這', CJK],
  ['Japanese', 'あア働', CJK],
  ['Korean', '한국어', CJK],
  ['Mathematics', '∀∮⊗𝔸'],
  ['Emoji', '🍋👋🚀', EMOJI],
];

const outermost = (folders: string[]): string[] =>
  folders.filter((path) => !folders.some((other) => other !== path && path.startsWith(join(other, sep))));

function examine() {
  const scripts = SCRIPTS.map(([name, sample, supplier = CORE]) => {
    const faces = Face.list('', { covers: sample }).filter(({ color }) => color || supplier !== EMOJI);
    return { name, sample, families: new Set(faces.map(({ family }) => family)).size, package: supplier };
  });
  const faces = Face.list().filter(({ path }) => path !== undefined);
  const font = Font.default({ systemFallback: false });
  return {
    punchcut: packageVersion(),
    node: process.versions.node,
    platform: target,
    cores: availableParallelism(),
    libraries: versions(),
    simd: { target: acceleration.target, available: acceleration.available },
    draws: font.render('Hi').convert('alpha').data.some(Boolean),
    bundledFont: font.face.family,
    folders: outermost(Face.folders()).map((path) => ({ path, exists: existsSync(path) })),
    installed: { faces: faces.length, families: new Set(faces.map(({ family }) => family)).size },
    scripts,
  };
}

const row = (label: string, text: string): string => `  ${label.padEnd(22)}${text}`;

function describeScripts(scripts: ReturnType<typeof examine>['scripts']): string[] {
  const lacking = scripts.filter(({ families }) => families === 0);
  if (lacking.length === 0) return [`  All ${scripts.length} that were checked have a font.`];
  return [
    `  ${lacking.length} of the ${scripts.length} that were checked have no font:`,
    ...lacking.map((script) => row(script.name, script.package)),
    '',
    ...fontAdvice([...new Set(lacking.map((script) => script.package))]),
  ];
}

function describe(found: ReturnType<typeof examine>): string[] {
  return [
    'Versions',
    row('punchcut', found.punchcut),
    row('node', `${found.node} on ${found.platform}`),
    ...Object.entries(found.libraries).map(([name, version]) => row(name, version)),
    '',
    'Machine',
    row('SIMD target', `${found.simd.target} (of ${found.simd.available.join(', ')})`),
    row('cores', String(found.cores)),
    row('trial drawing', found.draws ? 'works' : 'FAILED: it has no ink'),
    '',
    'Fonts',
    row('bundled', found.bundledFont),
    row('installed', `${found.installed.faces} faces of ${found.installed.families} families`),
    '',
    'Font folders',
    ...found.folders.map(({ path, exists }) => `  ${path}${exists ? '' : ' (absent)'}`),
    ...(found.folders.length === 0 ? ['  None.'] : []),
    '',
    'Scripts',
    ...describeScripts(found.scripts),
  ];
}

export const command = defineCommand({
  summary: 'Show versions, font folders, and the scripts that have no font',
  usage: ['[--json]'],
  flags: { json: { help: 'Print the findings as JSON' } },

  async run(operands, { json }) {
    if (operands.length > 0) throw usageError(`It takes no operands; got '${operands[0]}'.`);
    const found = examine();
    await writeOutput('-', `${json ? JSON.stringify(found, null, 2) : describe(found).join('\n')}\n`);
    return found.draws ? 0 : 1;
  },
});
