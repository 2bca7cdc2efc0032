// The decoder's side of a `Sandbox`.
import type { MessagePort } from 'node:worker_threads';
import { reasonOf } from '../../../support/errors.js';
import { type Outcome, outcomeOf, pixelsIn } from '../outcome.js';

/** A fault that is no crash is the decoder's own word on the input. */
export type Answer = Outcome<unknown, { reason: string; isCrash: boolean }>;

export interface Channel {
  port: MessagePort;
  /** One `Stage`. */
  stage: Int32Array;
}

export const Stage = { STARTING: 0, WORKING: 1, ANSWERED: 2 } as const;

/** Defined where the source is run on the calling thread. */
declare const iconportConnect: ((answer: (job: never) => Answer) => void) | undefined;

/** A trap in WebAssembly, or the end of the stack or of memory. */
export function isCrash(error: unknown): boolean {
  return /^R(untime|ange)Error$/.test((error as Error | undefined)?.name ?? '');
}

export function serve(work: (job: never) => unknown): void {
  const answer = (job: never): Answer => {
    const outcome = outcomeOf(() => work(job));
    if (!('fault' in outcome)) return outcome;
    return { fault: { reason: reasonOf(outcome.fault), isCrash: isCrash(outcome.fault) } };
  };
  if (typeof iconportConnect === 'function') {
    // Jest and Vitest run the caller in a realm of its own, whose objects a decoder would not know.
    iconportConnect((job: unknown) => answer((job instanceof Object ? job : structuredClone(job)) as never));
    return;
  }

  const { port, stage } = process.getBuiltinModule('node:worker_threads').workerData as Channel;
  port.on('message', (job: unknown) => {
    Atomics.store(stage, 0, Stage.WORKING);
    const reply = answer(job as never);
    port.postMessage(reply, [...pixelsIn(reply)]);
    Atomics.store(stage, 0, Stage.ANSWERED);
    Atomics.notify(stage, 0);
  });
}
