// Faces and walls. x runs right, y down and z away from the reader, which is a right-handed system.
import type { Unshared } from '../core/arrays';
import type { Point } from '../core/geometry';
import type { Region } from './tessellate.lazy';

/** The cosine of the sharpest turn, about 35 degrees, that is shaded as part of a curve. */
const SMOOTH_COSINE = 0.82;

export class MeshBuilder {
  readonly positions: Unshared<Float32Array>;
  readonly normals: Unshared<Float32Array>;
  readonly indices: Unshared<Uint32Array>;
  #vertexCount = 0;
  #indexCount = 0;

  /** With room for exactly so many faces of the region, and for walls on these loops. */
  constructor({ points, triangles }: Region, faces: number, loops: Point[][] = []) {
    const edges = loops.reduce((sum, { length }) => sum + length, 0);
    this.positions = new Float32Array(3 * (faces * points.length + 4 * edges));
    this.normals = new Float32Array(this.positions.length);
    this.indices = new Uint32Array(faces * triangles.length + 6 * edges);
  }

  /** `facing` is the z of its normal. */
  addFace({ points, triangles }: Region, z: number, facing: 1 | -1): void {
    const first = this.#vertexCount;
    const normal = [0, 0, facing];
    for (const point of points) this.#addVertex(point, z, normal);
    for (let i = 0; i < triangles.length; i += 3)
      this.#addTriangle(first + triangles[i + 1 - facing], first + triangles[i + 1], first + triangles[i + 1 + facing]);
  }

  addWall(loop: Point[], depth: number): void {
    // Each is as long as its edge, so that a long flat side is hardly bent by the curve that it meets.
    const outward = loop.map((from, i): Point => {
      const to = loop[(i + 1) % loop.length];
      return { x: to.y - from.y, y: from.x - to.x };
    });
    for (let i = 0; i < loop.length; i++) {
      const next = (i + 1) % loop.length;
      const first = this.#vertexCount;
      this.#addPost(loop[i], depth, blend(outward[i], outward.at(i - 1) as Point));
      this.#addPost(loop[next], depth, blend(outward[i], outward[next]));
      this.#addTriangle(first, first + 2, first + 3);
      this.#addTriangle(first, first + 3, first + 1);
    }
  }

  #addPost(point: Point, depth: number, normal: number[]): void {
    this.#addVertex(point, 0, normal);
    this.#addVertex(point, depth, normal);
  }

  #addVertex({ x, y }: Point, z: number, normal: number[]): void {
    const at = 3 * this.#vertexCount++;
    this.positions[at] = x;
    this.positions[at + 1] = y;
    this.positions[at + 2] = z;
    for (let i = 0; i < 3; i++) this.normals[at + i] = normal[i];
  }

  #addTriangle(a: number, b: number, c: number): void {
    this.indices[this.#indexCount++] = a;
    this.indices[this.#indexCount++] = b;
    this.indices[this.#indexCount++] = c;
  }
}

function blend(own: Point, other: Point): number[] {
  const smooth =
    own.x * other.x + own.y * other.y > SMOOTH_COSINE * Math.hypot(own.x, own.y) * Math.hypot(other.x, other.y);
  const [x, y] = smooth ? [own.x + other.x, own.y + other.y] : [own.x, own.y];
  const length = Math.hypot(x, y);
  return [x / length, y / length, 0];
}
