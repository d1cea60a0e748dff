import { describeCharacter } from '../../core/characters';
import { Atlas, type AtlasMode, Charset, type CharsetPart, type Font } from '../../index';
import { defineCommand, usageError } from '../command';
import { listSome, openFont, withDefaultSize } from '../fonts';
import { type ProgressBar, progressBar } from '../progress';
import { warn } from '../streams';
import { encodingFlag, readEncodingFlag, readText } from '../text-files';
import { toTextJob } from '../text-job';
import { settingsFor } from '../text-settings';
import { choiceFlag, numberFlag, wrongFlag } from '../values';

const MOST_CHARSET_BYTES = 2 ** 26;
const MOST_LISTED = 100;
const DEFAULT_SIZE = 32;

const fontFlags = settingsFor(/^font\./);

function parseRanges(text: string): CharsetPart[] {
  return text.split(',').map((item) => {
    const [, first, last = first] =
      /^\s*(?:U\+|0x)?([\da-f]{1,6})(?:-(?:U\+|0x)?([\da-f]{1,6}))?\s*$/i.exec(item) ?? [];
    const range = [Number.parseInt(first, 16), Number.parseInt(last, 16)] as const;
    if (range[0] <= range[1] && range[1] <= 0x10ffff) return range;
    throw wrongFlag('unicodes', 'hexadecimal code points and rising ranges, such as 20-7E,20AC', item);
  });
}

function parseSides(text: string | undefined): [number, number] | undefined {
  if (text === undefined) return undefined;
  const [, width, height = width] = /^(\d+)(?:[x×](\d+))?$/i.exec(text) ?? [];
  if (!width) throw wrongFlag('max-size', 'a number or WIDTHxHEIGHT', text);
  return [Number(width), Number(height)];
}

interface CharsetFlags {
  charset?: string[];
  'charset-file'?: string[];
  encoding?: string;
  unicodes?: string[];
  ascii?: boolean;
  all?: boolean;
}

async function readCharset(font: Font, flags: CharsetFlags): Promise<Charset> {
  const parts: CharsetPart[] = [...(flags.charset ?? []), ...(flags.unicodes ?? []).flatMap(parseRanges)];
  const encoding = readEncodingFlag(flags.encoding);
  for (const path of flags['charset-file'] ?? [])
    parts.push((await readText(path, encoding, MOST_CHARSET_BYTES)).replace(/\p{Cc}/gu, ''));
  if (flags.all) parts.push(Charset.of(font));
  if (flags.ascii || parts.length === 0) parts.push(Charset.ascii());
  return new Charset(...parts);
}

function warnOfMissing(missing: readonly number[]): void {
  const listed = listSome(missing, MOST_LISTED, describeCharacter);
  warn(`the font lacks ${listed}; add --fallback FILE or --system-fallback`);
}

const { 'no-system-fallback': _, size: _size, subpixel: _subpixel, ...otherFontFlags } = fontFlags;

export const command = defineCommand({
  summary: "Pack a font's glyphs into textures, with a BMFont descriptor",
  usage: ['FONT -o NAME [flags]'],
  flags: {
    output: { short: 'o', value: 'NAME', help: 'What the names of the pages and the descriptor start with' },
    charset: { value: 'TEXT', multiple: true, help: 'Characters to take (default: ASCII)' },
    'charset-file': { value: 'FILE', multiple: true, help: 'Take those of a text file; - is standard input' },
    encoding: encodingFlag,
    unicodes: { value: 'LIST', multiple: true, help: 'Take hexadecimal code points, such as 20-7E,20AC' },
    ascii: { help: 'Take printable ASCII too' },
    all: { help: 'Take every character of the font' },
    mode: { value: 'MODE', help: 'gray (default), color, lcd, sdf or msdf' },
    range: { value: 'N', help: 'The pixels that distances span (default: 4)' },
    padding: { value: 'N', help: 'Texels between glyphs (default: 1)' },
    oversample: { value: 'N', help: 'Texels for each pixel, in gray and color (default: 1)' },
    'max-size': { value: 'WxH', help: 'The largest page (default: 2048)' },
    'power-of-two': { help: "Make the pages' sides powers of two" },
    format: { value: 'FORMAT', help: "BMFont's text (default), xml or json; or msdf-json" },
    type: { value: 'TYPE', help: 'Of the pages: png (default) or bmp' },
    'system-fallback': { help: 'Use installed fonts for what the font lacks' },
    size: { value: 'N', help: `Pixels per em, or points such as 12pt (default: ${DEFAULT_SIZE})` },
    subpixel: { value: 'ORDER', help: 'For --mode lcd: rgb (default), bgr, vrgb, vbgr or a panel' },
    ...otherFontFlags,
  },

  async run(operands, flags) {
    if (operands.length !== 1) throw usageError('Give one font: a file, or the name of a family.');
    if (flags.output === undefined || flags.output === '-')
      throw usageError('Give the name of the files with -o NAME.');
    const [, name, extension] = /^(.*?)(?:\.(fnt|xml|json|png|bmp))?$/is.exec(flags.output) as string[];
    const implied = extension?.toLowerCase();
    const impliedFormat = implied === 'xml' || implied === 'json' ? implied : 'text';
    const format = choiceFlag('format', flags.format ?? impliedFormat, ['text', 'xml', 'json', 'msdf-json']);
    const type = choiceFlag('type', flags.type ?? (implied === 'bmp' ? implied : 'png'), ['png', 'bmp']);
    const fontValues = Object.entries(flags).filter(([flag]) => flag in fontFlags);
    const { font: fontOptions } = toTextJob(Object.fromEntries(fontValues) as Record<string, string | boolean>);
    const font = openFont(operands[0], {
      ...withDefaultSize(DEFAULT_SIZE, fontOptions, operands[0]),
      systemFallback: flags['system-fallback'] ?? false,
    });
    const charset = await readCharset(font, flags);

    let bar: ProgressBar | undefined;
    let atlas: Atlas;
    try {
      atlas = Atlas.build(font, {
        charset,
        mode: flags.mode as AtlasMode | undefined,
        range: numberFlag('range', flags.range),
        padding: numberFlag('padding', flags.padding),
        oversample: numberFlag('oversample', flags.oversample),
        maxSize: parseSides(flags['max-size']),
        powerOfTwo: flags['power-of-two'],
        onProgress(done, total) {
          bar ??= progressBar(total);
          bar.update(done);
        },
      });
    } finally {
      bar?.end();
    }
    await atlas.save(name, { format, type, onWarning: (message) => warn(`${message} Choose one with --format.`) });
    if (atlas.missing.length > 0) warnOfMissing(atlas.missing);
    return undefined;
  },
});
