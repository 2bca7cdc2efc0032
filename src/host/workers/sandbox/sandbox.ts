import { IconError, reasonOf } from '../../../support/errors.js';
import { checkDescriptors } from '../../optional.js';
import { unpackError } from '../outcome.js';
import { type Runner, type SandboxDriver, callingThread, workerThread } from './drivers.js';
import type { Answer } from './server.js';

/** A worker and a time limit each need an event loop. Node aborts the process if it can't make the one for a time limit. */
const DESCRIPTORS_OF_A_LOOP = 8;

export interface SandboxOptions {
  /** A worker file that calls `serve`, imported with `?source`. */
  source: string;
  patienceSeconds: number;
  /** Best first. Default: a worker thread, or the calling thread where workers are forbidden. */
  drivers?: readonly SandboxDriver[];
}

/** WebAssembly reports the end of its stack as a wrong address. */
const causeOf = (reason: string): string =>
  /out of bounds|call stack/i.test(reason)
    ? `${reason}: its parts may be nested or linked too deeply`
    : reason;

/** Runs another project's decoder and waits for it, so that its crash or endless loop is only an error. */
export class Sandbox {
  readonly #options: SandboxOptions;
  #runner: Runner | undefined;

  constructor(options: SandboxOptions) {
    this.#options = options;
  }

  /** `format` is for messages. `refusal` makes the error for input that the decoder turns down. */
  run(format: string, job: unknown, refusal: (reason: string) => IconError): unknown {
    checkDescriptors(DESCRIPTORS_OF_A_LOOP);
    const answer = this.#ask(format, job);
    if (answer && 'result' in answer) return answer.result;
    if (answer && 'refusal' in answer) throw unpackError(answer.refusal);
    if (answer && !answer.fault.isCrash) throw refusal(answer.fault.reason);
    this.stop();
    throw answer
      ? new IconError(
          'UNSUPPORTED_FORMAT',
          `the decoder fails on this ${format} (${causeOf(answer.fault.reason)})`,
        )
      : new IconError(
          'LIMIT_EXCEEDED',
          `the ${format} was not decoded within the limit of ${this.#options.patienceSeconds} seconds`,
        );
  }

  /** Gives the decoder's memory back. The next job starts it again. */
  stop(): void {
    this.#runner?.stop();
    this.#runner = undefined;
  }

  #ask(format: string, job: unknown): Answer | undefined {
    const { source, patienceSeconds, drivers = [workerThread, callingThread] } = this.#options;
    const reasons: string[] = [];
    for (const driver of drivers) {
      try {
        return (this.#runner ??= driver.create(source)).run(job, patienceSeconds * 1000);
      } catch (error) {
        this.stop();
        reasons.push(`${driver.name}: ${reasonOf(error)}`);
      }
    }
    throw new IconError('UNSUPPORTED', `the ${format} decoder has nowhere to run (${reasons.join('; ')})`);
  }
}
