// The main job, from the packed tarball: on each runtime, installed by each package manager, and bundled.
import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { env, packed, run } from './tarball.js';
import { RUNTIMES, toolAt } from './user-project.js';

function expectMainJob(cwd, command, ...args) {
  const { stdout, stderr, status } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 120_000,
  });
  expect({ stdout, stderr, status }).to.deep.equal({ stdout: 'gtk true\n', stderr: '', status: 0 });
}

describe('the main job', function () {
  this.timeout(900_000);
  let tarball, app;

  function newApp() {
    const folder = scratchFolder();
    scratchFile(
      'package.json',
      JSON.stringify({ private: true, dependencies: { iconport: `file:${tarball}` } }),
      folder,
    );
    scratchFile(
      'icons/hicolor/scalable/apps/boat.svg',
      readFileSync(join(ROOT, 'examples/icons/app.svg')),
      folder,
    );
    cpSync(join(ROOT, 'examples/icons'), folder, { recursive: true });
    copyFileSync(join(import.meta.dirname, 'main-job.mjs'), join(folder, 'main.mjs'));
    return folder;
  }

  before(() => {
    tarball = packed();
    app = newApp();
    run(app, 'npm', 'install');
    // Yarn reads none of npm's settings.
    env.YARN_NPM_REGISTRY_SERVER = run(ROOT, 'npm', 'config', 'get', 'registry').trim();
    env.YARN_UNSAFE_HTTP_WHITELIST = new URL(env.YARN_NPM_REGISTRY_SERVER).hostname;
  });

  it('on this Node', () => expectMainJob(app, process.execPath, 'main.mjs'));

  for (const [name, [program, ...flags]] of Object.entries(RUNTIMES))
    it(`on ${name}`, () => expectMainJob(app, toolAt(program), ...flags, 'main.mjs'));

  for (const [format, name] of [
    ['esm', 'bundle.mjs'],
    ['cjs', 'bundle.cjs'],
  ]) {
    it(`bundled and minified as ${format}`, () => {
      const options = { bundle: true, minify: true, platform: 'node', format, logLevel: 'error' };
      buildSync({ ...options, entryPoints: [join(app, 'main.mjs')], outfile: join(app, 'out', name) });
      expectMainJob(app, process.execPath, `out/${name}`);
    });
  }

  it('installed by pnpm', () => {
    const folder = newApp();
    run(folder, process.execPath, toolAt('pnpm/bin/pnpm.cjs'), 'install', '--no-frozen-lockfile');
    expectMainJob(folder, process.execPath, 'main.mjs');
  });

  for (const linker of ['pnp', 'node-modules']) {
    it(`installed by Yarn, with its ${linker} linker`, () => {
      const [folder, yarn] = [newApp(), toolAt('@yarnpkg/cli-dist/bin/yarn.js')];
      scratchFile('.yarnrc.yml', `nodeLinker: ${linker}\n`, folder);
      run(folder, process.execPath, yarn, 'install');
      expectMainJob(folder, process.execPath, yarn, 'node', 'main.mjs');
    });
  }
});
