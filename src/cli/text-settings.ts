// The flags that say how text is drawn, which are also the columns of a batch.
import type { Flag } from './command';
import { amount, amountOrWord, amounts, box, colors, keyword, type Parse, paths, sides, tagged, word } from './values';

interface Setting extends Flag {
  /** Where its value goes: `font.size`, `text.stroke.width`. */
  to: string;
  parse: Parse;
}

const valued = (value: string, to: string, parse: Parse, help: string): Setting => ({ value, to, parse, help });
const switched = (to: string, help: string, when = true): Setting => ({
  to,
  help,
  parse: (text) => (text === 'true') === when,
});

export const TEXT_SETTINGS: Record<string, Setting> = {
  font: valued(
    'FONT',
    'source',
    word,
    'A font file, a style sheet, a list of families or a fontconfig pattern (default: the bundled Inter)',
  ),
  index: valued('N', 'font.index', amount, 'Which face of a collection file'),
  fallback: valued(
    'FILES',
    'font.fallback',
    paths,
    'Files, style sheets or families for what it lacks, with | between them',
  ),
  'no-system-fallback': switched('font.systemFallback', 'Never use installed fonts for what it lacks', false),
  size: valued('N', 'font.size', amountOrWord, 'Pixels per em, or points such as 12pt (default: 16)'),
  'size-x': valued('N', 'font.sizeX', amountOrWord, "The em's width, to stretch or squeeze the glyphs"),
  'pixel-height': valued('N', 'font.pixelHeight', amount, 'In place of --size, the ascent plus the descent'),
  dpi: valued('N', 'font.dpi', amount, 'For sizes in points (default: 96)'),
  weight: valued('N', 'font.weight', amountOrWord, 'From 1 to 1000, or bold'),
  stretch: valued('N', 'font.stretch', amountOrWord, 'A percentage of the normal width, or a word such as condensed'),
  italic: switched('font.italic', 'Italic, or slanted where there is none'),
  'no-synthesize': switched('font.synthesize', 'Never imitate bold or italic', false),
  instance: valued('NAME', 'font.instance', word, 'A named instance of a variable font'),
  variations: valued('LIST', 'font.variations', tagged, 'Axes of a variable font, such as wght=650,opsz=32'),
  'optical-sizing': valued(
    'MODE',
    'font.opticalSizing',
    keyword,
    'auto sets the opsz axis from the size (default: none)',
  ),
  features: valued('LIST', 'font.features', tagged, 'OpenType features, such as tnum,-liga'),
  'no-kerning': switched('font.kerning', 'Turn kerning off', false),
  language: valued('TAG', 'font.language', word, 'Such as ja or zh-TW, for regional forms'),
  script: valued('CODE', 'font.script', word, "Such as Arab, in place of each character's own"),
  hinting: valued('MODE', 'font.hinting', keyword, 'none, light (default), normal or mono'),
  autohint: switched('font.autohint', "Use FreeType's hinter in place of the font's"),
  'no-subpixel-positioning': switched('font.subpixelPositioning', 'Put glyphs on whole pixels', false),
  antialias: valued('MODE', 'font.antialias', keyword, 'gray (default) or none'),
  subpixel: valued(
    'ORDER',
    'font.subpixel',
    keyword,
    'rgb, bgr, vrgb, vbgr, default, or a panel such as qd-oled; needs --background',
  ),
  'lcd-filter': valued('NAME', 'font.lcdFilter', keyword, 'For --subpixel: none, default or light'),
  'system-settings': switched('font.systemSettings', "Take hinting and antialiasing from the user's fontconfig files"),
  'embedded-bitmaps': switched('font.embeddedBitmaps', 'Use the bitmaps that an outline font holds for this size'),
  pedantic: switched('font.pedantic', 'Fail on a damaged glyph'),
  'no-color-glyphs': switched('font.colorGlyphs', 'Draw the plain outlines of a colour font', false),
  palette: valued('N', 'font.palette', amount, "Which of a colour font's palettes"),

  'max-width': valued('N', 'text.maxWidth', amount, 'Wrap lines at this many pixels'),
  'max-height': valued('N', 'text.maxHeight', amount, 'Leave out the lines past this; vertical text wraps at it'),
  'max-lines': valued('N', 'text.maxLines', amount, 'Leave out further lines'),
  ellipsis: valued('TEXT', 'text.ellipsis', word, 'What ends text that is cut short (default: …)'),
  fit: valued('WxH', 'text.fit', sides, 'Take the largest size at which the text fits this box'),
  'min-size': valued('N', 'text.fit.minSize', amount, 'The least size for --fit'),
  'max-size': valued('N', 'text.fit.maxSize', amount, 'The greatest size for --fit'),
  align: valued('SIDE', 'text.align', keyword, 'start (default), end, left, right, center or justify'),
  direction: valued('WAY', 'text.direction', keyword, 'auto (default), ltr, rtl, ttb or btt'),
  wrap: valued('MODE', 'text.wrap', keyword, 'normal (default), keep-all, anywhere or none'),
  balance: switched('text.balance', 'Even out the lengths of the lines'),
  'line-height': valued('N', 'text.lineHeight', amountOrWord, 'A multiple of the size up to 4, or pixels'),
  'letter-spacing': valued('N', 'text.letterSpacing', amount, 'Pixels after each character'),
  'word-spacing': valued('N', 'text.wordSpacing', amount, 'Pixels after each space'),
  monospace: valued('N', 'text.monospace', amount, 'One advance for every character'),
  'tab-size': valued('N', 'text.tabSize', amount, 'Spaces between tab stops (default: 8)'),
  'tab-stops': valued('LIST', 'text.tabStops', amounts, 'Tab stops in pixels'),
  padding: valued('LIST', 'text.padding', amounts, 'One to four widths, as in CSS'),

  color: valued('COLOR', 'text.color', word, 'Any CSS colour (default: black)'),
  gradient: valued('COLORS', 'text.gradient.stops', colors, "In place of --color, such as 'gold,crimson'"),
  'gradient-angle': valued('N', 'text.gradient.angle', amount, 'Degrees clockwise from upward (default: 90)'),
  background: valued('COLOR', 'text.background', word, 'The default is transparent'),
  opacity: valued('N', 'text.opacity', amount, 'From 0 to 1'),
  'linear-light': switched('text.linearLight', 'Blend in linear light'),
  underline: switched('text.underline', 'Draw a line under the text'),
  strikethrough: switched('text.strikethrough', 'Draw a line through it'),
  overline: switched('text.overline', 'Draw a line over it'),
  'decoration-color': valued('COLOR', 'text.decorationColor', word, "Of those lines (default: the text's)"),
  'stroke-width': valued('N', 'text.stroke.width', amount, 'Draw a band of this width around the glyphs'),
  'stroke-color': valued('COLOR', 'text.stroke.color', word, 'The default is black'),
  'stroke-join': valued('JOIN', 'text.stroke.join', keyword, 'round (default), miter or bevel'),
  'shadow-x': valued('N', 'text.shadow.x', amount, 'Draw a shadow this far to the right'),
  'shadow-y': valued('N', 'text.shadow.y', amount, 'And this far down'),
  'shadow-blur': valued('N', 'text.shadow.blur', amount, 'Its blur radius'),
  'shadow-color': valued('COLOR', 'text.shadow.color', word, 'The default is half-transparent black'),
  rotate: valued('N', 'text.transform.rotate', amount, 'Degrees clockwise'),
  scale: valued('N', 'text.transform.scale', amount, 'Enlarge the outlines by this factor'),
  skew: valued('N', 'text.transform.skew', amount, 'Degrees; a negative one leans to the right'),
  transform: valued('LIST', 'text.transform', amounts, 'In place of those three, a matrix a,b,c,d,e,f'),
  'scale-to': valued('WxH', 'text.scaleTo', sides, 'Scale the lines to this size'),
  clip: valued('LIST', 'text.clip', box, 'Draw only inside x,y,width,height, from the text origin'),
  format: valued('FORMAT', 'text.format', keyword, 'The pixel format, such as gray or gray1 (default: rgba)'),
  colors: valued('N', 'colors', amount, 'Reduce the image to a palette of this many'),
};

/** Those whose `to` matches. */
export const settingsFor = (options: RegExp): Record<string, Setting> =>
  Object.fromEntries(Object.entries(TEXT_SETTINGS).filter(([, { to }]) => options.test(to)));
