import { native } from './binding';

export type Versions = Record<'freetype' | 'harfbuzz' | 'fontconfig' | 'icu' | 'unicode', string>;

/** Of the libraries in use. */
export const versions = (): Versions => Object.fromEntries(native.libraryVersions()) as Versions;
