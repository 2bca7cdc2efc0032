// The shell may wait for a disk, a network or another program's icon handler.
import { WorkerPool } from '../../src/host/workers/pool/worker-pool.js';
import type { Frame } from '../../src/image/image.js';
import type { StockName } from '../../src/sources/options.js';
import { once } from '../../src/support/once.js';
import { runShellJob } from './shell.js';

const pool = once(
  () => new WorkerPool(async () => (await import('./shell.worker.js?source')).default, runShellJob),
);

export function fileIconAsync(file: string | number, side: number): Promise<Frame> {
  return pool().run({ file, side }) as Promise<Frame>;
}

export function fileIconIndexAsync(file: string): Promise<number> {
  return pool().run({ indexOf: file }) as Promise<number>;
}

export function stockIconAsync(stock: StockName, side: number): Promise<Frame> {
  return pool().run({ stock, side }) as Promise<Frame>;
}

export function typeIconAsync(type: string, side: number): Promise<Frame> {
  return pool().run({ type, side }) as Promise<Frame>;
}
