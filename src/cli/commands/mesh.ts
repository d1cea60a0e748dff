import { Mesh } from '../../index';
import { MESH_ENCODERS, MESH_TYPES } from '../../mesh/types';
import { defineCommand, usageError } from '../command';
import { describeMissing, openFont, withDefaultSize } from '../fonts';
import { warn, writeOutput } from '../streams';
import { toTextJob } from '../text-job';
import { settingsFor } from '../text-settings';
import { numberFlag, outputType } from '../values';

const DEFAULT_SIZE = 64;
const DEPTH_IN_EMS = 0.2;

/** Those that move or shape the outlines. */
const SHAPING =
  /^(source|font\.(?!hinting|autohint|antialias|subpixel|lcd|systemSettings|embedded|palette).*|text\.(maxWidth|align|direction|lineHeight|\w+Spacing))$/;
const textFlags = settingsFor(SHAPING);

export const command = defineCommand({
  summary: 'Make a 3D model of text, as glTF or STL',
  usage: ['TEXT -o FILE [flags]'],
  flags: {
    output: { short: 'o', value: 'FILE', help: 'The .glb, .gltf or .stl file to write; - is standard output' },
    type: { value: 'TYPE', help: "glb, gltf or stl (default: by the output's extension, or glb for -)" },
    depth: { value: 'N', help: 'How thick it is; 0 gives a flat shape (default: a fifth of the size)' },
    tolerance: { value: 'N', help: 'How far edges may stray from the curves (default: a thousandth of the size)' },
    scale: { value: 'N', help: "Multiplies every length: glTF's unit is the metre (default: 1)" },
    color: { value: 'COLOR', help: "Of glTF's material (default: white)" },
    ...textFlags,
    size: { value: 'N', help: `The height of the em (default: ${DEFAULT_SIZE})` },
  },

  async run(operands, { output, type, depth, tolerance, scale, color, ...rest }) {
    if (operands.length !== 1) throw usageError('Give one text; put quotes around one that has spaces.');
    if (output === undefined) throw usageError('Give the file to write with -o FILE.');
    const encoder = MESH_ENCODERS[outputType(output, type, MESH_TYPES)];
    const job = toTextJob(rest);
    const font = openFont(job.source, { hinting: 'none', ...withDefaultSize(DEFAULT_SIZE, job.font, job.source) });
    const layout = font.layout(operands[0], job.text);
    const thickness = numberFlag('depth', depth) ?? DEPTH_IN_EMS * font.size;
    const options = { tolerance: numberFlag('tolerance', tolerance) ?? font.size / 1000 };
    const mesh = thickness === 0 ? Mesh.fill(layout, options) : Mesh.extrude(layout, { ...options, depth: thickness });
    await writeOutput(output, mesh[encoder]({ scale: numberFlag('scale', scale), color }));
    if (layout.missing.length > 0) warn(describeMissing(layout.missing));
    return undefined;
  },
});
