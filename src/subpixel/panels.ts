// The displays that text can be drawn for, beyond plain stripes.
import { arrayOf, type Check, integer, isPlainObject, number, object, oneOf, reject } from '../core/options';
import { cellMapOf } from './cell-map';

/** 0, 1 and 2 are red, green and blue; 3 is white, and null is unlit. */
export type PanelCell = number | null;

export interface PanelOptions {
  /** The rows of one pixel's cells, or a preset, whose filter and saturation are then the defaults. */
  cellMap: PanelPreset | readonly (readonly PanelCell[])[];
  /**
   * An odd number of weights, one a cell, which are scaled to add up to 1. A plain array serves each axis that has
   * more than one cell. The default is a box one pixel wide.
   */
  filter?: readonly number[] | { across?: readonly number[]; down?: readonly number[] };
  /** From 0, which gives grey, to 1, the default. */
  saturation?: number;
}

/** A panel with nothing left to default. */
export interface Panel {
  readonly cellMap: readonly (readonly PanelCell[])[];
  readonly across: readonly number[];
  readonly down: readonly number[];
  readonly saturation: number;
}

// The letters are cells and '.' is unlit. Where the subpixels are half a pixel wide, each takes two cells, so that
// this filter makes exactly a box of one pixel around it: the sharpest that leaves no colour cast.
const HALVES = [0.5, 0, 0.5];

const PRESETS = {
  'qd-oled': { rows: '.GG. .GG. RRBB RRBB', filter: HALVES, saturation: 0.8 },
  rwbg: { rows: 'RWBG', saturation: 0.7 },
  rgwb: { rows: 'RGWB', saturation: 0.7 },
  rgbw: { rows: 'RGBW', saturation: 0.7 },
  wrgb: { rows: 'WRGB', saturation: 0.7 },
  rgbg: { rows: 'RRGG RRGG GGBB GGBB', filter: HALVES, saturation: 0.8 },
  'rgbw-square': { rows: 'RRGG RRGG BBWW BBWW', filter: HALVES, saturation: 0.7 },
  's-stripe': { rows: 'RRBB RRBB GGBB GGBB', filter: HALVES, saturation: 0.8 },
};

export type PanelPreset = keyof typeof PRESETS;

export const PANEL_PRESETS = Object.keys(PRESETS) as PanelPreset[];

/** A box as wide as the pixel. With an even number of cells, its ends fall halfway through one. */
function pixelBox(cells: number): number[] {
  const length = cells | 1;
  return Array.from({ length }, (_, i) => (length > cells && i % cells === 0 ? 0.5 : 1) / cells);
}

function complete(cellMap: Panel['cellMap'], filter?: number[], saturation = 1): Panel {
  const along = (cells: number): number[] => (filter && cells > 1 ? filter : pixelBox(cells));
  return { cellMap, across: along(cellMap[0].length), down: along(cellMap.length), saturation };
}

const presetName = oneOf(PANEL_PRESETS);

const preset: Check<Panel> = (value, name) => {
  const { rows, filter, saturation }: { rows: string; filter?: number[]; saturation: number } =
    PRESETS[presetName(value, name)];
  const toCell = (letter: string): PanelCell => (letter === '.' ? null : 'RGBW'.indexOf(letter));
  const cellMap = rows.split(' ').map((row) => Array.from(row, toCell));
  return complete(cellMap, filter, saturation);
};

const litCell = integer({ min: 0, max: 3 });
const cells = cellMapOf(
  (value, name): PanelCell => (value === null ? null : litCell(value, name)),
  16,
  () => 3,
);

const kernel: Check<number[]> = (value, name) => {
  const weights = arrayOf(number({ min: 0, max: 1e6 }), { min: 1, max: 63 })(value, name);
  const sum = weights.reduce((total, weight) => total + weight, 0);
  if (weights.length % 2 === 0 || sum === 0) reject(name, 'an odd number of weights, not all zero', value);
  return weights.map((weight) => weight / sum);
};

const axes = object({ across: kernel, down: kernel });

const custom = object(
  {
    cellMap: (value, name) => (typeof value === 'string' ? preset(value, name) : complete(cells(value, name))),
    filter: (value, name) => (Array.isArray(value) ? kernel(value, name) : axes(value, name)),
    saturation: number({ min: 0, max: 1 }),
  },
  ['cellMap'],
);

/** A preset's name, or PanelOptions. */
export const panel: Check<Panel> = (value, name) => {
  if (!isPlainObject(value)) return preset(value, name);
  const { cellMap: base, filter, saturation = base.saturation } = custom(value, name);
  if (Array.isArray(filter)) return complete(base.cellMap, filter, saturation);
  return { ...base, ...filter, saturation };
};

const UNLIT = 4;

/** The panel as `ReadPanel` in binding/panel.h reads it. */
export const packPanel = ({ cellMap, across, down, saturation }: Panel): Float64Array =>
  Float64Array.of(
    cellMap[0].length,
    cellMap.length,
    ...cellMap.flat().map((cell) => cell ?? UNLIT),
    across.length,
    ...across,
    down.length,
    ...down,
    saturation,
  );
