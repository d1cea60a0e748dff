// The file types and their names. The commands share this, so it holds no state.
import { extname } from 'node:path';
import { unknownExtension } from '../core/wording';

export const IMAGE_TYPES = ['png', 'jpeg', 'bmp', 'pnm', 'lss16'] as const;

export type ImageType = (typeof IMAGE_TYPES)[number];

export const PNM_KINDS = ['pbm', 'pgm', 'ppm', 'pam'] as const;

export type PnmKind = (typeof PNM_KINDS)[number];

export const EXTENSIONS = ['png', 'jpg', 'jpeg', 'bmp', 'pnm', ...PNM_KINDS, 'lss', 'lss16', '16'] as const;

/** A type, with the options that its extension implies. */
export interface FileType {
  type: ImageType;
  kind?: PnmKind;
}

export function typeOfExtension(extension: string): FileType | undefined {
  const name = EXTENSIONS.find((known) => known === extension.toLowerCase());
  switch (name) {
    case undefined:
      return undefined;
    case 'jpg':
      return { type: 'jpeg' };
    case 'lss':
    case '16':
      return { type: 'lss16' };
    case 'pbm':
    case 'pgm':
    case 'ppm':
    case 'pam':
      return { type: 'pnm', kind: name };
    default:
      return { type: name };
  }
}

export const typeOfPath = (path: string): FileType | undefined => typeOfExtension(extname(path).slice(1));

export const unknownType = (path: string, remedy: string): string => unknownExtension(path, EXTENSIONS, remedy);
