import { setTimeout } from 'node:timers/promises';

/** Asks `find` until it gives something, and gives that. A test's own time limit would leave such a loop running. */
export async function until(what, find, seconds = 60) {
  for (const end = performance.now() + seconds * 1000; performance.now() < end; await setTimeout(25)) {
    const found = find();
    if (found) return found;
  }
  throw new Error(`waited ${seconds} seconds in vain for ${what}`);
}
