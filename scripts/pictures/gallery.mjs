// Draws docs/images/gallery.png. Its tiles are also the reference images of test/render/looks.test.mjs.
import { provideFonts } from '../setup/fonts.mjs';

process.env.FONTCONFIG_FILE = provideFonts();
const { drawGallery } = await import('./gallery-tiles.mjs');
await drawGallery().save(new URL('../../docs/images/gallery.png', import.meta.url));
