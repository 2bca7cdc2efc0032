// Usage: node memory.js CYCLES disposed|forgotten SERVER_PID, on the port that ICONPORT_PORT forces.
import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { Icon, port } from 'iconport';
import { gradient } from '../test/support/pictures.js';
import { printRow, verdict } from './measure.js';

const [cycles, ending, server] = process.argv.slice(2);
const megabytesOf = (pid) => /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;
const image = gradient(32, 32);

// Garbage is never collected by hand: forgotten icons have to go by themselves.
const samples = [];
for (let cycle = 1; cycle <= cycles; cycle++) {
  const icon = Icon.fromImage(image);
  if (port.name === 'gtk') icon.getPixbuf();
  else icon.getPixmap();
  if (ending === 'disposed') icon.dispose();
  if (cycle % 100 > 0) continue;
  await setImmediate();
  samples.push([megabytesOf('self'), megabytesOf(server)]);
}

const fifth = samples.length / 5;
function peaks(which) {
  const [early, late] = [samples.slice(fifth, 2 * fifth), samples.slice(-fifth)].map((part) =>
    Math.max(...part.map((sample) => sample[which])),
  );
  return verdict(`${early.toFixed(0)} → ${late.toFixed(0)}`, late <= early * 1.1);
}
printRow(port.name, cycles, ending, peaks(0), port.name === 'motif' ? peaks(1) : '');
