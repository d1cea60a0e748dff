import type { ProgressBar } from '../progress';
import { warn } from '../streams';
import { printable } from '../table';
import { SETTINGS } from './columns';
import { type Outcome, placeOf, type Row } from './row';

function place({ labels }: Row, column: string | undefined): string {
  if (column === undefined) return '';
  return column in SETTINGS && !(column in labels) ? `, with --${column}` : `, column ${labels[column] ?? column}`;
}

/** Tells what became of the rows, on standard error. */
export class Report {
  readonly counts = { done: 0, skipped: 0, failed: 0 };
  readonly #file: string;
  readonly #bar: ProgressBar;

  constructor(path: string, bar: ProgressBar) {
    this.#file = path === '-' ? 'standard input' : path;
    this.#bar = bar;
  }

  get total(): number {
    return this.counts.done + this.counts.skipped + this.counts.failed;
  }

  add(row: Row, { skipped, problem, warning }: Outcome): void {
    const line = placeOf(row);
    this.counts[problem ? 'failed' : skipped ? 'skipped' : 'done']++;
    if (problem || warning) this.#bar.end();
    if (warning) warn(`${this.#file}, line ${line}: ${warning}`);
    if (problem) {
      const column = place(row, problem.column);
      process.stderr.write(`punchcut: ${printable(`${this.#file}, line ${line}${column}: ${problem.message}`)}\n`);
    }
    this.#bar.update(this.total);
  }

  /** A run in which all went well is silent, except on a terminal. */
  end(verb: string): void {
    const { done, skipped, failed } = this.counts;
    this.#bar.end();
    if (failed > 0 || skipped > 0 || process.stderr.isTTY)
      process.stderr.write(`punchcut: ${done} ${verb}, ${skipped} skipped, ${failed} failed\n`);
  }
}
