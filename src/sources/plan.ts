import { timesForgotten } from '../desktop/environment.js';
import type { AbortOptions } from '../host/abort.js';
import { asBuffer } from '../host/builtins.js';
import { realClock } from '../host/clock.js';
import { absolutePath } from '../host/files/paths.js';
import { type Steps, runNow } from '../host/steps.js';
import { Scheduler, type SmallJob } from '../host/workers/scheduler.js';
import { resolveLimits } from '../image/limits.js';
import { IconError, attempt, isPassing } from '../support/errors.js';
import { printable } from '../support/printable.js';
import { once } from '../support/once.js';
import { type DecodedSizes, sizesOfDecoded } from './decoded-sizes.js';
import { currentIconCache } from './icon-cache.js';
import { type Job, type Loaders, type OpenerName, stepsOfJob, stepsOfLoader } from './jobs.js';
import type { Sizes } from './sizes.js';

/** A load whose arguments have been checked. Both ways give the same result, or the same error. */
export interface Plan<Result> {
  now(): Result;
  later(options: AbortOptions): Promise<Result>;
}

// A program with only small jobs loads neither the pool nor its worker, which holds all of the codecs again.
const pool = once(() => {
  const { WorkerPool } =
    require('../host/workers/pool/worker-pool.js') as typeof import('../host/workers/pool/worker-pool.js');
  return new WorkerPool(
    async () => (await import('./jobs.worker.js?source')).default,
    (job: Job) => runNow(stepsOfJob(job)),
  );
});
export const scheduler = new Scheduler(realClock);
const snapshots = new WeakMap<ArrayBufferLike, WeakRef<Uint8Array>>();

/** The caller may reuse its buffer at once. Many requests for the same bytes share one copy. */
function snapshotOf(value: Uint8Array): Uint8Array {
  const former = snapshots.get(value.buffer)?.deref();
  if (former && asBuffer(former).equals(value)) return former;
  const copy = value.slice();
  snapshots.set(value.buffer, new WeakRef(copy));
  return copy;
}

/** Only a loader's first argument is ever bytes. */
function keepBytes(args: unknown[]): void {
  if (args[0] instanceof Uint8Array) args[0] = snapshotOf(args[0]);
}

/** A promise starts on this thread, and moves to a worker if its job turns out to be large or untrusted. */
class LoaderPlan<Result> implements Plan<Result>, SmallJob {
  readonly name: Job['name'];
  readonly args: unknown[];
  readonly defaultLimits = resolveLimits();
  readonly iconCache = currentIconCache();

  constructor(name: Job['name'], args: unknown[]) {
    this.name = name;
    this.args = args;
  }

  now(): Result {
    return runNow(stepsOfLoader(this.name, this.args)) as Result;
  }

  later(options: AbortOptions): Promise<Result> {
    keepBytes(this.args);
    return scheduler.run(this, options) as Promise<Result>;
  }

  start(): Steps<unknown> {
    return stepsOfJob(this);
  }

  onWorker(options: AbortOptions): Promise<unknown> {
    const { name, args, defaultLimits, iconCache } = this;
    return pool().run({ name, args, defaultLimits, iconCache, timesForgotten: timesForgotten() }, options);
  }
}

type ResultOf<Loader> = Loader extends (...args: never) => Steps<infer Result> ? Result : never;

export function planOf<Name extends Exclude<keyof Loaders, OpenerName>>(
  name: Name,
  ...args: Parameters<Loaders[Name]>
): Plan<ResultOf<Loaders[Name]>> {
  return new LoaderPlan(name, args);
}

export function planOfSizes<Name extends OpenerName>(
  name: Name,
  ...args: Parameters<Loaders[Name]>
): Plan<Sizes[]> {
  keepBytes(args);
  const plan = new LoaderPlan<unknown>(name, args);
  const now = (): Sizes[] => plan.now() as Sizes[];
  return {
    now,
    async later(options) {
      const decoded = (await scheduler.run(plan, options)) as DecodedSizes[] | undefined;
      return decoded?.map(sizesOfDecoded) ?? now();
    },
  };
}

export function andThen<First, Result>(
  plan: Plan<First>,
  next: (first: First) => Plan<Result>,
): Plan<Result> {
  return {
    now: () => next(plan.now()).now(),
    later: async (options) => next(await plan.later(options)).later(options),
  };
}

/** Follows `plan`, and where that finds no icon, the one that `next` makes. */
export function ifNotFound<Result>(plan: Plan<Result>, next: () => Plan<Result>): Plan<Result> {
  return ifFailed(plan, (error) => {
    if (error.code === 'ICON_NOT_FOUND') return next();
    throw error;
  });
}

/** Follows `plan`, and after an `IconError` the one that `next` makes. A failure that may pass is thrown instead. */
export function ifFailed<Result>(plan: Plan<Result>, next: (error: IconError) => Plan<Result>): Plan<Result> {
  const instead = (error: unknown): Plan<Result> => {
    if (error instanceof IconError && !isPassing(error)) return next(error);
    throw error;
  };
  return {
    now() {
      const result = attempt(() => plan.now());
      return result instanceof IconError ? instead(result).now() : result;
    },
    later: (options) => plan.later(options).catch((error: unknown) => instead(error).later(options)),
  };
}

/**
 * For a subject whose `file` may be a relative path. A promise reads it later, and still in the working folder of
 * the call. Its error spells the path as the caller did.
 */
export function inWorkingFolder<Subject extends object, Result>(
  subject: Subject,
  planFor: (subject: Subject) => Plan<Result>,
): Plan<Result> {
  const { file: given = '' } = subject as { file?: string };
  const file = absolutePath(given);
  if (file === given) return planFor(subject);
  const respelled = (error: unknown): never => {
    if (!(error instanceof IconError)) throw error;
    const message = error.message.replaceAll(printable(file), () => printable(given));
    throw Object.assign(new IconError(error.code, message, { cause: error.cause }), {
      file: error.file?.replace(file, () => given),
    });
  };
  return {
    now: () => planFor(subject).now(),
    later: (options) =>
      planFor({ ...subject, file })
        .later(options)
        .catch(respelled),
  };
}
