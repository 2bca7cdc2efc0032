// Compiling addons, and running what they open.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { ROOT, scratchFolder } from '../support/files.js';
import { iconsByXprop } from '../support/screen.js';

export const MINGW = 'x86_64-w64-mingw32-g++-posix';
export const EXCEPTIONS = ['-DNAPI_CPP_EXCEPTIONS'];
export const NO_EXCEPTIONS = ['-fno-exceptions', '-DNAPI_DISABLE_CPP_EXCEPTIONS'];

const NODE_API = join(ROOT, 'node_modules/node-api-headers');
const FLAGS = [
  ...'-std=c++17 -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion'.split(' '),
  '-DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
  ...['-isystem', join(ROOT, 'node_modules/node-addon-api'), '-isystem', join(NODE_API, 'include')],
];
const run = (command, args) => promisify(execFile)(command, args, { timeout: 240_000 });

/** Any warning is a failure. */
export const compile = (compiler, args, include = join(ROOT, 'native/include')) =>
  run(compiler, [...FLAGS, '-I', include, ...args]);

/** Builds an addon of a project that has installed iconport, for Windows. */
export async function crossCompile(project, source, name) {
  const [library, addon] = [join(scratchFolder(), 'node.a'), join(project, `build/Release/${name}.node`)];
  mkdirSync(dirname(addon), { recursive: true });
  await run('x86_64-w64-mingw32-dlltool', ['-d', join(NODE_API, 'def/node_api.def'), '-l', library]);
  const args = [...EXCEPTIONS, '-shared', '-static', '-o', addon, join(project, source), library];
  await compile(MINGW, args, join(project, 'node_modules/iconport/native/include'));
}

/** Runs a program until xprop reads an icon from its window, and gives each size. */
export async function iconsOfProgram(cwd, args, title) {
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
  const ended = once(child, 'exit');
  let images = [];
  for (let left = 600; left > 0 && images.length === 0 && child.exitCode === null; left--) {
    await setTimeout(100);
    try {
      images = iconsByXprop('-name', title);
    } catch {
      // The window isn't there yet.
    }
  }
  child.kill('SIGKILL');
  expect(await ended, 'how the program ended').to.deep.equal([null, 'SIGKILL']);
  return images;
}
