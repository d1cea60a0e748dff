import { extname } from 'node:path';
import type { Unshared } from '../core/arrays';
import { type Color, color, unpackColor, WHITE } from '../core/color';
import { type FilePath, filePath, writeFileWhole } from '../core/files';
import { FAR } from '../core/geometry';
import { Work } from '../core/limits';
import { argument, invalid, number, readOptions } from '../core/options';
import { unknownExtension } from '../core/wording';
import type { Path } from '../font/path';
import type { Layout } from '../text/layout';
import { figuresOf } from './contours';
import type * as Files from './mesh-files.lazy';
import { MeshBuilder } from './solid';
import type * as Tessellate from './tessellate.lazy';
import { MESH_ENCODERS, MESH_TYPES } from './types';

export interface MeshOptions {
  /** How far, in pixels, straight edges may stray from the curves. The default is 0.05. */
  tolerance?: number;
}

export interface MeshFileOptions {
  /** The file's units for each pixel: metres in glTF, and by custom millimetres in STL. The default is 1. */
  scale?: number;
  /** Of glTF's material. The default is white. */
  color?: Color;
}

const DEFAULT_TOLERANCE = 0.05;
const length = number({ min: 1e-6, max: FAR });

const tessellator = (): typeof Tessellate => require('./tessellate.lazy');
const files = (): typeof Files => require('./mesh-files.lazy');

function regionOf(shape: unknown, { tolerance = DEFAULT_TOLERANCE }: MeshOptions): Tessellate.Region {
  const work = new Work();
  return tessellator().tessellate(figuresOf(shape, tolerance, work), work);
}

/** Triangles in pixels, with x right, y down and z away from the reader. They turn counterclockwise seen from outside. */
export class Mesh {
  /** x, y and z of each vertex. */
  readonly positions: Unshared<Float32Array>;
  readonly normals: Unshared<Float32Array>;
  readonly indices: Unshared<Uint32Array>;

  private constructor({ positions, normals, indices }: MeshBuilder) {
    this.positions = positions;
    this.normals = normals;
    this.indices = indices;
  }

  /** Closed polylines of x and y, without the parts that overlaps bury. Holes run counterclockwise. */
  static outline(shape: Layout | Path, options?: MeshOptions): Unshared<Float32Array>[] {
    const borders = tessellator().bordersOf(regionOf(shape, readOptions({ tolerance: length }, options)));
    return borders.map((loop) => new Float32Array(loop.flatMap(({ x, y }) => [x, y])));
  }

  /** The shape filled, at z = 0, facing the reader. */
  static fill(shape: Layout | Path, options?: MeshOptions): Mesh {
    const region = regionOf(shape, readOptions({ tolerance: length }, options));
    const builder = new MeshBuilder(region, 1);
    builder.addFace(region, 0, -1);
    return new Mesh(builder);
  }

  /** A watertight solid from z = 0 back to `depth`. Glyphs that overlap become one. */
  static extrude(shape: Layout | Path, options: MeshOptions & { depth: number }): Mesh {
    const settings = readOptions({ depth: length, tolerance: length }, options, ['depth']);
    const region = regionOf(shape, settings);
    const loops = tessellator().bordersOf(region);
    const builder = new MeshBuilder(region, 2, loops);
    builder.addFace(region, 0, -1);
    builder.addFace(region, settings.depth, 1);
    for (const loop of loops) builder.addWall(loop, settings.depth);
    return new Mesh(builder);
  }

  /** A glTF 2.0 file that has its data in it. In this and the other files, y is up and z is towards the reader. */
  toGLTF(options?: MeshFileOptions): string {
    return files().toGltf(this, ...this.#fileSettings(options));
  }

  /** Binary glTF. */
  toGLB(options?: MeshFileOptions): Unshared<Uint8Array> {
    return files().toGlb(this, ...this.#fileSettings(options));
  }

  /** Binary STL, which has no colour. */
  toSTL(options?: Pick<MeshFileOptions, 'scale'>): Unshared<Uint8Array> {
    return files().toStl(this, this.#fileSettings(options)[0]);
  }

  /** Writes a `.gltf`, `.glb` or `.stl` file, whole or not at all. */
  async save(path: FilePath, options?: MeshFileOptions): Promise<void> {
    const target = filePath(path, argument('path'));
    const type = MESH_TYPES.find((each) => `.${each}` === extname(target).toLowerCase());
    if (!type) throw invalid(unknownExtension(target, MESH_TYPES));
    await writeFileWhole(target, this[MESH_ENCODERS[type]](options));
  }

  #fileSettings(options: unknown): [scale: number, color: number[]] {
    const { scale = 1, color: ink = WHITE } = readOptions({ scale: length, color }, options);
    if (this.indices.length === 0)
      throw invalid('The mesh is empty, since its text has no ink; there is nothing to write.');
    return [scale, unpackColor(ink)];
  }
}
