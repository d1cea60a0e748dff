import { readFileSync } from 'node:fs';

/** A machine may have both C libraries, so this asks which one the process has loaded. */
function runsOnGlibc(): boolean {
  try {
    return /\/libc(\.so\.6|-2\.\d+\.so)/.test(readFileSync('/proc/self/maps', 'utf8'));
  } catch {
    // The report is much slower to make, but needs no /proc.
    return 'glibcVersionRuntime' in (process.report.getReport() as { header: object }).header;
  }
}

export const isMusl: boolean = process.platform === 'linux' && !runsOnGlibc();

/** The name of this platform among those that the addon is built for. */
export const target: string = `${process.platform}-${process.arch}${isMusl ? '-musl' : ''}`;
