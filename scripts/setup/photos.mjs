// Sample images for benchmarks and pictures, from scikit-image as Debian packs it.
import { join } from 'node:path';
import { DEBIAN_12, unpackedPackage } from './debian.mjs';

export const samplePhoto = (name) =>
  join(unpackedPackage('python3-skimage', DEBIAN_12), 'usr/lib/python3/dist-packages/skimage/data', name);
