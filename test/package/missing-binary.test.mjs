import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'vitest';
import { root, runScript, scratchFolder } from '../support/process.mjs';

const platform = `${process.platform}-${process.arch}`;

test.each(['absent', 'damaged'])(
  'where the native binary is %s, the error names the platform and the remedy',
  async (state) => {
    const copy = scratchFolder();
    for (const part of ['package.json', 'dist']) await cp(join(root, part), join(copy, part), { recursive: true });
    mkdirSync(join(copy, 'prebuilds', platform), { recursive: true });
    if (state === 'damaged') writeFileSync(join(copy, 'prebuilds', platform, 'punchcut.node'), 'half a download');
    const { stdout } = runScript(`delete process.env.PUNCHCUT_PREBUILD;
    try { require(${JSON.stringify(copy)}); } catch (error) { console.log(error.code, error.message); }`);
    assert.match(stdout, new RegExp(`^NO_NATIVE_BINARY .*${platform}.*npm pack.*external`));
  },
);
