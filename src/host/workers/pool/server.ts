// The worker's side of a `WorkerPool`.
import type { MessagePort } from 'node:worker_threads';
import { outcomeOf, pixelsIn } from '../outcome.js';
import { type Order, TAKEN } from './protocol.js';

const [COURTESY, LOWEST_PRIORITY] = [10, 19];

/** With every core busy, the app's thread must still come first. Only on Linux has a thread its own priority. */
function yieldToApp(): void {
  if (process.platform !== 'linux') return;
  try {
    const { getPriority, setPriority } = process.getBuiltinModule('node:os');
    setPriority(Math.min(LOWEST_PRIORITY, getPriority() + COURTESY));
  } catch {
    // A sandbox may forbid it.
  }
}

export function servePool(work: (job: never) => unknown): void {
  const threads = process.getBuiltinModule('node:worker_threads');
  const port = threads.parentPort as MessagePort;
  const { seats } = threads.workerData as { seats: Int32Array };
  port.on('message', (orders: Order<never>[]) => {
    for (const { seat, ticket, job } of orders) {
      if (Atomics.compareExchange(seats, seat, ticket, TAKEN) !== ticket) continue;
      const outcome = outcomeOf(() => work(job));
      port.postMessage({ seat, ...outcome }, [...pixelsIn(outcome)]);
    }
  });
  yieldToApp();
  port.postMessage('ready');
}
