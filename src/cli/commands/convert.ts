import { type PixelFormat, Surface } from '../../index';
import { defineCommand, usageError } from '../command';
import { encodeFlags, encodeOptions, readImage, writeImage } from '../images';
import { box, countFlag } from '../values';

function resized(image: Surface, givenWidth?: number, givenHeight?: number): Surface {
  const factor = givenWidth ? givenWidth / image.width : (givenHeight ?? image.height) / image.height;
  const width = givenWidth ?? Math.max(1, Math.round(factor * image.width));
  const height = givenHeight ?? Math.max(1, Math.round(factor * image.height));
  return new Surface(width, height).blit(image, 0, 0, { width, height, blend: 'copy' });
}

export const command = defineCommand({
  summary: 'Convert an image to another file type, size or pixel format',
  usage: ['INPUT -o OUTPUT [flags]', 'INPUT OUTPUT [flags]'],
  flags: {
    output: { short: 'o', value: 'FILE', help: 'The file to write; - is standard output, and as INPUT standard input' },
    ...encodeFlags,
    crop: { value: 'X,Y,W,H', help: 'Keep only this area' },
    width: { value: 'N', help: 'Scale to this width, after cropping' },
    height: { value: 'N', help: 'Scale to this height; one side alone keeps the proportions' },
    background: { value: 'COLOR', help: 'Put this colour behind the image' },
    format: { value: 'FORMAT', help: 'Reduce to a pixel format, such as gray, gray1, rgb565 or indexed' },
  },

  async run(operands, flags) {
    const [input, output, ...extra] = flags.output === undefined ? operands : [...operands, flags.output];
    if (output === undefined || extra.length > 0) throw usageError('Give one input and one output: INPUT -o OUTPUT.');
    const options = encodeOptions(output, flags);
    const area = flags.crop === undefined ? undefined : box(flags.crop, 'crop');
    const [width, height] = [countFlag('width', flags.width), countFlag('height', flags.height)];
    const { format, background } = flags;

    let image = await readImage(input);
    if (area) image = image.crop(area);
    if (width || height) image = resized(image, width, height);
    if ((format ?? background) !== undefined) image = image.convert((format ?? 'rgba') as PixelFormat, { background });
    await writeImage(image, output, flags.type, options);
  },
});
