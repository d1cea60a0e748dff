import { limits, type TextEncoding } from '../../index';
import { defineCommand, type Flags, usageError } from '../command';
import { describeMissing, openFont } from '../fonts';
import {
  encodeFlags,
  encodeOptions,
  reduceColors,
  refuseOtherTypesFlags,
  TEXT_TYPES,
  typeFlag,
  writeImage,
} from '../images';
import { warn, writeOutput } from '../streams';
import { encodingFlag, readEncodingFlag, readText } from '../text-files';
import { toTextJob } from '../text-job';
import { TEXT_SETTINGS } from '../text-settings';
import { outputType } from '../values';

/** Editors leave newlines, blanks and DOS's end mark at the end of a file, where nobody sees them. */
async function readTrimmed(path: string, encoding: TextEncoding): Promise<string> {
  const text = await readText(path, encoding, Math.min(4 * limits.textLength + 4, 2 ** 28));
  return text.replace(/\cZ$/, '').trimEnd();
}

const flags: Flags = {
  output: { value: 'FILE', short: 'o', help: 'The image or .svg file to write; - is standard output' },
  ...encodeFlags,
  type: { ...typeFlag, help: `svg, ${typeFlag.help}` },
  'text-file': { value: 'FILE', help: 'Read the text from a file; - is standard input' },
  encoding: encodingFlag,
  ...TEXT_SETTINGS,
};

export const command = defineCommand({
  summary: 'Draw text to an image',
  usage: ['TEXT -o FILE [flags]', '--text-file FILE -o FILE [flags]', '- -o FILE [flags]'],
  flags,

  async run(operands, given) {
    const { output, type, encoding, 'text-file': textFile } = given as Record<string, string | undefined>;
    const sources = operands.length + Number(textFile !== undefined);
    if (sources === 0) throw usageError('Give the text, or --text-file FILE, or - for standard input.');
    if (sources > 1) throw usageError('Give one text; put quotes around one that has spaces.');
    if (output === undefined) throw usageError('Give the file to write with -o FILE.');
    const isSvg = outputType(output, type, TEXT_TYPES) === 'svg';
    if (isSvg) refuseOtherTypesFlags('svg', given);
    const fileOptions = isSvg ? {} : encodeOptions(output, given);
    const job = toTextJob(given);
    if (isSvg && job.colors !== undefined) throw usageError('--colors is for images, not for SVG.');

    const font = openFont(job.source, job.font);
    const file = textFile ?? (operands[0] === '-' ? '-' : undefined);
    const layout = font.layout(
      file === undefined ? operands[0] : await readTrimmed(file, readEncodingFlag(encoding)),
      job.text,
    );
    if (isSvg) await writeOutput(output, layout.toSVG());
    else await writeImage(reduceColors(layout.render(), job.colors), output, type, fileOptions);
    if (layout.missing.length > 0) warn(describeMissing(layout.missing));
    return undefined;
  },
});
