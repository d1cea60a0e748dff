import { join, parse, resolve } from 'node:path';
import { makeFolder } from '../../core/files';
import { type QuantizeOptions, quantize, type Surface } from '../../index';
import { defineCommand, usageError } from '../command';
import { imageType, readImage, typeFlag, writeImage } from '../images';
import { colors, numberFlag } from '../values';

function outputPaths(inputs: string[], output?: string, folder?: string, type = 'png'): string[] {
  if (inputs.length === 0) throw usageError('Give an image file, or - for standard input.');
  if (output !== undefined && folder !== undefined) throw usageError('Give -o or --out-dir, not both.');
  if (folder === undefined) {
    if (inputs.length > 1) throw usageError('Several images need --out-dir DIR.');
    if (output === undefined) throw usageError('Give -o FILE, or -o - for standard output.');
    return [output];
  }
  if (inputs.includes('-')) throw usageError('Standard input has no name to save it by; give -o FILE.');
  const paths = inputs.map((input) => join(folder, `${parse(input).name}.${type}`));
  const taken = new Set(inputs.map((input) => resolve(input)));
  for (const path of paths) {
    if (taken.has(resolve(path))) throw usageError(`"${path}" would replace an input or another result.`);
    taken.add(resolve(path));
  }
  return paths;
}

export const command = defineCommand({
  summary: 'Reduce images to a palette',
  usage: ['IMAGE -o FILE [flags]', 'IMAGE... --out-dir DIR [flags]'],
  flags: {
    output: { short: 'o', value: 'FILE', help: 'Where to write, or - for standard output' },
    'out-dir': { value: 'DIR', help: 'A folder for several images, which then share one palette' },
    type: typeFlag,
    colors: { short: 'c', value: 'N', help: 'The most colours, from 1 to 256 (default: 256, or 16 for LSS16)' },
    effort: { value: 'N', help: 'From 1, the fastest, to 10, the closest (default: 5)' },
    dither: { value: 'MODE', help: 'none (default), floyd-steinberg or ordered' },
    'dither-strength': { value: 'N', help: 'From 0 to 1 (default: 1)' },
    keep: { value: 'COLORS', multiple: true, help: 'Colours that stay exact, with commas between' },
    palette: { value: 'COLORS', multiple: true, help: 'The whole palette, with commas between' },
    verbose: { help: 'Tell the colours used and the PSNR, on standard error' },
  },
  async run(inputs, flags) {
    const folder = flags['out-dir'];
    const paths = outputPaths(inputs, flags.output, folder, flags.type);
    const { type } = imageType(paths[0], flags.type);
    const options: QuantizeOptions = {
      colors: numberFlag('colors', flags.colors) ?? (type === 'lss16' ? 16 : undefined),
      effort: numberFlag('effort', flags.effort),
      dither: flags.dither as QuantizeOptions['dither'],
      ditherStrength: numberFlag('dither-strength', flags['dither-strength']),
      keep: flags.keep?.flatMap(colors),
      palette: flags.palette?.flatMap(colors),
    };
    const images: Surface[] = [];
    for (const input of inputs) images.push(await readImage(input));
    const results = quantize(images, options);
    if (folder !== undefined) makeFolder(folder);
    for (const [i, result] of results.entries()) {
      await writeImage(result, paths[i], flags.type);
      if (!flags.verbose) continue;
      const error = result.meanSquaredError === 0 ? 'exact' : `${result.psnr.toFixed(2)} dB`;
      process.stderr.write(`${paths[i]}: ${(result.palette?.length ?? 0) / 4} colours, ${error}\n`);
    }
    return undefined;
  },
});
