// The platforms that a release is built for.
import { SetupError } from './shell.mjs';

const target = (os, cpu, triple, libc) => ({
  name: [os, cpu, libc === 'musl' && libc].filter(Boolean).join('-'),
  os,
  cpu,
  libc,
  triple,
  /** Its addon, under the names that prebuildify gives. */
  file: `prebuilds/${os}-${cpu}/punchcut${libc === 'musl' ? '.musl' : ''}.node`,
});

/** `triple` is zig's name for the target, with the oldest system that it runs on. */
export const TARGETS = [
  target('linux', 'x64', 'x86_64-linux-gnu.2.28', 'glibc'),
  target('linux', 'arm64', 'aarch64-linux-gnu.2.28', 'glibc'),
  target('linux', 'x64', 'x86_64-linux-musl', 'musl'),
  target('linux', 'arm64', 'aarch64-linux-musl', 'musl'),
  target('win32', 'x64', 'x86_64-windows-gnu'),
  target('win32', 'arm64', 'aarch64-windows-gnu'),
  target('darwin', 'arm64', 'aarch64-macos.11.0'),
  target('darwin', 'x64', 'x86_64-macos.11.0'),
];

export function targetNamed(name) {
  const found = TARGETS.find((each) => each.name === name);
  if (found) return found;
  throw new SetupError(`There is no target "${name}". The targets are ${TARGETS.map((it) => it.name).join(', ')}.`);
}

/** This machine. It need not be one of the targets, and then has no triple. */
export function hostTarget() {
  const { platform, arch } = process;
  const libc = platform === 'linux' && (process.report.getReport().header.glibcVersionRuntime ? 'glibc' : 'musl');
  const host = target(platform, arch, undefined, libc);
  return TARGETS.find(({ name }) => name === host.name) ?? host;
}
