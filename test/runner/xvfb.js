import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { runs } from '../support/tools.js';

export const hasXvfb = () => runs('Xvfb', '-help');

/** Starts an X server of our own, on a free display. */
export async function startXvfb(depth = 24, ...flags) {
  const args = [
    '-displayfd',
    '3',
    '-nolisten',
    'tcp',
    '-noreset',
    '-screen',
    '0',
    `1280x1024x${depth}`,
    ...flags,
  ];
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  const ended = once(server, 'exit');
  const kill = () => server.kill();
  process.once('exit', kill);
  const patience = setTimeout(() => server.kill('SIGKILL'), 60_000);
  const [number] = await Promise.race([once(server.stdio[3], 'data'), ended.then(() => [])]);
  clearTimeout(patience);
  if (!number) throw new Error('Xvfb did not start');
  return {
    display: `:${String(number).trim()}`,
    pid: server.pid,
    async stop() {
      process.off('exit', kill);
      kill();
      await ended;
    },
  };
}
