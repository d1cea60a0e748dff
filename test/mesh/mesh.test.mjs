import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import validator from 'gltf-validator';
import { Font, Mesh } from 'punchcut';
import { test } from 'vitest';
import { CJK, dejavu, EMOJI, INTER, noto } from '../support/fonts.mjs';
import { runCommand, scratchFolder } from '../support/process.mjs';

const sans = Font.open(dejavu('Sans'), { size: 100, hinting: 'none' });

const vector = (values, index) => [...values.subarray(3 * index, 3 * index + 3)];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const areaVector = ([a, b, c]) =>
  cross(...[b, c].map((corner) => corner.map((value, i) => value - a[i]))).map((value) => value / 2);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const volumeOf = (triangles) => sum(triangles.map(([a, b, c]) => dot(a, cross(b, c)) / 6));

const trianglesOf = ({ positions, indices }) =>
  Array.from({ length: indices.length / 3 }, (_, i) =>
    [0, 1, 2].map((corner) => vector(positions, indices[3 * i + corner])),
  );

function readStl(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  assert.equal(bytes.length, 84 + 50 * view.getUint32(80, true));
  const corner = (at) => [0, 4, 8].map((step) => view.getFloat32(at + step, true));
  return Array.from({ length: view.getUint32(80, true) }, (_, i) =>
    [12, 24, 36].map((step) => corner(84 + 50 * i + step)),
  );
}

/** Every edge is run once each way. */
function assertWatertight(triangles) {
  const edges = triangles.flatMap((corners) => corners.map((from, i) => [from, corners[(i + 1) % 3]]));
  const forward = new Set(edges.map((edge) => edge.join(' ')));
  assert.equal(forward.size, edges.length);
  for (const [from, to] of edges) assert.ok(forward.has(`${to} ${from}`));
}

test('fills and solids have the area of the ink, with overlaps counted once, and solids are watertight', () => {
  const texts = fc.oneof(
    fc.string({ unit: fc.constantFrom(...'ABHKg8%&@#Øęi'), minLength: 1, maxLength: 4 }),
    fc.constantFrom('سليم', '鬱語'),
  );
  const check = (text, weight, letterSpacing, direction) => {
    const font = Font.open(INTER, { size: 150, weight, hinting: 'none', fallback: [noto('NaskhArabic'), CJK] });
    const layout = font.layout(text, { letterSpacing, direction });
    const ink = sum([...layout.render().convert('alpha').data]) / 255;
    const areas = trianglesOf(Mesh.fill(layout)).map((triangle) => -areaVector(triangle)[2]);
    assert.ok(areas.every((area) => area > -1e-3) && Math.abs(sum(areas) / ink - 1) < 0.03);
    const solid = Mesh.extrude(layout, { depth: 7 });
    const triangles = trianglesOf(solid);
    assertWatertight(triangles);
    assert.ok(Math.abs(volumeOf(triangles) / (7 * sum(areas)) - 1) < 1e-4);
    for (const [i, index] of solid.indices.entries()) {
      const [normal, facing] = [vector(solid.normals, index), areaVector(triangles[Math.floor(i / 3)])];
      assert.ok(
        Math.abs(Math.hypot(...normal) - 1) < 1e-6 && dot(normal, facing) >= 0.8 * Math.hypot(...facing) - 1e-3,
      );
    }
  };
  const inputs = [texts, fc.integer({ min: 300, max: 900 }), fc.constantFrom(0, -35), fc.constantFrom('auto', 'ttb')];
  fc.assert(fc.property(...inputs, check), { numRuns: 20 });
});

