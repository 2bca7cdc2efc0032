import { IconError, reasonOf } from '../../../support/errors.js';
import type { AbortOptions } from '../../abort.js';
import { after, nextTurn, now } from '../../clock.js';
import { type Outcome, outcomeOf, unpackError } from '../outcome.js';
import { TURN_MS, type Task, TaskQueue } from '../queue.js';
import { SEATS } from './protocol.js';
import { PoolThread } from './thread.js';

/** Each costs about 15 MB, and more would wait for the caller's thread anyway. */
const MOST_THREADS = 8;
const IDLE_MS = 10_000;
const RETRY_MS = 1000;
/** How long an aborted job may run on, before it is cheaper to replace its worker. */
const GRACE_MS = 250;

function settle<Result>(task: Task<unknown, Result>, outcome: Outcome<Result>): void {
  if ('result' in outcome) task.resolve(outcome.result);
  else task.reject('refusal' in outcome ? unpackError(outcome.refusal) : outcome.fault);
}

/**
 * Runs jobs on as many workers as there are cores. They start on first need, keep the process alive only while
 * someone waits for them, and end when idle. Only a few jobs are under way at once, however many are waiting.
 */
export class WorkerPool<Job, Result> {
  #source: string | (() => Promise<string>);
  readonly #runHere: (job: Job) => Result;
  readonly #threads = new Set<PoolThread<Task<Job, Result>, Result>>();
  readonly #queue = new TaskQueue<Job, Result>();
  #mostThreads: number | undefined;
  #retryAt = Infinity;
  #isTurnDue = false;
  #cancelIdling: (() => void) | undefined;

  /**
   * `source` is a worker file that calls `servePool`, or fetches one on first need. `runHere` does the same job
   * where no worker may start.
   */
  constructor(source: string | (() => Promise<string>), runHere: (job: Job) => Result) {
    this.#source = source;
    this.#runHere = runHere;
  }

  run(job: Job, options: AbortOptions = {}): Promise<Result> {
    // Workers that could not start may have met only a bad moment, so a later burst of jobs tries again.
    if (this.#queue.length === 0 && now() >= this.#retryAt)
      [this.#mostThreads, this.#retryAt] = [undefined, Infinity];
    this.#scheduleTurn();
    return this.#queue.add(job, options, (task) => this.#abort(task));
  }

  #abort(task: Task<Job, Result>): void {
    for (const thread of this.#threads) {
      if (!thread.tasks.includes(task) || thread.withdraw([task]).length > 0) continue;
      after(GRACE_MS, () => {
        if (thread.tasks[0] === task) this.#retire(thread);
      });
    }
    this.#scheduleTurn();
  }

  /** Seats are refilled once a turn of the event loop, so a stream of answers can't starve the app's timers. */
  #scheduleTurn(): void {
    if (this.#isTurnDue) return;
    this.#isTurnDue = true;
    const turn = (): void => {
      this.#isTurnDue = false;
      this.#startThreads();
      if (this.#threads.size > 0) this.#dealTasks();
      else this.#workHere();
    };
    const fetch = this.#source;
    if (typeof fetch !== 'function' || this.#mostThreads === 0) {
      nextTurn(turn);
      return;
    }
    // The app's timers get a turn between the requests, the fetching and the first worker's start.
    const fetchSource = (): Promise<unknown> =>
      fetch().then(
        (source) => (this.#source = source),
        () => this.#startNoMore(),
      );
    nextTurn(() => nextTurn(() => void fetchSource().then(() => nextTurn(turn))));
  }

  /** One a turn, since each takes a few milliseconds of this thread. */
  #startThreads(): void {
    if (typeof this.#source !== 'string') return;
    const cores = (): number => process.getBuiltinModule('node:os').availableParallelism();
    // With two, a slow job holds up no other.
    this.#mostThreads ??= Math.max(2, Math.min(MOST_THREADS, cores()));
    const tasks = [...this.#threads].reduce((sum, { load }) => sum + load, this.#queue.length);
    if (this.#threads.size >= Math.min(tasks, this.#mostThreads)) return;
    try {
      const thread: PoolThread<Task<Job, Result>, Result> = new PoolThread(this.#source, {
        answered: (task, outcome) => {
          settle(task, outcome);
          // Dealing costs as much for one task as for many.
          if (thread.load <= SEATS / 2) this.#scheduleTurn();
        },
        ended: (reason, wasReady) => this.#bury(thread, reason, wasReady),
      });
      this.#threads.add(thread);
      this.#scheduleTurn();
    } catch {
      // Workers are forbidden, or the system has no more threads.
      this.#startNoMore();
    }
  }

  #startNoMore(): void {
    this.#mostThreads = this.#threads.size;
    this.#retryAt = now() + RETRY_MS;
  }

  #dealTasks(): void {
    const threads = [...this.#threads].sort((a, b) => a.load - b.load);
    const [idlest, busiest] = [threads[0], threads[threads.length - 1]];
    // Tasks that wait behind a slow one move to a worker that has none.
    if (idlest.load === 0 && this.#queue.length < SEATS)
      this.#queue.putBack(busiest.withdraw(busiest.tasks.slice(Math.ceil(busiest.load / 2))));
    const share = Math.ceil(
      threads.reduce((sum, { load }) => sum + load, this.#queue.length) / threads.length,
    );
    for (const thread of threads) {
      const tasks = [];
      for (let task; thread.load + tasks.length < Math.min(share, SEATS) && (task = this.#queue.next());)
        tasks.push(task);
      thread.give(tasks);
      thread.keepProcessAlive(this.#queue.length > 0 || thread.tasks.some(({ isAborted }) => !isAborted));
    }
    if (threads.some(({ load }) => load > 0)) return;
    this.#cancelIdling?.();
    this.#cancelIdling = after(IDLE_MS, () => {
      for (const thread of this.#threads) if (thread.load === 0) this.#retire(thread);
    });
  }

  #workHere(): void {
    const end = now() + TURN_MS;
    for (let task; now() < end && (task = this.#queue.next());) {
      const { job } = task;
      settle(
        task,
        outcomeOf(() => this.#runHere(job)),
      );
    }
    if (this.#queue.length > 0) this.#scheduleTurn();
  }

  /** Whatever it holds is done again by another. */
  #retire(thread: PoolThread<Task<Job, Result>, Result>): void {
    if (!this.#threads.delete(thread)) return;
    this.#queue.putBack(thread.tasks);
    thread.stop();
    this.#scheduleTurn();
  }

  #bury(thread: PoolThread<Task<Job, Result>, Result>, cause: unknown, wasReady: boolean): void {
    if (!this.#threads.delete(thread)) return;
    if (!wasReady) this.#startNoMore();
    this.#queue.putBack(thread.withdraw(thread.tasks));
    const message = `the worker that had this job ended (${reasonOf(cause)})`;
    for (const task of thread.tasks) task.reject(new IconError('LIMIT_EXCEEDED', message, { cause }));
    this.#scheduleTurn();
  }
}
