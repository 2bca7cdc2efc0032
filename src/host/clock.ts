// Time and timers that an app's tests can't fake, so that our promises settle under fake timers as Node's own do.
import { once } from '../support/once.js';

/** In milliseconds. The first use of `performance` loads a module, which takes longer than reading an icon does. */
export function now(): number {
  return process.uptime() * 1000;
}

/** Taken now, since fakes replace the members of this module as well as the globals. */
const { setImmediate, setTimeout, clearTimeout } = process.getBuiltinModule('node:timers');
const scheduler = once(() => process.getBuiltinModule('node:timers/promises').scheduler);

/** Runs `work` in the next turn of the event loop. No fake replaces `scheduler.yield`, however early it is installed. */
export function nextTurn(work: () => void): void {
  // Electron's loop may be asleep, and only its own `setImmediate` wakes it.
  if ('electron' in process.versions) setImmediate(work);
  else void scheduler().yield().then(work);
}

/**
 * Runs `work` later, and gives a function that cancels it. It keeps no process alive. No promise may depend on it,
 * since it never fires if iconport was loaded under fake timers.
 */
export function after(milliseconds: number, work: () => void): () => void {
  const timer = setTimeout(work, milliseconds).unref();
  return () => clearTimeout(timer);
}

export const realClock = { now, nextTurn, after };
export type Clock = typeof realClock;
