import { IconError, isPassing, reasonOf } from '../support/errors.js';

/** Runs a port's start-up, and makes any failure say which port, and why. */
export function starting<T>(name: string, start: () => T): T {
  try {
    return start();
  } catch (cause) {
    if (cause instanceof IconError && isPassing(cause)) throw cause;
    throw new IconError('PORT_UNAVAILABLE', `the ${name} port can't start: ${reasonOf(cause)}`, { cause });
  }
}
