import type { Unshared } from '../core/arrays';

// glTF and STL. Both have y up, so the mesh is turned half way round the x axis, which keeps its winding.

export interface Triangles {
  positions: Float32Array;
  normals: Float32Array;
  indices: Uint32Array;
}

const turned = (values: Float32Array, scale: number): Float32Array =>
  values.map((value, i) => (i % 3 === 0 ? value : 0 - value) * scale);

const bytesOf = (array: ArrayBufferView): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

function toLinear(channel: number): number {
  const value = channel / 255;
  return value <= 0.04045 ? value / 12.92 : Math.min(1, ((value + 0.055) / 1.055) ** 2.4);
}

function extremes(positions: Float32Array): { min: number[]; max: number[] } {
  const [min, max] = [Array.from(positions.subarray(0, 3)), Array.from(positions.subarray(0, 3))];
  for (let i = 0; i < positions.length; i++) {
    min[i % 3] = Math.min(min[i % 3], positions[i]);
    max[i % 3] = Math.max(max[i % 3], positions[i]);
  }
  return { min, max };
}

const [FLOAT, UNSIGNED_INT, ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [5126, 5125, 34962, 34963];

function toScene(mesh: Triangles, scale: number, [r, g, b, a]: number[]): [scene: object, binary: Buffer] {
  const positions = turned(mesh.positions, scale);
  const parts = [positions, turned(mesh.normals, 1), mesh.indices];
  const vectors = { componentType: FLOAT, count: positions.length / 3, type: 'VEC3' };
  const scene = {
    asset: { version: '2.0', generator: 'punchcut' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, indices: 2, material: 0 }] }],
    materials: [
      {
        pbrMetallicRoughness: { baseColorFactor: [...[r, g, b].map(toLinear), a / 255], metallicFactor: 0 },
        alphaMode: a < 255 ? 'BLEND' : 'OPAQUE',
        doubleSided: true,
      },
    ],
    accessors: [
      { bufferView: 0, ...vectors, ...extremes(positions) },
      { bufferView: 1, ...vectors },
      { bufferView: 2, componentType: UNSIGNED_INT, count: mesh.indices.length, type: 'SCALAR' },
    ],
    bufferViews: parts.map(({ byteLength }, i) => ({
      buffer: 0,
      byteOffset: i * positions.byteLength,
      byteLength,
      target: i < 2 ? ARRAY_BUFFER : ELEMENT_ARRAY_BUFFER,
    })),
  };
  return [scene, Buffer.concat(parts.map(bytesOf))];
}

export function toGltf(...args: Parameters<typeof toScene>): string {
  const [scene, binary] = toScene(...args);
  const uri = `data:application/octet-stream;base64,${binary.toString('base64')}`;
  return `${JSON.stringify({ ...scene, buffers: [{ byteLength: binary.length, uri }] })}\n`;
}

export function toGlb(...args: Parameters<typeof toScene>): Unshared<Uint8Array> {
  const [scene, binary] = toScene(...args);
  const text = JSON.stringify({ ...scene, buffers: [{ byteLength: binary.length }] });
  const json = Buffer.from(text.padEnd(Math.ceil(text.length / 4) * 4));
  const words = (...values: number[]): Uint8Array => bytesOf(Uint32Array.from(values));
  const header = [Buffer.from('glTF'), words(2, 28 + json.length + binary.length)];
  const chunks = [words(json.length), Buffer.from('JSON'), json, words(binary.length), Buffer.from('BIN\0'), binary];
  return new Uint8Array(Buffer.concat([...header, ...chunks]));
}

const [STL_HEADER, STL_FACET] = [84, 50];

export function toStl({ positions, normals, indices }: Triangles, scale: number): Unshared<Uint8Array> {
  const [points, shading] = [turned(positions, scale), turned(normals, 1)];
  const bytes = new Uint8Array(STL_HEADER + (STL_FACET * indices.length) / 3);
  const view = new DataView(bytes.buffer);
  bytes.set(Buffer.from('punchcut'));
  view.setUint32(STL_HEADER - 4, indices.length / 3, true);
  const vectorAt = (values: Float32Array, index: number): number[] =>
    Array.from(values.subarray(3 * index, 3 * index + 3));
  for (let i = 0, at = STL_HEADER; i < indices.length; i += 3, at += STL_FACET) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(points, indices[i + corner]));
    const cross = [
      [1, 2],
      [2, 0],
      [0, 1],
    ].map(([j, k]) => (b[j] - a[j]) * (c[k] - a[k]) - (b[k] - a[k]) * (c[j] - a[j]));
    const length = Math.hypot(...cross);
    const normal = length > 0 ? cross.map((value) => value / length) : vectorAt(shading, indices[i]);
    for (const [place, value] of [...normal, ...a, ...b, ...c].entries()) view.setFloat32(at + 4 * place, value, true);
  }
  return bytes;
}
