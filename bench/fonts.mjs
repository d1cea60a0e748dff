// Registering a family of many files in a new process, and finding fonts in a running one.
import { execFileSync } from 'node:child_process';
import { Face, Font } from 'punchcut';
import { provideFonts } from '../scripts/setup/fonts.mjs';
import { root } from '../test/support/process.mjs';
import { JAPANESE_SHEET } from '../test/support/web-fonts.mjs';
import { duration, report, secondsPerCall } from './timing.mjs';

process.env.FONTCONFIG_FILE = provideFonts();

/** The median of what `timed` takes in new processes, after `setUp`. */
function firstTime(setUp, timed) {
  const code = `const { Face, Font } = require(${JSON.stringify(root)}); ${setUp};
    const start = performance.now(); ${timed}; console.log(performance.now() - start);`;
  const times = Array.from({ length: 11 }, () => Number(execFileSync(process.execPath, ['-e', code])));
  return times.sort((a, b) => a - b)[5] / 1000;
}

const register = `Face.registerCSS(${JSON.stringify(JAPANESE_SHEET)})`;
const registering = firstTime('', register);
report('register a sheet of 124 files', `${duration(registering)}; the goal is 20 ms`, registering < 0.02);
const draw = "Font.match('Noto Sans JP Variable').render('東京の天気は晴れです')";
report('then draw a first Japanese line', duration(firstTime(register, draw)));

const [family] = Face.registerCSS(JAPANESE_SHEET);
report('match a registered family again', duration(secondsPerCall(() => Font.match(`${family}, serif`).free())));
const unknown = (round) => Array.from({ length: 128 }, (_, i) => `Unknown ${round} ${i}`).join();
report('match 128 unknown families', duration(secondsPerCall((round) => Font.match(unknown(round)).free())));
