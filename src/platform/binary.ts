// Finds and loads the addon that was built for this platform.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { PunchcutError } from '../core/errors';
import { isMusl, target } from './target';

const RELEASED = /^(linux-(x64|arm64)(-musl)?|(win32|darwin)-(x64|arm64))$/;
const PACKAGE = `@punchcut/${target}`;

/** A clone has it in build/, a packed clone in prebuilds/, and a release in a package for each platform. */
function findBinary(): string | undefined {
  const root = process.env.PUNCHCUT_PREBUILD || dirname(__dirname);
  const prebuilt = `prebuilds/${process.platform}-${process.arch}/punchcut${isMusl ? '.musl' : ''}.node`;
  const own = ['build/Release/punchcut.node', prebuilt].map((place) => resolve(root, place)).find(existsSync);
  try {
    return own ?? require.resolve(`${PACKAGE}/punchcut.node`);
  } catch {
    return undefined;
  }
}

function remedy(): string {
  const pack = (names: string): string => `in a clone of punchcut, run "npm run prebuild${names}" and "npm pack"`;
  const install = RELEASED.test(target)
    ? `Install the package ${PACKAGE}. npm leaves it out under --omit=optional, and when node_modules or the ` +
      `lockfile comes from another platform. To build it instead, ${pack(` -- ${target}`)}.`
    : `No release is built for this platform. To build one, ${pack('')}.`;
  return `${install} With a bundler, mark "punchcut" as external.`;
}

export function loadBinary(): unknown {
  const fail = (reason: string, cause?: unknown): never => {
    throw new PunchcutError('NO_NATIVE_BINARY', `No native binary loads on ${target} (${reason}). ${remedy()}`, {
      cause,
    });
  };
  const binary = findBinary() ?? fail('none is installed');
  try {
    return require(binary);
  } catch (cause) {
    return fail(String((cause as Error).message).split(/\r?\n/)[0], cause);
  }
}
