import {
  colorsNamed,
  converter,
  modeA98,
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeP3,
  modeProphoto,
  modeRec2020,
  modeRgb,
  modeXyz50,
  modeXyz65,
  parse,
  useMode,
} from 'culori/fn';

type Channels = [r: number, g: number, b: number, a: number];

const modes = [
  modeRgb,
  modeLrgb,
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeOklab,
  modeOklch,
  modeP3,
  modeA98,
  modeProphoto,
  modeRec2020,
  modeXyz50,
  modeXyz65,
];
for (const mode of modes) useMode(mode as Parameters<typeof useMode>[0]);

const toRgb = converter('rgb');
const toByte = (value = 1): number => Math.round(255 * Math.min(Math.max(value, 0), 1)) || 0;

export const colorNames: string[] = Object.keys(colorsNamed);

/** A colour outside sRGB is clipped to it. */
export function parseCssColor(text: string): Channels | undefined {
  const css = text.trim().toLowerCase();
  // culori also takes bare hex digits, which would read words such as 'bad' as colours.
  if (/^\w+$/.test(css) && css !== 'transparent' && !Object.hasOwn(colorsNamed, css)) return undefined;
  // culori's patterns try every way to split a whole number's digits, for all of a colour's numbers at once.
  if (/(?<![.\d])\d{10}/.test(css)) return undefined;
  try {
    const rgb = toRgb(parse(css));
    return rgb && [toByte(rgb.r ?? 0), toByte(rgb.g ?? 0), toByte(rgb.b ?? 0), toByte(rgb.alpha)];
  } catch {
    return undefined;
  }
}
