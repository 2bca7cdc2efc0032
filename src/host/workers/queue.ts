// Promises that wait for their turn, on this thread or on a worker.
import { type AbortOptions, abortError, checkSignal, onAbort } from '../abort.js';

/** How long jobs run at a time on the caller's thread. */
export const TURN_MS = 3;

export interface Task<Job, Result> {
  job: Job;
  signal: AbortSignal | undefined;
  isAborted: boolean;
  resolve: (result: Result) => void;
  reject: (error: unknown) => void;
}

function listenForAbort<Job, Result>(
  task: Task<Job, Result>,
  signal: AbortSignal,
  aborted?: (task: Task<Job, Result>) => void,
): void {
  checkSignal(signal);
  const stopListening = onAbort(signal, () => {
    task.isAborted = true;
    task.reject(abortError(signal));
    aborted?.(task);
  });
  const stopping =
    <Value>(end: (value: Value) => void) =>
    (value: Value): void => {
      stopListening();
      end(value);
    };
  task.resolve = stopping(task.resolve);
  task.reject = stopping(task.reject);
}

export class TaskQueue<Job, Result> {
  /** The next task is the last of `#front`, and `#back` follows. */
  #front: Task<Job, Result>[] = [];
  #back: Task<Job, Result>[] = [];

  get length(): number {
    return this.#front.length + this.#back.length;
  }

  /** `aborted` hears of a task whose promise an abort has rejected. */
  add(job: Job, { signal }: AbortOptions, aborted?: (task: Task<Job, Result>) => void): Promise<Result> {
    return new Promise((resolve, reject) => {
      // Hundreds wait at a time, and the collector copies all that each holds.
      const task: Task<Job, Result> = { job, signal, isAborted: false, resolve, reject };
      if (signal) listenForAbort(task, signal, aborted);
      this.#back.push(task);
    });
  }

  next(): Task<Job, Result> | undefined {
    for (;;) {
      if (this.#front.length === 0) [this.#front, this.#back] = [this.#back.reverse(), []];
      const task = this.#front.pop();
      if (!task?.isAborted) return task;
    }
  }

  putBack(tasks: Task<Job, Result>[]): void {
    this.#front.push(...tasks.reverse());
  }
}
