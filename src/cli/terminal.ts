// All words go out through here, so nothing from a file reaches the terminal raw.
import { IconError, attempt } from '../support/errors.js';
import { printable } from '../support/printable.js';

export const ExitCode = { BAD_FILE: 1, BAD_USAGE: 2 } as const;

const CLEAR_LINE = '\r\x1b[K';

let showsProgress = false;

function clearProgress(): void {
  if (showsProgress) process.stderr.write(CLEAR_LINE);
  showsProgress = false;
}

function write(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  clearProgress();
  stream.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function print(lines: string | readonly string[]): void {
  write(process.stdout, [lines].flat());
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2).split('\n'));
}

export function warn(message: string): void {
  write(process.stderr, [`iconport: warning: ${message}`]);
}

export function fail(message: string, code: number = ExitCode.BAD_FILE, help: string[] = []): void {
  write(process.stderr, [`iconport: ${message}`, ...help]);
  process.exitCode = code;
}

/** Does `work` for each item, with progress on a terminal. A failure is reported, and the rest go on. */
export function mapWithProgress<Item, Result>(
  items: readonly Item[],
  label: (item: Item) => string,
  work: (item: Item) => Result,
): (Result | IconError)[] {
  const { isTTY, columns } = process.stderr;
  const outcomes = items.map((item, index) => {
    if (isTTY && items.length > 1) {
      const line = printable(`[${index + 1}/${items.length}] ${label(item)}`);
      process.stderr.write(CLEAR_LINE + line.slice(0, (columns || 80) - 1));
      showsProgress = true;
    }
    const outcome = attempt(() => work(item));
    if (outcome instanceof IconError) fail(outcome.message);
    return outcome;
  });
  clearProgress();
  return outcomes;
}
