// Cuts ICU's 30 MB of data down to what finds graphemes and line breaks. Bidi, scripts, NFC and most character
// properties are compiled into ICU itself. ICU's own tool for this, icupkg, would need all of ICU built first.
//   node icu-data.mjs PACKAGE.dat SOURCE.cc
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { brotliCompressSync } from 'node:zlib';

const KEPT = [
  /^(uemoji|ulayout)\.icu$/,
  /^brkitr\/.*\.res$/,
  /^brkitr\/(char|line(_normal|_loose)?(_cj)?)\.brk$/,
  /^brkitr\/(thai|lao|khmer|burmese)dict\.dict$/,
];

const padded = (bytes) => Buffer.concat([bytes], Math.ceil(bytes.length / 16) * 16);

// A package is a header, a count, the offsets of each item's name and bytes (from the count), the names and the items.
function readPackage(file) {
  const header = file.subarray(0, file.readUInt16LE(0));
  const body = file.subarray(header.length);
  const count = body.readUInt32LE(0);
  const start = (index) => (index < count ? body.readUInt32LE(8 + index * 8) : body.length);
  const items = Array.from({ length: count }, (_, index) => {
    const at = body.readUInt32LE(4 + index * 8);
    return {
      name: body.toString('latin1', at, body.indexOf(0, at)),
      bytes: body.subarray(start(index), start(index + 1)),
    };
  });
  return { header, items };
}

function writePackage(header, items) {
  const tableSize = 4 + items.length * 8;
  const table = padded(Buffer.concat([Buffer.alloc(tableSize), ...items.map(({ name }) => Buffer.from(`${name}\0`))]));
  table.writeUInt32LE(items.length, 0);
  let nameAt = tableSize;
  let bytesAt = table.length;
  for (const [index, { name, bytes }] of items.entries()) {
    table.writeUInt32LE(nameAt, 4 + index * 8);
    table.writeUInt32LE(bytesAt, 8 + index * 8);
    nameAt += name.length + 1;
    bytesAt += padded(bytes).length;
  }
  return Buffer.concat([header, table, ...items.map(({ bytes }) => padded(bytes))]);
}

/** In the form that icu_unpack.cc reads. */
function packItem({ name, bytes }) {
  if (!/\.(brk|dict)$/.test(name)) return { name, bytes };
  const packed = brotliCompressSync(bytes);
  const sizes = Buffer.from(Uint32Array.of(bytes.length, packed.length).buffer);
  return { name, bytes: Buffer.concat([bytes.subarray(0, bytes.readUInt16LE(0)), sizes, packed]) };
}

/** C++ source that defines the trimmed copy of a little-endian package such as icudt76l.dat, under the name ICU seeks. */
function dataSource(path) {
  const { header, items } = readPackage(readFileSync(path));
  const kept = items.filter(({ name }) => KEPT.some((pattern) => pattern.test(name.replace(/^[^/]+\//, ''))));
  const bytes = writePackage(header, kept.map(packItem));
  const words = Array.from({ length: bytes.length / 4 }, (_, index) => bytes.readUInt32LE(index * 4));
  return `extern "C" {\nalignas(16) extern const unsigned ${basename(path, 'l.dat')}_dat[] = {\n${words.join(',\n')}};\n}\n`;
}

const [packageFile, sourceFile] = process.argv.slice(2);
writeFileSync(sourceFile, dataSource(packageFile));
