import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildAddon } from '../runner/wine.js';
import { ROOT, scratchFolder } from '../support/files.js';

// Without what `npm run` leaves in the environment about this project.
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(key)),
);
Object.assign(env, {
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  YARN_ENABLE_TELEMETRY: '0',
  YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
});

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

let tarball;

/** What `npm pack` makes. It is made once. */
export function packed() {
  if (!tarball) {
    const folder = scratchFolder();
    buildAddon();
    // The build is fresh, and another would delete dist/ under the tests that run beside these.
    run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
    tarball = join(folder, readdirSync(folder)[0]);
  }
  return tarball;
}
