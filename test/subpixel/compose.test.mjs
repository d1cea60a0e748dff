import assert from 'node:assert/strict';
import fc from 'fast-check';
import { RenderContext, reorderRasters, splitRaster } from 'punchcut';
import { test } from 'vitest';
import { onEveryTarget } from '../support/targets.mjs';
import { extents, FLOATS, filled, layouts, makePlanes, rewritten, rounding, TYPES } from './planes.mjs';

const grid = (rows, columns, cell) =>
  Array.from({ length: rows }, (_, y) => Array.from({ length: columns }, (_, x) => cell(y * columns + x)));

const cellMaps = fc.oneof(
  fc.constantFrom([[0, 1, 2]], [[2, 1, 0]], [[0], [1], [2]], [[0, 3, 2, 1]], [[1, 0]]),
  fc
    .tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 }), fc.infiniteStream(fc.nat(5)))
    .map(([rows, columns, picks]) => {
      const seen = [];
      return grid(rows, columns, () => {
        const pick = picks.next().value;
        return seen.includes(pick) ? seen.indexOf(pick) : seen.push(pick) - 1;
      });
    }),
);

function mean(values, Type) {
  if (FLOATS.includes(Type)) return values.reduce((sum, value) => rounding(Type)(sum + value)) / values.length;
  const exact = values.reduce((sum, value) => sum + BigInt(value), 0n) / BigInt(values.length);
  return Type === BigUint64Array ? exact : Number(exact);
}

function checkCompose(Type, cellMap, extent, layout) {
  const [rows, columns] = [cellMap.length, cellMap[0].length];
  const rowSize = extent.width * columns + layout.gap;
  const cells = filled(Type, extent.height * rows * rowSize - layout.gap, layout.seed + 1);
  const make = () => makePlanes(Type, Math.max(...cellMap.flat()) + 1, extent, layout);
  const planes = make();
  const expected = rewritten(planes, extent, (x, y) => {
    const terms = planes.map(() => []);
    for (const [cell, output] of cellMap.flat().entries()) {
      terms[output].push(cells[(y * rows + Math.floor(cell / columns)) * rowSize + x * columns + (cell % columns)]);
    }
    return terms.map((values) => mean(values, Type));
  });
  const context = new RenderContext({ cellMap, rowSize });
  onEveryTarget((target) => {
    const outputs = make();
    context.compose(cells, outputs, extent);
    assert.deepEqual(outputs[0].data, expected, target);
  });
}

for (const Type of TYPES) {
  test(`compose of a ${Type.name} gives each output the mean of its cells, and touches nothing else`, () => {
    fc.assert(
      fc.property(cellMaps, extents, layouts, (...args) => checkCompose(Type, ...args)),
      { numRuns: 80 },
    );
  });

  test(`the mean of many cells of a ${Type.name} is exact`, () => {
    const layout = { kind: 'planar', gap: 0, padding: 0, turn: 0, seed: 5 };
    for (const [rows, columns] of [
      [1, 7],
      [4, 4],
      [1, 17],
      [4, 8],
      [15, 17],
      [16, 16],
      [17, 17],
      [16, 32],
    ]) {
      checkCompose(
        Type,
        grid(rows, columns, () => 0),
        { width: 35, height: 1 },
        layout,
      );
    }
  });
}

const stripes = () => new RenderContext({ cellMap: [[0, 1, 2]] });
const planar = (Type = Uint8Array) => [0, 1, 2].map(() => ({ data: new Type(4) }));
const size = { width: 2, height: 2 };
const ramp = (length) => Uint8Array.from({ length }, (_, i) => i + 1);

test('update changes the row size, and a freed context is refused', () => {
  const context = stripes();
  const planes = planar();
  context.update({ rowSize: 10 });
  context.compose(ramp(16), planes, size);
  assert.deepEqual([...planes[0].data], [1, 4, 11, 14]);
  context.update({ rowSize: 5 });
  assert.throws(() => context.compose(ramp(16), planes, size), { message: /has 6 cells, but .* rowSize is 5/ });
  context.free();
  assert.throws(() => context.compose(ramp(16), planes, size), { code: 'USE_AFTER_FREE' });
});

