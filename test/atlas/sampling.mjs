// What a GPU would make of an atlas.

export const channelsOf = (page) => page.stride / page.width;

/** One channel at (x, y) in texels, filtered bilinearly and clamped at the edges. */
export function sample(page, x, y, channel = 0) {
  const { data, width, height } = page;
  const channels = channelsOf(page);
  const [left, top] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
  const [fx, fy] = [x - 0.5 - left, y - 0.5 - top];
  const at = (column, row) =>
    data[
      (Math.max(0, Math.min(height - 1, row)) * width + Math.max(0, Math.min(width - 1, column))) * channels + channel
    ];
  return (
    (at(left, top) * (1 - fx) + at(left + 1, top) * fx) * (1 - fy) +
    (at(left, top + 1) * (1 - fx) + at(left + 1, top + 1) * fx) * fy
  );
}

/** The signed distance there, in pixels. */
export function distanceAt(page, range, x, y) {
  const r = sample(page, x, y);
  if (channelsOf(page) === 1) return ((r - 127.5) / 255) * range;
  const [g, b] = [sample(page, x, y, 1), sample(page, x, y, 2)];
  return ((Math.max(Math.min(r, g), Math.min(Math.max(r, g), b)) - 127.5) / 255) * range;
}

export function pixelsOf(atlas, glyph) {
  return glyph.width === 0
    ? []
    : [...atlas.pages[glyph.page].crop({ x: glyph.x, y: glyph.y, width: glyph.width, height: glyph.height }).data];
}

/**
 * Compares a glyph's field, enlarged, with FreeType's glyph at that size. `wrong` counts the pixels that differ by over
 * half, and `stray` those of them that are not even next to FreeType's edge.
 */
export function compareEnlarged(atlas, large, character, scale, visit) {
  const glyph = atlas.glyph(character);
  const expected = large.rasterize(character);
  const coverage = (x, y) => {
    const [column, row] = [x - expected.x, y - expected.y];
    return column < 0 || row < 0 || column >= expected.width || row >= expected.height
      ? 0
      : expected.data[row * expected.width + column] / 255;
  };
  const counts = { ink: expected.data.reduce((sum, value) => sum + value / 255, 0), wrong: 0, stray: 0 };
  for (let row = 0; row < glyph.height * scale; row++) {
    for (let column = 0; column < glyph.width * scale; column++) {
      const distance = distanceAt(
        atlas.pages[glyph.page],
        atlas.range,
        glyph.x + (column + 0.5) / scale,
        glyph.y + (row + 0.5) / scale,
      );
      const drawn = Math.max(0, Math.min(1, distance * scale + 0.5));
      const [x, y] = [column + glyph.xOffset * scale, row + glyph.yOffset * scale];
      const differs = (dx, dy) => Math.abs(drawn - coverage(x + dx, y + dy)) > 0.5;
      visit?.(column, row, drawn, coverage(x, y));
      if (!differs(0, 0)) continue;
      counts.wrong++;
      if ([-2, 0, 2].every((dx) => [-2, 0, 2].every((dy) => differs(dx, dy)))) counts.stray++;
    }
  }
  return counts;
}
