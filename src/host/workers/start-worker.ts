import type { Worker, WorkerOptions } from 'node:worker_threads';
import { runtimeRequire } from '../optional.js';
import { origin } from '../origin.js';

/** Yarn's Plug'n'Play keeps packages in archives, which a thread can read only once it has Yarn's hooks. */
function yarnPrologue(): string {
  if (!process.versions.pnp) return '';
  const hooks = JSON.stringify(runtimeRequire().resolve('pnpapi'));
  return `process.versions.pnp || process.getBuiltinModule('node:module').createRequire(${hooks})(${hooks}).setup();`;
}

/**
 * Starts a `*.worker.ts` file that was imported with `?source`. The build makes that a string, which survives
 * the user's bundler where a file of its own would be left behind.
 */
export function startWorker(source: string, options: WorkerOptions): Worker {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const given = "process.getBuiltinModule('node:worker_threads').workerData.iconportOrigin";
  const workerData = { ...(options.workerData as object | undefined), iconportOrigin: origin() };
  return new Worker(`${yarnPrologue()}(function (iconportOrigin) {${source}\n})(${given})`, {
    ...options,
    workerData,
    eval: true,
  });
}
