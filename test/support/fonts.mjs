// The fonts that set-up fetches.
import { join } from 'node:path';
import { unpackedPackage } from '../../scripts/setup/debian.mjs';
import { bundledFont } from '../../scripts/setup/fonts.mjs';

const fontsOf = (name) => join(unpackedPackage(name), 'usr/share/fonts');

/** `dejavu('Sans')`, `dejavu('Serif-Bold')` */
export const dejavu = (name) => join(fontsOf('fonts-dejavu-core'), `truetype/dejavu/DejaVu${name}.ttf`);

/** `noto('SansThai')`, `noto('Sans', 'Bold')` */
export const noto = (name, style = 'Regular') =>
  join(fontsOf('fonts-noto-core'), `truetype/noto/Noto${name}-${style}.ttf`);

export const CJK = join(fontsOf('fonts-noto-cjk'), 'opentype/noto/NotoSansCJK-Regular.ttc');
export const EMOJI = join(fontsOf('fonts-noto-color-emoji'), 'truetype/noto/NotoColorEmoji.ttf');
export const INTER = bundledFont();
