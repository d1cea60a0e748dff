// The package's entry point. Compiling the library is nearly half of its start-up, so it runs from V8's code cache where
// the build left one for this very Node. Everywhere else it is an ordinary module.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext, Script } from 'node:vm';

function compileFromCache(): Script | undefined {
  try {
    // V8 accepts the cache of another build with its own version number, and then crashes (nodejs/node#62781).
    const build = [process.version, process.platform, process.arch, statSync(process.execPath).size].join('-');
    const cachedData = readFileSync(join(__dirname, `library-${build}.cache`));
    // A test runner's sandbox has globals of its own, which the script would not see.
    if (runInThisContext('Object') !== Object) return undefined;
    const filename = join(__dirname, 'library.js');
    const cached = new Script(`(function(module,require,__dirname){${readFileSync(filename, 'utf8')}\n})`, {
      filename,
      cachedData,
    });
    return cached.cachedDataRejected ? undefined : cached;
  } catch {
    return undefined;
  }
}

const script = compileFromCache();
if (script) script.runInThisContext()(module, require, __dirname);
else module.exports = require('./library.js');
