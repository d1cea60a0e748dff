// What is registered stays for the whole process, so a test that must start with nothing runs in one of its own.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runScript, scratchFolder } from '../support/process.mjs';

/** The environment of a machine that has only the fonts of these folders, and these fontconfig rules. */
export function machineWith(folders = [], rules = '') {
  const folder = scratchFolder();
  const dirs = folders.map((each) => `<dir>${each}</dir>`).join('');
  writeFileSync(join(folder, 'fonts.conf'), `<fontconfig>${dirs}<cachedir>${folder}</cachedir>${rules}</fontconfig>`);
  return { FONTCONFIG_FILE: join(folder, 'fonts.conf') };
}

/** Calls `job(library, input)` in a new process. Gives its result, the log, and the font files that were opened. */
export function afresh(job, input, env = {}) {
  const code = `console.log(JSON.stringify((${job})(punchcut, ${JSON.stringify(input)}) ?? null))`;
  const { stdout, stderr: log, status } = runScript(code, { env: { ...env, NODE_DEBUG: 'punchcut' } });
  assert.equal(status, 0, log);
  const opened = Array.from(log.matchAll(/face: opened .* from ".*[\\/](.*)"/g), ([, name]) => name);
  return { result: JSON.parse(stdout), log, opened };
}
