// Usage: npm run bench [-- PART...]. Each part runs in a process of its own.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { installApart } from '../test/runner/install-apart.js';
import { finishWine, prepareWine, runUnderWine } from '../test/runner/wine.js';
import { startXvfb } from '../test/runner/xvfb.js';
import { ROOT } from '../test/support/files.js';
import { corpusPath } from './inputs.js';
import { printHead } from './measure.js';

if (!existsSync(corpusPath('.')))
  throw new Error('Set ICONPORT_CORPUS to the files that docs/performance.md lists');
installApart(join(ROOT, 'bench/peers'));
const screen = await startXvfb();
process.env.DISPLAY = screen.display;

function run(script, port = 'generic', ...args) {
  const [argv, env] = [['--expose-gc', `bench/${script}.js`, ...args], { ICONPORT_PORT: port }];
  const { status, output } =
    port === 'msw'
      ? runUnderWine(argv, { env })
      : spawnSync(process.execPath, argv, { cwd: ROOT, env: { ...process.env, ...env }, stdio: 'inherit' });
  if (port === 'msw') process.stdout.write(output);
  if (status !== 0) process.exitCode = 1;
}

const PARTS = {
  cold: () => run('cold', 'gtk'),
  sets: () => run('sets'),
  apps: () => run('apps'),
  svg: () => run('svg'),
  'png-size': () => run('png-size'),
  speed() {
    // That installs node.exe, whose icon is read.
    prepareWine();
    run('speed');
    finishWine();
  },
  handles() {
    const obstacle = prepareWine();
    if (obstacle) throw new Error(`The msw port can't be measured: ${obstacle}`);
    printHead(
      'A decoded 32 px icon to a handle, and freed',
      'port',
      'iconport',
      'direct',
      'ratio',
      'goal',
      'with fromImage',
    );
    for (const port of ['gtk', 'motif', 'msw']) run('handles', port);
    finishWine();
  },
  startup: () => run('startup'),
  scaling: () => run('scaling'),
  memory: () => run('memory'),
  sharpness: () => run('sharpness'),
};
/** These take long, and run only when named. */
const SWEEPS = { 'svg-agreement': () => run('svg-agreement'), 'svg-themes': () => run('svg-themes') };

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
  ({ ...PARTS, ...SWEEPS })[part]();
await screen.stop();
