import { type TraceOptions, type Tracing, trace } from '../../index';
import { defineCommand, usageError } from '../command';
import { readImage } from '../images';
import { writeOutput } from '../streams';
import { numberFlag, outputType } from '../values';

function toJson({ width, height, contours }: Tracing): string {
  const lines = contours.map(({ negative, points }) => `\n{"negative":${negative},"points":[${points.join()}]}`);
  return `{"width":${width},"height":${height},"contours":[${lines.join()}]}\n`;
}

export const command = defineCommand({
  summary: "Trace the outlines of an image's pixels",
  usage: ['IMAGE [-o FILE] [flags]'],
  flags: {
    output: { short: 'o', value: 'FILE', help: 'Where to write (default: standard output)' },
    type: { value: 'TYPE', help: "svg or json (default: by the output's extension, or svg)" },
    ink: { value: 'KIND', help: 'alpha, dark or light (default: alpha, or dark if every pixel is solid)' },
    threshold: { value: 'N', help: 'The least level that is ink, from 1 to 255 (default: 128)' },
    color: { value: 'COLOR', help: "The SVG's ink (default: black)" },
    background: { value: 'COLOR', help: "The SVG's background (default: none)" },
  },
  async run(inputs, { output = '-', color, background, ...flags }) {
    if (inputs.length !== 1) throw usageError('Give one image file, or - for standard input.');
    const type = outputType(output, flags.type, ['svg', 'json']);
    const options = { ink: flags.ink as TraceOptions['ink'], threshold: numberFlag('threshold', flags.threshold) };
    const tracing = trace(await readImage(inputs[0]), options);
    await writeOutput(output, type === 'svg' ? tracing.toSVG({ color, background }) : toJson(tracing));
    return undefined;
  },
});
