// A user's project with the tarball installed, the tools that it is built with, and the files of whole-job.cjs.
import { execFile } from 'node:child_process';
import { chmodSync, copyFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'iconport/codecs';
import { BINARY_PLIST, appImageOf, png } from '../apps/samples.js';
import { SKY_JPEG } from '../renderers/samples.js';
import { installApart } from '../runner/install-apart.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { solid } from '../support/pictures.js';
import { env, packed, run } from './tarball.js';

export const RUNTIMES = {
  'Node 22': ['node22/bin/node'],
  'Node 24': ['node24/bin/node'],
  'Node 26': ['node26/bin/node'],
  Bun: ['@oven/bun-linux-x64-baseline/bin/bun', '--no-install'],
  Deno: ['@deno/linux-x64-glibc/deno', 'run', '--allow-all'],
};

export const toolAt = (path) =>
  join(
    installApart(join(import.meta.dirname, 'tools'), ['--no-bin-links'], (modules) => {
      for (const [program] of Object.values(RUNTIMES)) chmodSync(join(modules, program), 0o755);
    }),
    path,
  );

let installed;

/** Each is a copy of one install. */
export function newProject() {
  if (!installed) {
    installed = scratchFolder();
    scratchFile('package.json', '{ "private": true }', installed);
    run(installed, 'npm', 'install', packed());
  }
  const project = scratchFolder();
  cpSync(installed, project, { recursive: true, verbatimSymlinks: true });
  copyFileSync(join(import.meta.dirname, 'whole-job.cjs'), join(project, 'whole-job.cjs'));
  return project;
}

const GREEN = [0, 128, 0, 255];
const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4">${body}</svg>`;

/** It also serves as `XDG_DATA_HOME`. */
export function jobFolder() {
  const [folder, image] = [scratchFolder(), scratchFolder()];
  scratchFile('.DirIcon', png(GREEN, 256), image);
  const styled = svg(
    '<style>svg>rect{fill:rgb(0 var(--g,128) 0);width:calc(2px*2);clip-path:inset(0)}</style><rect height="4"/>',
  );
  for (const [name, contents] of Object.entries({
    'green.png': png(GREEN),
    'sky.jpg': SKY_JPEG,
    'styled.svg': styled,
    'long.svg': styled + ' '.repeat(50_000),
    'deep.svg': svg('<g>'.repeat(30_000) + '</g>'.repeat(30_000)),
    'endless.svg': svg(
      '<filter id="f"><feTurbulence baseFrequency=".1" numOctaves="2000000000"/></filter><rect width="4" height="4" filter="url(#f)"/>',
    ),
    'A.app/Contents/Info.plist': BINARY_PLIST,
    'A.app/Contents/Resources/AppIcon.icns': encode([solid(16, GREEN), solid(128, GREEN)], 'icns'),
    'zstd.AppImage': appImageOf(image, '-comp', 'zstd'),
    'xz.AppImage': appImageOf(image, '-comp', 'xz'),
    'icons/hicolor/scalable/apps/boat.svg': svg('<rect width="4" height="4" fill="green"/>'),
  }))
    scratchFile(name, contents, folder);
  return folder;
}

const IN_GREEN = 'buffer css plist zstd xz theme themeByPromise svgByPromise long'.split(' ');

export const WHOLE_JOB = {
  port: 'gtk',
  handle: true,
  decoded: 16,
  jpeg: 8,
  appByPromise: 2,
  missingByPromise: 'FILE_NOT_FOUND',
  deep: 'LIMIT_EXCEEDED',
  xpm: 16,
  saved: 'ico',
  ...Object.fromEntries(IN_GREEN.map((name) => [name, GREEN.join()])),
};

/** It never rejects. */
export function runProgram(command, args, { cwd, env: changes }) {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...env, ...changes }, timeout: 120_000 };
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ stdout, stderr, status: error ? (error.code ?? error.signal) : 0 }),
    );
  });
}
