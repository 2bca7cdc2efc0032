// Work that is written once, as a generator, and runs either at once or between the turns of the event loop.
import { IconError, aboutFile } from '../support/errors.js';

/** Yielded before work that is not known to be small and safe. A promise then does the whole job on a worker. */
export const HEAVY = Symbol('heavy');
/** Yielded between two pieces of work that may be too long for one turn. */
export const PAUSE = Symbol('pause');

export type Done<T> = (error: Error | null | undefined, value?: T) => void;

/** The job that makes a call. */
export interface Caller {
  readonly isAborted: boolean;
}

/** Something that may block, in the two forms that it has. */
export interface Call<T> {
  now(): T;
  /** It may answer nothing once `caller` is aborted. */
  later(done: Done<T>, caller: Caller): void;
}

/**
 * A `finally` block must not yield, since it also runs when the work is abandoned. Each answer passes through every
 * `yield*` above it, so a function that only hands on to other steps had better be a plain one.
 */
export type Steps<T> = Generator<Call<unknown> | typeof HEAVY | typeof PAUSE, T, unknown>;

export function* call<T>(now: Call<T>['now'], later: Call<T>['later']): Steps<T> {
  return (yield { now, later }) as T;
}

/** Two calls as one, with no turn between them. `next` makes the second from the first's answer, if that is truthy. */
export function series<First>(
  first: Call<First>,
  next: (answer: NonNullable<First>) => Call<unknown>,
): Call<unknown> {
  return {
    now() {
      const answer = first.now();
      return answer ? next(answer).now() : answer;
    },
    later(done, caller) {
      first.later((error, answer) => {
        if (error || !answer) done(error, answer);
        else next(answer).later(done, caller);
      }, caller);
    },
  };
}

export const nothing = (): undefined => undefined;

export function runNow<T>(steps: Steps<T>): T {
  let step = steps.next();
  while (!step.done) {
    let value;
    try {
      value = typeof step.value === 'symbol' ? undefined : step.value.now();
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(value);
  }
  return step.value;
}

/** `aboutFile`, for steps. */
export function* stepsAbout<T>(file: string | undefined, steps: Steps<T>): Steps<T> {
  try {
    return yield* steps;
  } catch (error) {
    return aboutFile(file, () => {
      throw error;
    });
  }
}

/** `attempt`, for steps. */
export function* attempting<T>(steps: Steps<T>): Steps<T | IconError> {
  try {
    return yield* steps;
  } catch (error) {
    if (error instanceof IconError) return error;
    throw error;
  }
}
