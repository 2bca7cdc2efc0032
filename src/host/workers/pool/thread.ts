import type { Worker } from 'node:worker_threads';
import type { Outcome } from '../outcome.js';
import { startWorker } from '../start-worker.js';
import { type Order, type Reply, SEATS, TAKEN } from './protocol.js';

export interface ThreadEvents<Task, Result> {
  answered(task: Task, outcome: Outcome<Result>): void;
  /** Without `wasReady`, it failed to start. */
  ended(reason: unknown, wasReady: boolean): void;
}

const MOST_TICKETS = 2 ** 30;

/** One worker of a pool, and the tasks that it has been given. */
export class PoolThread<Task extends { job: unknown }, Result> {
  readonly #worker: Worker;
  readonly #seats = new Int32Array(new SharedArrayBuffer(SEATS * 4));
  readonly #free = Array.from({ length: SEATS }, (_, seat) => seat);
  /** By seat, oldest first. */
  readonly #given = new Map<number, Task>();
  #ticket = 0;

  constructor(source: string, events: ThreadEvents<Task, Result>) {
    const threads = process.getBuiltinModule('node:worker_threads');
    this.#worker = startWorker(source, { workerData: { seats: this.#seats }, env: threads.SHARE_ENV });
    let isReady = false;
    let reason: unknown = 'it was stopped';
    this.#worker.on('error', (error) => (reason = error));
    this.#worker.on('exit', () => events.ended(reason, isReady));
    this.#worker.on('message', (reply: Reply<Result>) => {
      if (reply === 'ready') isReady = true;
      else events.answered(this.#vacate(reply.seat), reply);
    });
  }

  get load(): number {
    return this.#given.size;
  }

  get tasks(): Task[] {
    return [...this.#given.values()];
  }

  give(tasks: readonly Task[]): void {
    const orders = tasks.map((task): Order<unknown> => {
      const seat = this.#free.pop() as number;
      const ticket = (this.#ticket = (this.#ticket % MOST_TICKETS) + 1);
      this.#given.set(seat, task);
      Atomics.store(this.#seats, seat, ticket);
      return { seat, ticket, job: task.job };
    });
    if (orders.length > 0) this.#worker.postMessage(orders);
  }

  /** Takes back those of `tasks` that the worker has not begun. */
  withdraw(tasks: readonly Task[]): Task[] {
    return [...this.#given]
      .filter(([seat, task]) => tasks.includes(task) && Atomics.exchange(this.#seats, seat, TAKEN) !== TAKEN)
      .map(([seat]) => this.#vacate(seat));
  }

  keepProcessAlive(isNeeded: boolean): void {
    this.#worker[isNeeded ? 'ref' : 'unref']();
  }

  stop(): void {
    void this.#worker.terminate();
  }

  #vacate(seat: number): Task {
    const task = this.#given.get(seat) as Task;
    this.#given.delete(seat);
    this.#free.push(seat);
    return task;
  }
}
