import type { Font } from '../api/font';
import type { FaceSet } from '../font/face';
import { native } from './binding';
import { readSettings, textInput } from './input';
import { type ShapedGlyph, unpackGlyphs } from './lines';
import { shapeSchema } from './options';

export function shape(font: Font, faces: FaceSet, line: unknown, options: unknown): ShapedGlyph[] {
  const { subject, text, numbers, settings } = textInput(font, line, readSettings(shapeSchema, options));
  return unpackGlyphs(native.shapeText(subject, text, numbers), faces, settings).flatMap((glyphs) =>
    glyphs.map(({ index, cluster, face, xAdvance, yAdvance, xOffset, yOffset }) => ({
      index,
      cluster,
      face,
      xAdvance,
      yAdvance,
      xOffset,
      yOffset,
    })),
  );
}
