// The calling thread's side of takumi.worker.ts.
import { corrupt } from '../../codecs/errors.js';
import { callingThread, workerThread } from '../../host/workers/sandbox/drivers.js';
import { Sandbox } from '../../host/workers/sandbox/sandbox.js';
import { once } from '../../support/once.js';
import type { PrepareJob, Prepared } from '../svg/prepare/prepared.js';
import type { DrawJob } from './engine.js';
import { compileTakumi } from './library.js';
import source from './takumi.worker.js?source';

const PATIENCE_SECONDS = 20;
/** WebAssembly's memory never shrinks, so the decoder is let go after a picture larger than this. */
const MOST_PIXELS_TO_STAY = 2048 * 2048;

// A worker takes longer to start than a few icons take to draw, and after that it is the faster by a little. So the
// first jobs stay on the calling thread, while they are too small to need the cap on a worker's heap.
const NEAR = { jobs: 200, bytes: 32_768, pixels: 512 * 512 };
/** What can make a short SVG into a large tree. */
const GROWS = /<!ENTITY|[<:]use\b|foreignObject/;

let nearJobs = 0;
let sandbox: Sandbox | undefined;
let isOnWorker = false;
let hasCode = false;

const compiled = once(compileTakumi);

/** Only in Node itself is a time limit on the calling thread known to stop WebAssembly, and compiled code to pass. */
const isNode = (): boolean => !['bun', 'deno', 'electron'].some((name) => name in process.versions);

function sandboxFor(isSmall: boolean): Sandbox {
  if (!isOnWorker && !(isSmall && isNode() && nearJobs++ < NEAR.jobs))
    [sandbox, isOnWorker, hasCode] = [undefined, true, false];
  const drivers = isOnWorker ? [workerThread, callingThread] : [callingThread, workerThread];
  return (sandbox ??= new Sandbox({ source, drivers, patienceSeconds: PATIENCE_SECONDS }));
}

const refusalOf = (format: string) => (reason: string) =>
  corrupt(`the ${format} can't be decoded (${reason})`);

export function prepareSvg(job: PrepareJob): Prepared {
  const isSmall = job.text.length <= NEAR.bytes && !GROWS.test(job.text);
  return sandboxFor(isSmall).run('SVG', job, refusalOf('SVG')) as Prepared;
}

export function drawPixels(job: DrawJob): Uint8Array {
  const { format, width, height } = job;
  const place = sandboxFor(job.file.length <= NEAR.bytes && width * height <= NEAR.pixels);
  // Posting a view would copy all the memory behind it.
  const file = job.file.buffer.byteLength > job.file.length ? new Uint8Array(job.file) : job.file;
  // Threads that share the module share its machine code. Sending it has a cost, so that is done once.
  const code = !hasCode && isNode() ? compiled() : undefined;
  hasCode = true;
  try {
    return (place.run(format, { ...job, file, compiled: code }, refusalOf(format)) as { data: Uint8Array })
      .data;
  } finally {
    if (width * height > MOST_PIXELS_TO_STAY) {
      place.stop();
      hasCode = false;
    }
  }
}
