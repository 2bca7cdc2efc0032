// Runs small jobs on the calling thread, since a worker takes longer to start than hundreds of them take to do.
import type { AbortOptions } from '../abort.js';
import type { Clock } from '../clock.js';
import { type Call, HEAVY, PAUSE, type Steps } from '../steps.js';
import { TURN_MS, type Task, TaskQueue } from './queue.js';

export interface SmallJob {
  start(options: AbortOptions): Steps<unknown>;
  /** Does the whole job on a worker instead. A job that lacks this must not yield `HEAVY`. */
  onWorker?(options: AbortOptions): Promise<unknown>;
}

type JobTask = Task<SmallJob, unknown>;

/** A job that is under way. */
interface Run {
  task: JobTask;
  steps: Steps<unknown> | undefined;
  /** What its last call gave. */
  error: unknown;
  value: unknown;
}

/** Enough to keep libuv's threads busy between two turns. Each may hold a file open. */
const MOST_UNDER_WAY = 32;
/** A process's first job compiles and loads for all the others, and they would only slow it. They wait this long. */
const HEAD_START_MS = 30;
/** Workers help with a queue that has taken this much of the calling thread, and looks like taking twice that again. */
const LONG_QUEUE_MS = 400;
const MOST_ON_WORKERS = 128;

/** Runs each job's own code in short turns of the event loop, and its calls off the thread. */
export class Scheduler {
  readonly #clock: Clock;
  readonly #waiting = new TaskQueue<SmallJob, unknown>();
  /** Jobs that other jobs have asked for. They have had their wait, and start at once. */
  readonly #followUps = new TaskQueue<SmallJob, unknown>();
  /** The runs that can take their next step. The others wait for a call. */
  readonly #ready: Run[] = [];
  #underWay = 0;
  #onWorkers = 0;
  #headStart: 'due' | 'running' | 'over' = 'due';
  /** What this thread has spent and started since no job was waiting. */
  #backlog = { milliseconds: 0, jobs: 0 };
  #turn: 'none' | 'due' | 'running' = 'none';
  #turnEnd = 0;
  /** When the first request came to an idle scheduler. The time that the app spends asking counts as a turn's. */
  #askedAt: number | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  run(job: SmallJob, options: AbortOptions = {}): Promise<unknown> {
    // None of the app's code runs within a turn, so only a job can be asking.
    if (this.#turn === 'running') return this.#followUps.add(job, options);
    if (this.#underWay + this.#waiting.length === 0) this.#askedAt = this.#clock.now();
    this.#scheduleTurn();
    return this.#waiting.add(job, options);
  }

  #scheduleTurn(): void {
    if (this.#turn !== 'none') return;
    this.#turn = 'due';
    this.#clock.nextTurn(() => this.#takeTurn());
  }

  #takeTurn(): void {
    const clock = this.#clock;
    const start = clock.now();
    this.#turnEnd = (this.#askedAt ?? start) + TURN_MS;
    this.#askedAt = undefined;
    this.#turn = 'running';
    for (let run; clock.now() < this.#turnEnd && (run = this.#ready.shift() ?? this.#admit());)
      this.#advance(run);
    this.#turn = 'none';
    this.#backlog.milliseconds += clock.now() - start;
    if (this.#waiting.length === 0) this.#backlog = { milliseconds: 0, jobs: 0 };
    else if (this.#headStart === 'due') {
      this.#headStart = 'running';
      clock.after(HEAD_START_MS, () => this.#endHeadStart());
    }
    for (let task; this.#needsWorkers() && (task = this.#waiting.next());) {
      if (this.#giveToWorker(task)) continue;
      this.#waiting.putBack([task]);
      break;
    }
    if (this.#ready.length > 0 || (this.#waiting.length > 0 && this.#hasRoom())) this.#scheduleTurn();
  }

  #endHeadStart(): void {
    this.#headStart = 'over';
    if (this.#waiting.length > 0) this.#scheduleTurn();
  }

  #hasRoom(): boolean {
    return this.#underWay < (this.#headStart === 'over' ? MOST_UNDER_WAY : 1);
  }

  /** Jobs go through each step together. That is quicker, since the processor keeps the step's code at hand. */
  #admit(): Run | undefined {
    for (let task; this.#hasRoom() && (task = this.#waiting.next()); this.#backlog.jobs++) this.#begin(task);
    return this.#ready.shift();
  }

  #begin(task: JobTask): void {
    this.#underWay++;
    this.#ready.push({ task, steps: undefined, error: undefined, value: undefined });
  }

  #advance(run: Run): void {
    let isOver = true;
    try {
      isOver = this.#step(run);
    } catch (fault) {
      run.task.reject(fault);
    }
    for (let task; this.#followUps.length > 0 && (task = this.#followUps.next());)
      if (!(this.#needsWorkers() && this.#giveToWorker(task))) this.#begin(task);
    if (!isOver || --this.#underWay > 0 || this.#headStart === 'over') return;
    // The turn ends here, so that the caller hears of the first job before the others start.
    this.#turnEnd = 0;
    this.#endHeadStart();
  }

  /** Gives whether the job is over, as far as this thread goes. */
  #step(run: Run): boolean {
    const { task, error, value } = run;
    run.error = run.value = undefined;
    const steps = (run.steps ??= task.job.start(task));
    // Even an aborted job is given its last answer, which may be something to free.
    const step = error ? steps.throw(error) : steps.next(value);
    if (step.done) task.resolve(step.value);
    else if (step.value === HEAVY || task.isAborted) {
      steps.return(undefined);
      if (!task.isAborted) task.resolve(task.job.onWorker?.(task));
    } else {
      if (step.value === PAUSE) this.#ready.push(run);
      else this.#makeCall(run, step.value);
      return false;
    }
    return true;
  }

  #makeCall(run: Run, call: Call<unknown>): void {
    const done = (error: unknown, value?: unknown): void => {
      run.error = error;
      run.value = value;
      this.#ready.push(run);
      this.#scheduleTurn();
    };
    try {
      call.later(done, run.task);
    } catch (error) {
      done(error);
    }
  }

  #needsWorkers(): boolean {
    const { milliseconds, jobs } = this.#backlog;
    const left = this.#waiting.length;
    if (milliseconds <= LONG_QUEUE_MS || left <= MOST_ON_WORKERS || this.#onWorkers >= MOST_ON_WORKERS)
      return false;
    return this.#onWorkers > 0 || (left * milliseconds) / jobs >= 2 * LONG_QUEUE_MS;
  }

  /** Gives false for a job that only this thread can do. */
  #giveToWorker(task: JobTask): boolean {
    const result = task.job.onWorker?.(task);
    if (!result) return false;
    this.#onWorkers++;
    const leave = (): number => this.#onWorkers--;
    result.then(leave, leave);
    task.resolve(result);
    return true;
  }
}
