import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { provideFonts } from './scripts/setup/fonts.mjs';
import { skippedFiles } from './test/platform/skipped.mjs';

for (const { file, reason } of skippedFiles) console.log(`Skipping ${file}: ${reason}`);

export default defineConfig({
  // Tests run against the built package, as its users get it.
  resolve: {
    alias: [{ find: /^punchcut(?:\/(\w+))?$/, replacement: `${fileURLToPath(new URL('dist', import.meta.url))}/$1` }],
  },
  test: {
    include: ['test/**/*.test.mjs'],
    exclude: skippedFiles.map(({ file }) => (file.endsWith('/') ? `${file}**` : `${file}*`)),
    env: { FONTCONFIG_FILE: provideFonts() },
    server: { deps: { external: [/\/dist\//] } },
    setupFiles: ['test/support/seed.mjs', 'test/support/skipping.mjs'],
    maxWorkers: availableParallelism(),
    testTimeout: 180_000,
    hookTimeout: 600_000,
  },
});