test.each([[dejavu('Sans')], [CJK]])('polylines stay within the tolerance of the curves', (file) => {
  const path = Font.open(file, { size: 100 }).outline('O');
  const fine = Mesh.outline(path, { tolerance: 0.001 });
  for (const tolerance of [1, 0.1]) {
    const coarse = Mesh.outline(path, { tolerance });
    assert.ok(coarse.length === 2 && coarse[0].length < fine[0].length / 5);
    const edges = coarse.flatMap((loop) =>
      Array.from({ length: loop.length / 2 }, (_, i) => [0, 1, 2, 3].map((step) => loop[(2 * i + step) % loop.length])),
    );
    for (const loop of fine) {
      for (let i = 0; i < loop.length; i += 2) {
        const near = ([ax, ay, bx, by]) => {
          const [x, y, dx, dy] = [loop[i] - ax, loop[i + 1] - ay, bx - ax, by - ay];
          const t = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy)));
          return Math.hypot(x - t * dx, y - t * dy) <= tolerance + 0.001;
        };
        assert.ok(edges.some(near));
      }
    }
  }
});

test("glTF passes Khronos's validator, and STL stands upright", async () => {
  const mesh = Mesh.extrude(sans.layout('Log'), { depth: 10 });
  for (const bytes of [
    mesh.toGLB({ color: 'teal' }),
    Buffer.from(mesh.toGLTF({ scale: 0.001 })),
    Mesh.fill(sans.outline('8')).toGLB(),
  ])
    assert.deepEqual((await validator.validateBytes(new Uint8Array(bytes))).issues.messages, []);
  const triangles = readStl(mesh.toSTL({ scale: 2 }));
  assert.ok(Math.abs(volumeOf(triangles) / volumeOf(trianglesOf(mesh)) - 8) < 1e-3);
  assert.ok(Math.abs(Math.max(...triangles.flat().map(([, y]) => y)) - 2 * sans.metrics.capHeight) < 0.1);
});

test('bad input is refused', async () => {
  assert.throws(() => Mesh.fill('text'), /font\.layout\(text\)/);
  assert.throws(() => Mesh.extrude(sans.layout('a'), { depth: 0 }), /"depth"/);
  assert.throws(() => Mesh.fill(Font.open(EMOJI).layout('🍋')), /picture in Noto Color Emoji/);
  assert.throws(() => Mesh.fill(sans.layout(' ')).toSTL(), /empty/);
  assert.throws(() => Mesh.fill(sans.layout('o'.repeat(200)), { tolerance: 1e-6 }), { code: 'LIMIT_EXCEEDED' });
  await assert.rejects(Mesh.fill(sans.outline('a')).save(join(scratchFolder(), 'a.obj')), /\.glb, \.gltf or \.stl/);
});

test('the mesh command writes a solid, or nothing', () => {
  const folder = scratchFolder();
  const run = (text, name) =>
    runCommand(['mesh', text, '--font', dejavu('Sans'), '--depth', '5', '-o', join(folder, name)]).status;
  assert.deepEqual([run('Hi 8', 'a.stl'), run('Hi', 'b.obj'), run(' ', 'c.glb')], [0, 2, 2]);
  assert.deepEqual(readdirSync(folder), ['a.stl']);
  const triangles = readStl(readFileSync(join(folder, 'a.stl')));
  assertWatertight(triangles);
  assert.equal(Math.min(...triangles.flat().map(([, , z]) => z)), -5);
});

test.each([
  ['@'.repeat(100), 0.5],
  ['The quick brown fox jumps', 9],
  ['8'.repeat(30), 1e-9],
])('a pile of %j fills what its glyphs cover', (text, monospace) => {
  const layout = sans.layout(text, { monospace });
  const area = sum(trianglesOf(Mesh.fill(layout)).map((triangle) => -areaVector(triangle)[2]));
  // Enlarged, since the soft edges of overlapping glyphs add up.
  const { data } = layout.render({ transform: { scale: 16 }, format: 'alpha' });
  const covered = data.reduce((count, alpha) => count + Number(alpha >= 128), 0) / 16 ** 2;
  assert.ok(Math.abs(area / covered - 1) < 0.02, `${area} against ${covered}`);
  assert.ok(Math.abs(volumeOf(trianglesOf(Mesh.extrude(layout, { depth: 2 }))) / (2 * area) - 1) < 1e-4);
});
