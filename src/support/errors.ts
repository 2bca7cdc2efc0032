import { nameClass } from './class-name.js';
import { printable } from './printable.js';
import { captureDeepStack, skipUsualStack } from './stack.js';

/** Stable across releases. Later releases may add codes. */
export type IconErrorCode =
  | 'FILE_NOT_FOUND'
  | 'NOT_A_FILE'
  | 'READ_FAILED'
  | 'WRITE_FAILED'
  | 'EMPTY_FILE'
  | 'TRUNCATED'
  | 'CORRUPT'
  | 'UNSUPPORTED_FORMAT'
  | 'LIMIT_EXCEEDED'
  | 'ICON_NOT_FOUND'
  | 'SIGNED_PROGRAM'
  | 'INVALID_ARGUMENT'
  | 'NOT_OK'
  | 'IMMUTABLE'
  | 'BAD_HANDLE'
  | 'NATIVE_FAILURE'
  | 'UNSUPPORTED'
  | 'PORT_UNAVAILABLE'
  | 'MISSING_DEPENDENCY';

/** Every failure but a wrong argument type. The message is one line, and safe to print. */
export class IconError extends Error {
  static {
    nameClass(this, 'IconError');
    // A binding and its app may each have a copy of iconport, and `instanceof` holds across them.
    const mark = Symbol.for('iconport.IconError');
    Object.defineProperty(this.prototype, mark, { value: true });
    Object.defineProperty(this, Symbol.hasInstance, {
      value(this: unknown, value: unknown): boolean {
        if (this !== IconError) return Function.prototype[Symbol.hasInstance].call(this, value);
        return typeof value === 'object' && value !== null && mark in value;
      },
    });
  }

  override readonly name = 'IconError';
  readonly code: IconErrorCode;
  /** The file at fault, where there is one. The message starts with it. */
  readonly file: string | undefined;

  constructor(code: IconErrorCode, message: string, options: { file?: string; cause?: unknown } = {}) {
    const { file, cause } = options;
    const text = printable(file === undefined ? message : `${file}: ${message}`);
    const needsStack = skipUsualStack();
    super(text, cause ? { cause } : undefined);
    if (needsStack) captureDeepStack(this);
    this.code = code;
    this.file = file;
  }
}

/** Runs `work`, and names `file` in an `IconError` that doesn't name one yet. */
export function aboutFile<T>(file: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (file === undefined || !(error instanceof IconError) || error.file !== undefined) throw error;
    throw new IconError(error.code, error.message, { file, cause: error.cause });
  }
}

/** Runs `work`, and returns the `IconError` that it throws. Any other error is a bug, and passes. */
export function attempt<T>(work: () => T): T | IconError {
  try {
    return work();
  } catch (error) {
    if (error instanceof IconError) return error;
    throw error;
  }
}

/** The first line of what was thrown. */
export function reasonOf(error: unknown): string {
  try {
    return String((error as Error | undefined)?.message ?? error).split('\n', 1)[0];
  } catch {
    return 'a value that has no text was thrown';
  }
}

/** The `code` of one of Node's own errors. */
export function systemCodeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** The system is short of something, or a disk or a network has faltered. None of these says anything of a file. */
const PASSING_CODES = /^E(MFILE|NFILE|NOMEM|NOBUFS|AGAIN|INTR|IO|TIMEDOUT|STALE)$/;

/** Whether the next try may succeed, so that the failure must not be taken for "not there", or be remembered. */
export function isPassing(error: unknown): boolean {
  return PASSING_CODES.test(systemCodeOf(error instanceof IconError ? error.cause : error) ?? '');
}

/** For the outcome of an `attempt` that has something to fall back on. It throws a failure that may pass. */
export function unlessPassing<T>(outcome: T): T {
  if (outcome instanceof IconError && isPassing(outcome)) throw outcome;
  return outcome;
}
