// What to say of an option that a call does not take.
import { suggestion } from './wording';

/** What CSS, canvases and other libraries call an option. */
const OTHER_NAMES: Record<string, string> = {
  fontSize: 'size',
  fontWeight: 'weight',
  bold: 'weight',
  fontStyle: 'italic',
  fontStretch: 'stretch',
  fontFamily: 'family',
  font: 'family',
  lang: 'language',
  width: 'maxWidth',
  height: 'maxHeight',
  textAlign: 'align',
  fill: 'color',
  fillStyle: 'color',
  colour: 'color',
  backgroundColor: 'background',
};

interface Home {
  options: string;
  /** A call that takes any of these options is one where they may be given by mistake. */
  mistakenBeside: string;
  advice: string;
}

const TAKES_A_FONT = 'letterSpacing gradient oversample unscaled crop';

const HOMES: readonly Home[] = [
  {
    options:
      'size sizeX pixelHeight dpi weight stretch italic synthesize variations instance opticalSizing features kerning ' +
      'language script hinting autohint subpixelPositioning antialias subpixel lcdFilter systemSettings ' +
      'embeddedBitmaps pedantic colorGlyphs palette fallback systemFallback',
    mistakenBeside: `${TAKES_A_FONT} attach unicodeRange`,
    advice: 'is an option of the font: give it to Font.open, Font.match, Font.default or font.with.',
  },
  {
    options:
      'color gradient background opacity linearLight underline strikethrough overline decorationColor stroke shadow ' +
      'transform scaleTo clip padding format mode maxWidth maxHeight maxLines ellipsis fit align direction wrap ' +
      'balance lineHeight letterSpacing wordSpacing monospace tabSize tabStops anchor',
    mistakenBeside: 'hinting letterSpacing gradient',
    advice: 'is an option of the whole text: give it to font.render, font.layout, font.measure or drawText.',
  },
  {
    options: 'family',
    mistakenBeside: `${TAKES_A_FONT} hinting attach`,
    advice: 'is chosen with Font.match(family), and Face.register(file, { family }) gives a file one.',
  },
  { options: 'strict', mistakenBeside: 'hinting', advice: 'is an option of Font.match.' },
  { options: 'index attach', mistakenBeside: 'hinting', advice: 'is an option of Font.open and Face.open.' },
  { options: 'quality', mistakenBeside: 'gradient', advice: 'is an option of surface.encode and surface.save.' },
];

/** A sentence that starts with a space, or nothing. `keys` are the options that the call does take. */
export function adviceFor(key: string, keys: readonly string[]): string {
  const meant = Object.hasOwn(OTHER_NAMES, key) ? OTHER_NAMES[key] : key;
  if (keys.includes(meant)) return ` Did you mean "${meant}"?`;
  const home = HOMES.find(
    ({ options, mistakenBeside }) =>
      options.split(' ').includes(meant) && mistakenBeside.split(' ').some((each) => keys.includes(each)),
  );
  return home ? ` "${meant}" ${home.advice}` : suggestion(key, keys, '"');
}
