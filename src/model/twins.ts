// A factory and its promise are made from one plan, so they can't come to differ.
import { type AbortOptions, checkSignal } from '../host/abort.js';
import type { Plan } from '../sources/plan.js';
import { IconError, isPassing, reasonOf } from '../support/errors.js';

type Planner<Result> = (subject: never, options: never) => Plan<Result>;

/** The promise for each of `Factories`: the same arguments, and a `signal` among the options. */
export type Promises<Factories> = {
  readonly [Name in keyof Factories]: Factories[Name] extends (
    subject: infer Subject,
    options?: infer Options,
  ) => infer Made
    ? (subject: Subject, options?: Options & AbortOptions) => Promise<Made>
    : never;
};

type Factories<Planners extends Record<string, Planner<unknown>>, Made> = {
  [Name in keyof Planners]: (
    subject: Parameters<Planners[Name]>[0],
    options?: Parameters<Planners[Name]>[1],
  ) => Made;
};

/** A part of iconport that loads late may meet a bad moment too, and Node's loader then throws its own error. */
function refuse(error: unknown): never {
  if (error instanceof IconError || !isPassing(error)) throw error;
  throw new IconError('READ_FAILED', `a file can't be read now (${reasonOf(error)})`, { cause: error });
}

/** `start` comes first, so that a file's failure doesn't hide the port's. */
export function twinsOf<Result, Made, Planners extends Record<string, Planner<Result>>>(
  start: () => void,
  make: (result: Result) => Made,
  planners: Planners,
): Factories<Planners, Made> & { promises: Promises<Factories<Planners, Made>> } {
  const factories: Record<string, unknown> = {};
  const promises: Record<string, unknown> = {};
  for (const [name, planner] of Object.entries(planners)) {
    const plan = (subject: unknown, options: unknown): Plan<Result> => {
      start();
      return planner(subject as never, options as never);
    };
    factories[name] = (subject: unknown, options: unknown = {}): Made => {
      try {
        return make(plan(subject, options).now());
      } catch (error) {
        return refuse(error);
      }
    };
    // Not an async function, which would hold each waiting request's plan for the collector to copy.
    promises[name] = (subject: unknown, options: AbortOptions = {}): Promise<Made> => {
      try {
        const planned = plan(subject, options);
        checkSignal(options.signal);
        return planned.later({ signal: options.signal }).then(make, refuse);
      } catch (error) {
        return Promise.resolve(error).then(refuse);
      }
    };
  }
  return { ...factories, promises: Object.freeze(promises) } as never;
}
