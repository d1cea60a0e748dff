// Fetches every file that the tests read, for a machine that will run them without apt: node test/support/fixtures.mjs
import './fonts.mjs';
import './resvg.mjs';
import { provideFonts } from '../../scripts/setup/fonts.mjs';
import { samplePhoto } from '../../scripts/setup/photos.mjs';
import { gzippedPcf } from '../formats/samples.mjs';

provideFonts();
samplePhoto('rocket.jpg');
gzippedPcf('unicode');
