import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { installApart } from '../runner/install-apart.js';
import { appWith } from '../support/app.js';
import { ROOT } from '../support/files.js';

/** A user's project with the real ffi-napi, on its own prebuilt binary, and the real node-gtk, built from source. */
export function appWithClients() {
  const modules = installApart(join(ROOT, 'test/clients/tools'), [], (folder) => {
    const env = { ...process.env, npm_config_build_from_source: 'true', JOBS: 'max' };
    execFileSync('npm', ['run', 'install'], {
      cwd: join(folder, 'node-gtk'),
      env,
      stdio: 'pipe',
      maxBuffer: 2 ** 28,
    });
  });
  const cwd = appWith(
    Object.fromEntries(['ffi-napi', 'node-gtk'].map((name) => [name, join(modules, name)])),
  );
  // iconport is only linked in, so it needs to be told where its peer is.
  return { cwd, env: { NODE_PATH: modules } };
}
