// Hides all of a macOS addon but its entry points, which zig's linker cannot do: node hide-symbols.mjs FILE
// Otherwise macOS would also swap some parts of our C++ library for those of the system's, which is of another version.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';

const ENTRY_POINTS = ['_napi_register_module_v1', '_node_api_module_get_api_version_v1'];
const [LC_CODE_SIGNATURE, LC_DYLD_INFO_ONLY] = [0x1d, 0x80000022];
const [MH_WEAK_DEFINES, MH_BINDS_TO_WEAK] = [0x8000, 0x10000];
const SHA_256 = 2;

const path = process.argv[2];
const file = readFileSync(path);

function findCommand(kind) {
  for (let i = 0, at = 32; i < file.readUInt32LE(16); i++, at += file.readUInt32LE(at + 4))
    if (file.readUInt32LE(at) === kind) return at;
  return undefined;
}

/** The part of the file whose offset and size stand at this place. */
const partAt = (at) => file.subarray(file.readUInt32LE(at)).subarray(0, file.readUInt32LE(at + 4));

// A node of the trie of exports is its record, with the size in front, and then its edges: a text and a node's offset.
function findRecord(trie, name, node = 0) {
  const end = node + 1 + trie[node];
  if (name === '') return Buffer.from(trie.subarray(node, end));
  for (let edge = 0, at = end + 1; edge < trie[end]; edge++) {
    const text = trie.toString('latin1', at, trie.indexOf(0, at));
    at += text.length + 1;
    let child = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      child |= (trie[at] & 127) << shift;
      more = trie[at++] > 127;
    }
    if (name.startsWith(text)) return findRecord(trie, name.slice(text.length), child);
  }
  throw new Error(`${path} lacks an entry point.`);
}

function keepOnlyEntryPoints(trie) {
  const leaves = ENTRY_POINTS.map((name) => Buffer.concat([findRecord(trie, name), Buffer.of(0)]));
  let leafAt = 2 + ENTRY_POINTS.reduce((size, name) => size + name.length + 2, 0);
  const edges = ENTRY_POINTS.map((name, i) => {
    const edge = Buffer.from([...Buffer.from(name), 0, leafAt]);
    leafAt += leaves[i].length;
    return edge;
  });
  Buffer.concat([Buffer.of(0, edges.length), ...edges, ...leaves]).copy(trie.fill(0));
}

/** The linker's signature has no key. It is a hash of each page of the file. */
function signAgain(signature) {
  const directory = signature.subarray(signature.readUInt32BE(16));
  const [hashes, pages, end] = [16, 28, 32].map((at) => directory.readUInt32BE(at));
  if (directory[37] !== SHA_256) throw new Error(`${path} has an unknown kind of signature.`);
  const pageSize = 2 ** directory[39];
  for (let page = 0; page < pages; page++) {
    const bytes = file.subarray(page * pageSize, Math.min((page + 1) * pageSize, end));
    createHash('sha256')
      .update(bytes)
      .digest()
      .copy(directory, hashes + 32 * page);
  }
}

const [tables, signature] = [LC_DYLD_INFO_ONLY, LC_CODE_SIGNATURE].map(findCommand);
if (!tables) throw new Error(`${path} has tables of an unknown kind.`);
// Each place in the table of weak bindings already points to our own definition.
partAt(tables + 24).fill(0);
keepOnlyEntryPoints(partAt(tables + 40));
file.writeUInt32LE(file.readUInt32LE(24) & ~(MH_WEAK_DEFINES | MH_BINDS_TO_WEAK), 24);
if (signature) signAgain(partAt(signature + 8));
writeFileSync(path, file);
