// A sheet that shows what a font looks like.
import { Font, type Span, type Surface } from '../index';

const PANGRAM = 'The quick brown fox jumps over the lazy dog';
const SIZES = [12, 16, 24, 36];
const [SHEET_SIZE, SHEET_CHARACTERS, LINE_CHARACTERS, MOST_INSTANCES] = [32, 160, 16, 24];

/** Evenly spread among its letters, digits and symbols. */
function spread(characters: readonly string[], count: number): string[] {
  const step = Math.max(characters.length / count, 1);
  return Array.from({ length: Math.min(characters.length, count) }, (_, i) => characters[Math.floor(i * step)]);
}

export function drawSpecimen(given: Font, text: string | undefined): Surface {
  const font = given.with({ systemFallback: false });
  const { face } = font;
  const all = face.codePoints().map((each) => String.fromCodePoint(each));
  const visible = all.filter((each) => /[\p{L}\p{N}\p{P}\p{S}\p{Co}]/u.test(each));
  const line = text ?? (face.has(PANGRAM) ? PANGRAM : spread(visible, LINE_CHARACTERS).join(''));
  const labels = Font.default({ size: 13 });
  const label = (words: string): Span => ({ text: words, font: labels, color: '#6b7280' });
  const sample = (name: string, variant: Font): Span[] => [label(`${name}\t`), { text: `${line}\n`, font: variant }];

  const sizes = face.scalable ? SIZES : face.fixedSizes.map(({ size }) => size);
  const instances = face.instances.slice(0, MOST_INSTANCES);
  const sheetFont = font.with({ size: SHEET_SIZE });
  const spans: Span[] = [
    { text: `${face.family} ${face.style}\n`, font: labels.with({ size: 24, weight: 600 }) },
    label(`${face.format}, ${face.glyphCount} glyphs\n\n`),
    ...sizes.flatMap((size) => sample(`${Math.round(size)} px`, font.with({ size }))),
    ...instances.flatMap(({ name }) => sample(name, font.with({ size: 24, instance: name }))),
    label('\n'),
    ...spread(visible, SHEET_CHARACTERS).flatMap((each) => [{ text: each, font: sheetFont }, label('  ')]),
  ];
  const tabStops = [Math.max(60, ...instances.map(({ name }) => labels.measure(name).width + 16))];
  return labels.render(spans, { maxWidth: 1100, direction: 'ltr', tabStops, padding: 24, background: 'white' });
}