test('packed words in shared memory are composed in place, by their masks', () => {
  const words = new Uint32Array(new SharedArrayBuffer(24), 4, 5).fill(0xff000000);
  const { planes } = splitRaster(words, { red: 0xff0000, green: 0xff00, blue: 0xff, rowSize: 3 });
  stripes().compose(ramp(12), planes, size);
  assert.deepEqual([...words], [0xff010203, 0xff040506, 0xff000000, 0xff070809, 0xff0a0b0c]);
  stripes().compose(ramp(12), reorderRasters(planes, 'bgr'), size);
  assert.equal(words[0], 0xff030201);
});

test('64-bit words split into 16-bit planes, and alpha is the quarter left over', () => {
  const words = BigUint64Array.of(0x1111222233334444n);
  const { planes, alpha } = splitRaster(words, { red: 0xffffn << 48n, green: 0xffffn, blue: 0xffffn << 16n });
  assert.deepEqual(
    [...planes, alpha].map(({ data, offset }) => data[offset]),
    [0x1111, 0x4444, 0x3333, 0x2222],
  );
});

test('masks and orders that make no sense are refused', () => {
  const split = (masks) => () => splitRaster(new Uint32Array(1), { red: 0xff << 24, green: 0xff00, ...masks });
  assert.equal(split({ blue: 0xff })().planes.length, 3);
  assert.throws(split({ blue: 0x1f }), { code: 'INVALID_ARGUMENT', message: /"blue" must be one of 0xff, 0xff00/ });
  assert.throws(split({ blue: 0xff00 }), { code: 'INVALID_ARGUMENT', message: /same mask/ });
  for (const order of ['rgg', 'rg', 'rgx', [0, 1, 3], null]) {
    assert.throws(() => reorderRasters(planar(), order), { code: 'INVALID_ARGUMENT', message: /"order"/ });
  }
});

test('a ragged map, or an output without a cell, is refused', () => {
  const open = (cellMap) => () => new RenderContext({ cellMap });
  assert.throws(open([[0, 1], [2]]), { code: 'INVALID_ARGUMENT', message: /cellMap\[1\].* like the first row/ });
  assert.throws(open([[0, 2]]), { code: 'INVALID_ARGUMENT', message: /Output 1 has none/ });
  assert.throws(open([[]]), { code: 'INVALID_ARGUMENT' });
});

function detached() {
  const data = new Uint8Array(4);
  structuredClone(data, { transfer: [data.buffer] });
  return data;
}

test.each([
  ['a short array', { data: new Uint8Array(3) }, /"planes\[2\]" reaches element 3, but its array holds 3/],
  ['a stride that leads before the start', { rowSize: -2 }, /reaches element -2/],
  ['an offset at the end', { offset: 1 }, /reaches element 4/],
  ['strides whose sum wraps round', { cellSize: 2 ** 63, rowSize: 2 ** 63 }, /reaches element/],
  ['strides that cancel out', { cellSize: 2 ** 53, rowSize: -(2 ** 53) }, /reaches element/],
  ['another element type', { data: new Uint16Array(4) }, /Uint8Array and Uint16Array/],
  ['signed elements', { data: new Int8Array(4) }, /unsigned integers or floats/],
  ['a detached buffer', { data: detached() }, /transferred/],
])('a plane with %s is refused before anything is written', (_, fault, message) => {
  const planes = planar();
  Object.assign(planes[2], fault);
  assert.throws(() => stripes().compose(ramp(12), planes, size), { code: 'INVALID_ARGUMENT', message });
  assert.deepEqual([...planes[0].data], [0, 0, 0, 0]);
});

test('too few cells or planes are refused', () => {
  assert.throws(() => stripes().compose(ramp(11), planar(), size), { message: /"cells" reaches element 11/ });
  assert.throws(() => stripes().compose(ramp(12), planar().slice(1), size), {
    message: /"planes" must be an array of 3/,
  });
});
