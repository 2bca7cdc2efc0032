// Calls into system libraries on libuv's threads.
import { once } from '../../support/once.js';
import { type Call, type Caller, type Done } from '../steps.js';
import { ownKoffi } from './koffi.js';
import { type Library, RTLD_LAZY, fileOf } from './libraries.js';

interface Work {
  function: { async(...args: unknown[]): void };
  args: unknown[];
  isBrief: boolean;
  done: Done<never>;
  caller?: Caller;
}

/**
 * Long calls leave one thread for the app's own files and lookups. Brief ones hold up nothing, and queue in libuv:
 * a thread that finds its next call there need not sleep, and waking one costs as much as drawing an icon.
 */
const mostLong = once(() => Math.max(1, (Number(process.env.UV_THREADPOOL_SIZE) || 4) - 1));

const waiting: Work[] = [];
/** It keeps the arguments from the garbage collector. */
const running = new Set<Work>();
let long = 0;

function callOffThread(work: Work): void {
  if (work.caller?.isAborted) {
    work.done(null);
    return;
  }
  if (!work.isBrief && long >= mostLong()) {
    waiting.push(work);
    return;
  }
  running.add(work);
  if (!work.isBrief) long++;
  const finish: Done<never> = (error, value) => {
    running.delete(work);
    if (!work.isBrief) long--;
    // A call that follows from this one takes its place, so that what was begun ends first.
    work.done(error, value);
    while (waiting.length > 0 && long < mostLong()) callOffThread(waiting.shift() as Work);
  };
  try {
    work.function.async(...work.args, finish);
  } catch (error) {
    finish(error as Error);
  }
}

/** Maps a library and those that it needs, so that opening it takes no time. It never rejects. */
export async function mapOffThread(name: string): Promise<void> {
  try {
    const dlopen = ownKoffi().load(null).func('void *dlopen(const char *, int)');
    const args = [fileOf(name), RTLD_LAZY];
    await new Promise((done) => callOffThread({ function: dlopen, args, isBrief: false, done }));
  } catch {
    // There is no koffi, which opening the library will say.
  }
}

/** `isBrief` tells whether the call is known to take a millisecond or so at most. */
export type SlowFunction<Args extends unknown[], Result> = (isBrief: boolean, ...args: Args) => Call<Result>;

/** A function of a library that `ownKoffi` opened, whose calls are to be yielded. A promise makes them off its thread. */
export function slowFunction<Args extends unknown[], Result>(
  library: Library,
  declaration: string,
): SlowFunction<Args, Result> {
  const bound = library.func(declaration);
  return (isBrief, ...args) => ({
    now: () => bound(...args) as Result,
    later: (done, caller) => callOffThread({ function: bound, args, isBrief, done, caller }),
  });
}
