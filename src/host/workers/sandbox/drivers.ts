// The places where a `Sandbox` can run its decoder.
import { systemCodeOf } from '../../../support/errors.js';
import { now } from '../../clock.js';
import { type Answer, type Channel, Stage } from './server.js';
import { origin } from '../../origin.js';
import { startWorker } from '../start-worker.js';

export interface Runner {
  /** Gives nothing if the time runs out. Throws if the runner turns out never to have started. */
  run(job: unknown, milliseconds: number): Answer | undefined;
  stop(): void;
}

export interface SandboxDriver {
  name: string;
  /** Declines by throwing. */
  create(source: string): Runner;
}

const HEAP_MEGABYTES = 512;
/** What it takes to find packages and fonts. `NODE_OPTIONS` would run the program's preloads in the worker. */
const SHARED_VARIABLES = 'NODE_PATH HOME XDG_DATA_HOME XDG_DATA_DIRS SystemRoot LOCALAPPDATA'.split(' ');

export const workerThread: SandboxDriver = {
  name: 'a worker thread',
  create(source) {
    const { MessageChannel, receiveMessageOnPort } = process.getBuiltinModule('node:worker_threads');
    const stage = new Int32Array(new SharedArrayBuffer(4));
    const { port1: port, port2 } = new MessageChannel();
    const worker = startWorker(source, {
      execArgv: [],
      env: Object.fromEntries(SHARED_VARIABLES.map((name) => [name, process.env[name] ?? ''])),
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
      workerData: { port: port2, stage } satisfies Channel,
      transferList: [port2],
    });
    // A worker that dies gives no answer, and `run` reports that.
    worker.on('error', () => undefined).unref();
    return {
      run(job, milliseconds) {
        const deadline = now() + milliseconds;
        Atomics.store(stage, 0, Stage.STARTING);
        port.postMessage(job);
        let reached;
        while ((reached = Atomics.load(stage, 0)) !== Stage.ANSWERED && now() < deadline)
          Atomics.wait(stage, 0, reached, deadline - now());
        if (reached === Stage.STARTING) throw new Error('it never started');
        return receiveMessageOnPort(port)?.message as Answer | undefined;
      },
      stop: () => void worker.terminate(),
    };
  },
};

/** A time limit and a trap work as in a worker, but the heap has no cap of its own. */
export const callingThread: SandboxDriver = {
  name: 'the calling thread',
  create(source) {
    const vm = process.getBuiltinModule('node:vm');
    let answer: (job: unknown) => Answer;
    const load = vm.compileFunction(source, ['iconportOrigin', 'iconportConnect']) as (
      ...args: unknown[]
    ) => void;
    load(origin(), (served: typeof answer) => (answer = served));
    const [script, context] = [new vm.Script('work()'), vm.createContext()];
    return {
      run(job, timeout) {
        context.work = () => answer(job);
        try {
          return script.runInContext(context, { timeout }) as Answer;
        } catch (error) {
          if (systemCodeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
          throw error;
        } finally {
          context.work = undefined;
        }
      },
      stop: () => undefined,
    };
  },
};
