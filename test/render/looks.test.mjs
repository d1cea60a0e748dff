// After a change to the looks that is meant, run scripts/pictures/gallery.mjs and look at what it draws.
import { readFileSync } from 'node:fs';
import { Surface } from 'punchcut';
import { test } from 'vitest';
import { drawGallery, TILE_AREAS } from '../../scripts/pictures/gallery-tiles.mjs';
import { assertNear } from '../support/near.mjs';

const reference = Surface.decode(readFileSync(new URL('../../docs/images/gallery.png', import.meta.url)));
const drawn = drawGallery();

// The margin is for other versions of FreeType and of the fonts; a shift by one pixel is several times as much.
test.each(TILE_AREAS)('%s looks like its reference image', (_, area) => {
  const [expected, actual] = [reference, drawn].map((image) => image.crop(area).data);
  const ink = expected.reduce((sum, byte) => sum + 255 - byte, 0);
  assertNear(expected.reduce((sum, byte, at) => sum + Math.abs(byte - actual[at]), 0) / ink, 0, 0.02);
});
