export interface ProgressBar {
  /** Shows that `done` items are finished. */
  update(done: number): void;
  /** Erases the bar, so that a message can be written; a later `update` draws it again. */
  end(): void;
}

const REDRAW_MS = 100;
const MAX_BAR_WIDTH = 40;
const ERASE_LINE = '\r\x1b[K';

const clock = (seconds: number): string => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;

function describe(done: number, total: number | undefined, seconds: number, columns: number): string {
  const rate = seconds > 0.5 ? done / seconds : 0;
  const speed = rate > 0 ? `  ${rate.toFixed(rate < 10 ? 1 : 0)}/s` : '';
  if (!total) return `${done} done${speed}`;
  const left = rate > 0 && done < total ? `  ${clock(Math.ceil((total - done) / rate))} left` : '';
  const figures = ` ${done}/${total}${speed}${left}`;
  const width = Math.max(0, Math.min(MAX_BAR_WIDTH, columns - figures.length - 3));
  const filled = Math.floor(Math.min(1, done / total) * width);
  return `[${'#'.repeat(filled).padEnd(width, '-')}]${figures}`;
}

/** A bar on standard error, or a count where the total is unknown. It is silent unless that is a terminal. */
export function progressBar(total?: number): ProgressBar {
  const { stderr } = process;
  const enabled = stderr.isTTY && process.env.TERM !== 'dumb';
  const startedAt = performance.now();
  let drawnAt: number | undefined;
  return {
    update(done) {
      const now = performance.now();
      if (!enabled || (drawnAt !== undefined && now - drawnAt < REDRAW_MS && done !== total)) return;
      drawnAt = now;
      const columns = stderr.columns || 80;
      stderr.write(ERASE_LINE + describe(done, total, (now - startedAt) / 1000, columns).slice(0, columns - 1));
    },
    end() {
      if (drawnAt !== undefined) stderr.write(ERASE_LINE);
      drawnAt = undefined;
    },
  };
}
