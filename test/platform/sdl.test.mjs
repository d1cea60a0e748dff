// SDL's loader, where no SDL is installed. target.check.mjs gives it one that loads.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSdl } from 'punchcut/sdl';
import { test } from 'vitest';
import { scratchFolder } from '../support/process.mjs';

const REMEDY = { linux: 'libsdl2', darwin: 'brew install sdl2', win32: 'SDL2.dll' }[process.platform];

test('a file that is absent or no library is named, with the reason and the remedy on one line', () => {
  const path = join(scratchFolder(), 'Zoë 山田.dll');
  const refused = {
    code: 'SDL_NOT_FOUND',
    message: new RegExp(`^[^\r\n]*Zoë 山田\\.dll \\(\\w[^\r\n]*${REMEDY}[^\r\n]*$`),
  };
  assert.throws(() => loadSdl({ path }), refused);
  writeFileSync(path, 'not a library');
  assert.throws(() => loadSdl({ path }), refused);
});
