const WARM_UP_MS = 300;
const BATCH_MS = 20;
const ROUNDS = 21;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function timeBatch(job, calls) {
  const start = performance.now();
  for (let i = 0; i < calls; i++) {
    const result = job();
    if (result instanceof Promise) await result;
  }
  return (performance.now() - start) / calls;
}

/** The median milliseconds of each job. They take turns, so that a busy moment hits them alike. */
export async function race(jobs, rounds = ROUNDS) {
  const runners = [];
  for (const [name, job] of Object.entries(jobs)) {
    let calls = 1;
    for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) {
      calls = Math.ceil(BATCH_MS / (await timeBatch(job, calls)));
    }
    runners.push({ name, job, calls, times: [] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { job, calls, times } of runners) times.push(await timeBatch(job, calls));
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)]));
}

export function formatTime(ms) {
  const [value, unit] = ms < 0.1 ? [ms * 1000, 'µs'] : [ms, 'ms'];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(title, ...columns) {
  console.log(`\n${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}

export function verdict(goal, holds) {
  if (!holds) process.exitCode = 1;
  return `${goal}: ${holds ? 'met' : 'MISSED'}`;
}

/** Races `ours` against the peers, and prints how many times faster it is than the fastest of them. */
export async function compare(job, ours, peers, goal) {
  const { iconport, ...others } = await race({ iconport: ours, ...peers });
  const ratio = Math.min(...Object.values(others)) / iconport;
  const peerTimes = Object.entries(others).map(([name, time]) => `${name} ${formatTime(time)}`);
  printRow(
    job,
    formatTime(iconport),
    peerTimes.join(', '),
    `${Number(ratio.toPrecision(3))}×`,
    goal ? verdict(`${goal}×`, ratio >= goal) : '',
  );
}
