import { wrongType } from '../support/arguments.js';

export interface AbortOptions {
  /** Rejects the promise with an `AbortError`, whose `cause` is the signal's reason, as `fs.promises` does. */
  signal?: AbortSignal | undefined;
}

const listeners = new WeakMap<AbortSignal, Set<() => void>>();

export function abortError({ reason }: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}

/** Throws if it has been aborted already. */
export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal === undefined) return;
  if (typeof (signal as AbortSignal | null)?.addEventListener !== 'function')
    throw wrongType('signal', 'an AbortSignal', signal);
  if (signal.aborted) throw abortError(signal);
}

function tellListeners(this: AbortSignal): void {
  for (const listener of listeners.get(this) ?? []) listener();
}

/** Gives a function that stops listening. Thousands of requests share one real listener, or Node would warn. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const all = listeners.get(signal) ?? new Set();
  if (all.size === 0) signal.addEventListener('abort', tellListeners);
  listeners.set(signal, all.add(listener));
  return () => {
    if (all.delete(listener) && all.size === 0) signal.removeEventListener('abort', tellListeners);
  };
}

/** An abort only stops the waiting, and `aborted` hears of it. The work goes on. */
export function abortable<T>(
  work: Promise<T>,
  signal: AbortSignal | undefined,
  aborted?: () => void,
): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const stop = (): void => {
      reject(abortError(signal));
      aborted?.();
    };
    const settled = work.then(resolve, reject);
    if (signal.aborted) stop();
    else void settled.finally(onAbort(signal, stop));
  });
}
