// Small jobs, on the calling thread: a worker takes longer to start than hundreds of them take to do.
import type { AbortOptions } from '../abort.js';
import { now } from '../clock.js';
import { type Call, HEAVY, PAUSE, type Steps } from '../steps.js';
import { asOneTurn } from './per-turn.js';
import { TURN_MS, type Task, TaskQueue } from './queue.js';

export interface SmallJob {
  start(): Steps<unknown>;
  /** The same job on a worker. */
  apart(options: AbortOptions): Promise<unknown>;
}

interface Run {
  task: Task<SmallJob, unknown>;
  steps: Steps<unknown> | undefined;
  /** What its last call gave. */
  error: unknown;
  value: unknown;
}

/** Enough to keep libuv's threads busy between two turns. Each may hold a file open. */
const MOST_UNDER_WAY = 32;
/** A process's first job compiles and loads for all the others, and they would only slow it. They wait this long. */
const HEAD_START_MS = 30;
/** Workers join a queue that has taken this much of the calling thread, and looks like taking as much again twice. */
const LONG_QUEUE_MS = 400;
const MOST_SHARED = 128;

const queue = new TaskQueue<SmallJob, unknown>();
const ready: Run[] = [];
let underWay = 0;
let mostUnderWay = 1;
let headStart: NodeJS.Timeout | undefined;
let shared = 0;
/** Since the queue was last empty. */
let spell = { milliseconds: 0, jobs: 0 };
let isTurnDue = false;
let turnEnd = 0;
/** When a request found nothing else to do, until the turn that follows. */
let askedAt: number | undefined;

/** Runs a job's own code in short turns of the event loop, and its calls off the thread. */
export function runInTurns(job: SmallJob, options: AbortOptions): Promise<unknown> {
  if (underWay + queue.length === 0) askedAt = now();
  scheduleTurn();
  return queue.add(job, options);
}

function scheduleTurn(): void {
  if (!isTurnDue) setImmediate(turn);
  isTurnDue = true;
}

function turn(): void {
  const start = now();
  // After a long burst of first requests, the app's timers come before any work.
  turnEnd = (askedAt ?? start) + TURN_MS;
  askedAt = undefined;
  asOneTurn(() => {
    for (let run; now() < turnEnd && (run = ready.shift() ?? admit());) advance(run);
  });
  spell.milliseconds += now() - start;
  if (queue.length === 0) spell = { milliseconds: 0, jobs: 0 };
  else if (spell.milliseconds > LONG_QUEUE_MS) shareWithWorkers();
  else if (mostUnderWay === 1) headStart ??= setTimeout(endHeadStart, HEAD_START_MS).unref();
  isTurnDue = false;
  if (ready.length > 0 || (queue.length > 0 && underWay < mostUnderWay)) scheduleTurn();
}

function endHeadStart(): void {
  mostUnderWay = MOST_UNDER_WAY;
  if (queue.length > 0) scheduleTurn();
}

/** Jobs go through each step together. That is quicker, since the processor keeps the step's code at hand. */
function admit(): Run | undefined {
  for (let task; underWay < mostUnderWay && (task = queue.next()); underWay++, spell.jobs++)
    ready.push({ task, steps: undefined, error: undefined, value: undefined });
  return ready.shift();
}

function advance(run: Run): void {
  const { task, steps, error, value } = run;
  run.error = run.value = undefined;
  try {
    // Starting may be work already, such as a lookup.
    if (!steps) {
      run.steps = task.job.start();
      ready.push(run);
      return;
    }
    // Even an aborted job is given its last answer, which may be something to free.
    const step: ReturnType<typeof steps.next> =
      value === HEAVY ? { value } : error ? steps.throw(error) : steps.next(value);
    if (step.done) task.resolve(step.value);
    else if (step.value === HEAVY || task.isAborted) {
      steps.return(undefined);
      if (!task.isAborted) task.resolve(task.job.apart(task));
    } else {
      if (step.value === PAUSE) ready.push(run);
      else makeCall(run, step.value);
      return;
    }
  } catch (fault) {
    task.reject(fault);
  }
  underWay--;
  if (mostUnderWay > 1) return;
  // Its caller hears of the first job before the others start.
  turnEnd = 0;
  endHeadStart();
}

function makeCall(run: Run, call: Call<unknown>): void {
  const done = (error: unknown, value?: unknown): void => {
    run.error = error;
    run.value = value;
    ready.push(run);
    scheduleTurn();
  };
  try {
    call.later(done, run.task);
  } catch (error) {
    done(error);
  }
}

function shareWithWorkers(): void {
  const isStarting = shared === 0;
  if (isStarting && (queue.length * spell.milliseconds) / spell.jobs < 2 * LONG_QUEUE_MS) return;
  const leave = (): number => shared--;
  for (let task; shared < MOST_SHARED && queue.length > MOST_SHARED && (task = queue.next()); shared++) {
    const result = task.job.apart(task);
    task.resolve(result);
    result.then(leave, leave);
  }
}
