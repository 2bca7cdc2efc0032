// Usage: npm run fuzz [-- INPUTS [FIRST]]. The only good outcomes are a picture and an IconError, within a second.
import { decode } from 'iconport/codecs';
import { Icon } from 'iconport/generic';
import { mutation } from './mutate.js';

const [inputs = 1_000_000, first = 0] = process.argv.slice(2).map(Number);
const outcomes = {};
let slowest = 0;

function outcomeOf(bytes, number) {
  try {
    const frames = number % 8 ? decode(bytes) : [Icon.fromBuffer(bytes, { size: 16 }).toImage()];
    const isSound = ({ width, height, data }) =>
      width > 0 && height > 0 && Math.max(width, height) <= 8192 && data.length === width * height * 4;
    return frames.length > 0 && frames.every(isSound) ? 'picture' : 'FAULT: a wrong frame';
  } catch (error) {
    return error.name === 'IconError' ? error.code : `FAULT: ${error.stack}`;
  }
}

for (let number = first; number < first + inputs; number++) {
  const bytes = mutation(number);
  // Processor time, which a busy machine doesn't stretch.
  const start = process.cpuUsage();
  let outcome = outcomeOf(bytes, number);
  const { user, system } = process.cpuUsage(start);
  slowest = Math.max(slowest, (user + system) / 1000);
  if (user + system > 1e6) outcome = 'FAULT: over a second';
  if (outcome.startsWith('FAULT')) {
    if (!outcomes[outcome]) console.error(`input ${number}: ${outcome}`);
    process.exitCode = 1;
  }
  outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
}
console.log(JSON.stringify({ ...outcomes, slowestMs: Math.round(slowest) }));
