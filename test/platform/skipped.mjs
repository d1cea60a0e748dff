// The tests that do not run on some platforms, each with the reason. A path with no pattern skips all that is under it.
const onWindows = process.platform === 'win32';
const outsideLinux = process.platform !== 'linux';
const underWine = Boolean(process.env.TEST_UNDER_WINE);
const underQemu = process.env.TEST_TARGET === 'linux-arm64';

const SKIPPED = [
  {
    when: outsideLinux || underQemu,
    reason: 'They drive a real window through Xvfb, with the SDL of Linux x64.',
    tests: [['test/sdl/'], ['test/examples/game.test'], ['test/examples/editor.test']],
  },
  {
    when: outsideLinux || underQemu,
    reason: "They run the system's compiler, to test set-up or to compare with a plain FreeType program.",
    tests: [['test/setup/'], ['test/formats/freetype.test']],
  },
  {
    when: outsideLinux,
    reason: 'They compare with a program of Linux.',
    tests: [
      ['test/codec/jpeg.test', /djpeg/],
      ['test/codec/bmp-pnm.test', /Netpbm/],
      ['test/codec/lss16.test', /Syslinux/],
      ['test/formats/containers.test', /^a web font gives/],
    ],
  },
  {
    when: outsideLinux,
    reason: "The manual's snippets need bash and Xvfb. target.check.mjs runs the README's example.",
    tests: [['test/docs/snippets.test']],
  },
  {
    when: underQemu,
    reason: 'These snippets open a window, which needs the SDL of Linux x64.',
    tests: [['test/docs/snippets.test', /window|game|migrating/]],
  },
  {
    when: outsideLinux || underQemu,
    reason: "They limit a process's address space, as only Linux itself does.",
    tests: [['test/servers/memory.test']],
  },
  {
    when: onWindows,
    reason: 'Windows allows no quote or angle bracket in the name of a file.',
    tests: [['test/atlas/export.test', /^quotes and markup in names/]],
  },
  {
    when: onWindows,
    reason: 'A program cannot send Ctrl+C to another on Windows; it can only kill it.',
    tests: [['test/batch/drawing.test', /^an interrupted batch/]],
  },
  {
    when: onWindows,
    reason: 'Windows has no limit on file descriptors that a test can reach.',
    tests: [['test/font/fallback.test', /descriptors/]],
  },
  {
    when: underQemu,
    reason: "It runs TypeScript's compiler, which is installed for x64.",
    tests: [['test/font/messages.test', /^results go into the web's own classes/]],
  },
  {
    when: underWine,
    reason: 'Wine makes no symbolic links.',
    tests: [
      ['test/batch/drawing.test', /^nothing is written outside the folder/],
      ['test/font/match.test', /^a font folder with nowhere to cache it/],
      ['test/font/messages.test', /^results go into the web's own classes/],
    ],
  },
];

const skipped = SKIPPED.filter(({ when }) => when).flatMap(({ reason, tests }) =>
  tests.map(([file, test]) => ({ file, test, reason })),
);

export const skippedFiles = skipped.filter(({ test }) => !test);

export const reasonToSkip = (path, name) =>
  skipped.find(({ file, test }) => path.startsWith(file) && test?.test(name))?.reason;
