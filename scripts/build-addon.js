// Builds the Windows addon into prebuilds/: with MSVC on Windows, and with MinGW elsewhere.
// With --if-possible, a missing compiler is a warning.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const isWindows = process.platform === 'win32';
const runs = (command) => spawnSync(command, ['--version']).status === 0;

if (!runs('cmake') || !(isWindows || runs('x86_64-w64-mingw32-g++'))) {
  console.error(
    'The Windows addon was not built. It needs CMake and MinGW (Debian: cmake g++-mingw-w64-x86-64-posix).',
  );
  process.exit(process.argv.includes('--if-possible') ? 0 : 1);
}

const out = join(root, 'build', 'addon');
const cmakeJs = createRequire(import.meta.url).resolve('cmake-js/bin/cmake-js');
const cross = isWindows ? [] : [`--CDCMAKE_TOOLCHAIN_FILE=${join(root, 'native', 'mingw-x64.cmake')}`];
const { status, stdout, stderr } = spawnSync(process.execPath, [cmakeJs, 'compile', '--out', out, ...cross], {
  cwd: root,
  encoding: 'utf8',
});
// Standard output stays clean for `npm pack --json`.
if (status !== 0 || /warning:/.test(stderr)) console.error(stdout, stderr);
if (status !== 0) process.exit(1);

const folder = join(root, 'prebuilds', `win32-${isWindows ? process.arch : 'x64'}`);
mkdirSync(folder, { recursive: true });
copyFileSync(join(out, 'Release', 'iconport.node'), join(folder, 'iconport.node'));
