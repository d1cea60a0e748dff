// Small fonts with one glyph, for 'A'.

export const BITMAP_FONT = Buffer.from(`STARTFONT 2.1
FONT tiny
SIZE 8 72 72
FONTBOUNDINGBOX 2 2 0 0
STARTPROPERTIES 6
FAMILY_NAME "Tiny"
PIXEL_SIZE 8
FONT_ASCENT 6
FONT_DESCENT 2
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 1
STARTCHAR A
ENCODING 65
SWIDTH 375 0
DWIDTH 3 0
BBX 2 2 0 0
BITMAP
80
C0
ENDCHAR
ENDFONT
`);

const words = (...values) => Buffer.from(Uint16Array.from(values).buffer).swap16();

/** TrueType with 1024 units to the em. A contour is a list of `[x, y]`. */
export function polygonFont(contours, family = 'Polygon') {
  const points = contours.flat();
  const steps = (axis) => points.map((point, i) => point[axis] - (points[i - 1]?.[axis] ?? 0));
  const ends = contours.map((_, i) => contours.slice(0, i + 1).flat().length - 1);
  const glyf = Buffer.concat([
    words(contours.length, 0, 0, 1024, 1024, ...ends, 0),
    Buffer.alloc(points.length, 1),
    words(...steps(0), ...steps(1)),
  ]);
  const name = Buffer.from(family, 'utf16le').swap16();
  const tables = Object.entries({
    cmap: words(0, 1, 3, 1, 0, 12, 6, 12, 0, 65, 1, 1),
    glyf,
    head: words(1, 0, 0, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 1024, ...Array(8).fill(0), 0, 0, 1024, 1024, 0, 0, 2, 1, 0),
    hhea: words(1, 0, 1024, 0, 0, 1024, ...Array(11).fill(0), 2),
    hmtx: words(1024, 0, 1024, 0),
    loca: words(0, 0, 0, 0, 0, glyf.length),
    maxp: words(1, 0, 2, points.length, contours.length, ...Array(11).fill(0)),
    name: Buffer.concat([words(0, 1, 18, 3, 1, 0x409, 1, name.length, 0), name]),
  });
  const [directory, bodies] = [[words(1, 0, tables.length, 0, 0, 0)], []];
  let offset = 12 + 16 * tables.length;
  for (const [tag, body] of tables) {
    directory.push(Buffer.from(tag), words(0, 0, 0, offset, 0, body.length));
    bodies.push(body, Buffer.alloc(-body.length & 3));
    offset += (body.length + 3) & ~3;
  }
  return Buffer.concat([...directory, ...bodies]);
}
