// Faces and walls. x runs right, y down and z away from the reader, which is a right-handed system.
import type { Point } from '../core/geometry';
import type { Region } from './tessellate.lazy';

/** The cosine of the sharpest turn, about 35 degrees, that is shaded as part of a curve. */
const SMOOTH_COSINE = 0.82;

export class MeshBuilder {
  readonly positions: number[] = [];
  readonly normals: number[] = [];
  readonly indices: number[] = [];

  /** `facing` is the z of its normal. */
  addFace({ points, triangles }: Region, z: number, facing: 1 | -1): void {
    const first = this.positions.length / 3;
    for (const point of points) this.#addVertex(point, z, [0, 0, facing]);
    for (let i = 0; i < triangles.length; i += 3)
      this.indices.push(first + triangles[i + 1 - facing], first + triangles[i + 1], first + triangles[i + 1 + facing]);
  }

  addWall(loop: Point[], depth: number): void {
    // Each is as long as its edge, so that a long flat side is hardly bent by the curve that it meets.
    const outward = loop.map((from, i): Point => {
      const to = loop[(i + 1) % loop.length];
      return { x: to.y - from.y, y: from.x - to.x };
    });
    for (let i = 0; i < loop.length; i++) {
      const next = (i + 1) % loop.length;
      const first = this.positions.length / 3;
      this.#addPost(loop[i], depth, blend(outward[i], outward.at(i - 1) as Point));
      this.#addPost(loop[next], depth, blend(outward[i], outward[next]));
      this.indices.push(first, first + 2, first + 3, first, first + 3, first + 1);
    }
  }

  #addPost(point: Point, depth: number, normal: number[]): void {
    this.#addVertex(point, 0, normal);
    this.#addVertex(point, depth, normal);
  }

  #addVertex({ x, y }: Point, z: number, normal: number[]): void {
    this.positions.push(x, y, z);
    this.normals.push(normal[0], normal[1], normal[2]);
  }
}

function blend(own: Point, other: Point): number[] {
  const smooth =
    own.x * other.x + own.y * other.y > SMOOTH_COSINE * Math.hypot(own.x, own.y) * Math.hypot(other.x, other.y);
  const [x, y] = smooth ? [own.x + other.x, own.y + other.y] : [own.x, own.y];
  const length = Math.hypot(x, y);
  return [x / length, y / length, 0];
}
