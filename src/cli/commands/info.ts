import type { Font } from '../../index';
import { defineCommand, usageError } from '../command';
import { openFont } from '../fonts';
import { imageType, typeFlag, writeImage } from '../images';
import { drawSpecimen } from '../specimen';
import { writeOutput } from '../streams';
import { table, wrapList } from '../table';
import { numberFlag } from '../values';

const COLOR_TABLES = ['COLR', 'CPAL', 'CBDT', 'sbix', 'SVG'];
/** By OpenType's name ids. */
const NAMES = { Version: 5, Designer: 9, Maker: 8, Copyright: 0, Licence: 13 };
const LINE_WIDTH = 100;

type Report = ReturnType<typeof describeFont>;

function describeFont(font: Font) {
  const { face } = font;
  const trimmed = (tags: string[]): string[] => tags.map((tag) => tag.trim());
  const tables = trimmed(face.tables);
  const { size, ascent, descent, lineGap, capHeight, xHeight, maxAdvance, underline, strikethrough } = font.metrics;
  const scale = face.scalable ? face.unitsPerEm / size : 1;
  const scaled = <T extends Record<string, number>>(lengths: T): T =>
    Object.fromEntries(Object.entries(lengths).map(([key, value]) => [key, Number((value * scale).toFixed(2))])) as T;
  return {
    ...face,
    characterCount: face.codePoints().length,
    /** In font units, or for a bitmap font in the pixels of one strike: `em` says how many. */
    metrics: {
      ...scaled({ em: size, ascent, descent, lineGap, capHeight, xHeight, maxAdvance }),
      underline: scaled(underline),
      strikethrough: scaled(strikethrough),
    },
    features: trimmed(face.features),
    scripts: trimmed(face.scripts),
    colorTables: COLOR_TABLES.filter((tag) => tables.includes(tag)),
    palettes: face.palettes,
    tables,
    charmaps: face.charmaps,
    names: face.names,
  };
}

function toTable(report: Report): string {
  const { metrics, names } = report;
  const list = (items: readonly string[]): string[] => wrapList(items, LINE_WIDTH);
  const name = (id: number): string[] => {
    const found = names.filter((each) => each.id === id);
    const text = (found.find(({ language }) => language.startsWith('en')) ?? found[0])?.text.trim().split('\n')[0];
    return text ? [text.length > LINE_WIDTH ? `${text.slice(0, LINE_WIDTH - 1).replace(/\p{Cs}$/u, '')}…` : text] : [];
  };
  const fields: Record<string, string[]> = {
    Family: [report.family],
    Style: [report.style],
    'PostScript name': [report.postscriptName].filter(Boolean),
    ...Object.fromEntries(Object.entries(NAMES).map(([label, id]) => [label, name(id)])),
    Format: [report.format],
    Index: report.index > 0 ? [String(report.index)] : [],
    Weight: [`${report.weight}${report.italic ? ', italic' : ''}${report.fixedWidth ? ', fixed width' : ''}`],
    Glyphs: [`${report.glyphCount}, for ${report.characterCount} characters`],
    Em: [`${metrics.em} ${report.scalable ? 'units' : 'pixels'}`],
    Lines: [`ascent ${metrics.ascent}, descent ${metrics.descent}, gap ${metrics.lineGap}`],
    Heights: [`capitals ${metrics.capHeight}, x ${metrics.xHeight}`],
    'Fixed sizes': list(report.fixedSizes.map(({ size }) => String(Number(size.toFixed(2))))),
    Axes: report.axes.map((axis) => `${axis.tag} (${axis.name}): ${axis.min} to ${axis.max}, default ${axis.default}`),
    Instances: list(report.instances.map((each) => each.name)),
    Features: list(report.features),
    Scripts: list(report.scripts),
    'Colour tables': list(report.colorTables),
    Palettes: report.palettes.length > 0 ? [`${report.palettes.length} of ${report.palettes[0].length} colours`] : [],
    Tables: list(report.tables),
  };
  return table(
    Object.entries(fields).flatMap(([label, lines]) => lines.map((line, i) => [i === 0 ? label : '', line])),
  );
}

export const command = defineCommand({
  summary: 'Describe a font, and draw a specimen of it',
  usage: ['FONT [--json] [--specimen FILE] [flags]'],
  flags: {
    index: { value: 'N', help: 'Which face of a collection (default: 0)' },
    json: { help: 'Print JSON in place of a table' },
    specimen: { value: 'FILE', short: 'o', help: 'Also draw a specimen; - writes it alone to standard output' },
    text: { value: 'TEXT', help: "The specimen's sample line" },
    type: typeFlag,
  },
  async run(operands, { index, json, specimen, text, type }) {
    if (operands.length !== 1) throw usageError('Give one font file or family; put quotes around one that has spaces.');
    if (specimen !== undefined) imageType(specimen, type);
    else if ((text ?? type) !== undefined) throw usageError('--text and --type are for --specimen FILE.');
    if (specimen === '-' && json) throw usageError('--json and --specimen - cannot share standard output.');

    const font = openFont(operands[0], index === undefined ? {} : { index: numberFlag('index', index) });
    if (specimen !== undefined) await writeImage(drawSpecimen(font, text), specimen, type);
    if (specimen === '-') return undefined;
    const report = describeFont(font);
    await writeOutput('-', json ? `${JSON.stringify(report, undefined, 2)}\n` : toTable(report));
    return undefined;
  },
});
