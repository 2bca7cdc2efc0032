// The routes of docs/shipping.md. Each program runs in a folder of its own, once the project that built it is gone.
import { copyFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { rollup } from 'rollup';
import { NODE_EXE, prepareWine, runUnderWine, windowsPath } from '../runner/wine.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { run } from './tarball.js';
import { RUNTIMES, WHOLE_JOB, jobFolder, newProject, runProgram, toolAt } from './user-project.js';

const PROGRAM = `
  import * as iconport from 'iconport';
  import * as codecs from 'iconport/codecs';
  import wholeJob from './whole-job.cjs';
  const fs = process.getBuiltinModule('node:fs');
  const { JOB_FOLDER, JOB_FILE } = process.env;
  // Only a pool that has started a worker keeps the promises off this thread.
  const threads = process.getBuiltinModule('node:worker_threads');
  let answers = 0;
  threads.Worker = class extends threads.Worker {
    constructor(...args) { super(...args); this.on('message', () => answers++); }
  };
  if (JOB_FILE) iconport.Icon.load(JOB_FILE).catch((error) => console.log(error.code));
  else wholeJob({ iconport, codecs, fs }, JOB_FOLDER).then((outcomes) =>
    console.log(JSON.stringify({ ...outcomes, hasWorkers: answers > 1 })));`;

const tool = (name) => createRequire(toolAt('x'))(name);

function withEsbuild(entry, out, format = 'cjs') {
  const outfile = join(out, format === 'cjs' ? 'app.cjs' : 'app.mjs');
  const options = { bundle: true, minify: true, platform: 'node', format, logLevel: 'error' };
  buildSync({ ...options, entryPoints: [entry], outfile });
  return outfile;
}

const withWebpack = (name, mode) => async (entry, out) => {
  const output = { path: out, filename: 'app.cjs' };
  const stats = await promisify(tool(name))({
    mode,
    target: 'node',
    entry,
    output,
    context: join(entry, '..'),
  });
  const { errors, warnings } = stats.toJson();
  expect([...errors, ...warnings].map(({ message }) => message)).to.deep.equal([]);
  return join(out, 'app.cjs');
};

function asSingleExecutable(entry, program, runNode) {
  const folder = join(entry, '..');
  const settings = { main: basename(withEsbuild(entry, folder)), output: 'app.blob' };
  scratchFile('sea.json', JSON.stringify({ ...settings, disableExperimentalSEAWarning: true }), folder);
  runNode(folder, '--experimental-sea-config', 'sea.json');
  const fuse = '--sentinel-fuse=NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';
  run(folder, process.execPath, toolAt('postject/dist/cli.js'), program, 'NODE_SEA_BLOB', 'app.blob', fuse);
  return program;
}

/** Each builds `entry` into the folder `out`, and gives the file to run. */
const ROUTES = {
  'esbuild, as CommonJS': withEsbuild,
  'esbuild, as an ES module': (entry, out) => withEsbuild(entry, out, 'esm'),
  webpack: withWebpack('webpack', 'production'),
  'an older webpack, for development': withWebpack('webpack-older', 'development'),
  async Rollup(input, out) {
    const plugins = [
      tool('@rollup/plugin-node-resolve').nodeResolve({ exportConditions: ['node'] }),
      tool('@rollup/plugin-commonjs')(),
    ];
    const bundle = await rollup({
      input,
      plugins,
      onwarn: ({ code }) => expect(code).to.equal('CIRCULAR_DEPENDENCY'),
    });
    await bundle.write({ file: join(out, 'app.mjs') });
    return join(out, 'app.mjs');
  },
  Vite(entry, outDir) {
    const build = { ssr: entry, outDir, rollupOptions: { output: { entryFileNames: 'app.mjs' } } };
    const folder = join(entry, '..');
    scratchFile(
      'vite.config.mjs',
      `export default ${JSON.stringify({ build, ssr: { noExternal: true } })}`,
      folder,
    );
    run(folder, process.execPath, toolAt('vite/bin/vite.js'), 'build');
    return join(outDir, 'app.mjs');
  },
  'a Node single executable'(entry, out) {
    const node = toolAt(RUNTIMES['Node 24'][0]);
    copyFileSync(node, join(out, 'app'));
    return asSingleExecutable(entry, join(out, 'app'), (folder, ...args) => run(folder, node, ...args));
  },
  'a compiled Bun program'(entry, out) {
    run(
      join(entry, '..'),
      toolAt(RUNTIMES.Bun[0]),
      'build',
      '--compile',
      entry,
      '--outfile',
      join(out, 'app'),
    );
    return join(out, 'app');
  },
};

describe('a shipped app', function () {
  this.timeout(900_000);
  let files, hostile;

  before(() => {
    expect(prepareWine()).to.equal(undefined);
    files = jobFolder();
    hostile = scratchFolder();
    for (const name of ['iconport', 'koffi', 'saxes', '@takumi-rs/wasm', 'plist', 'zstddec']) {
      scratchFile(`node_modules/${name}/package.json`, '{}', hostile);
      scratchFile(`node_modules/${name}/index.js`, "console.log('the working folder ran')", hostile);
    }
  });

  /** `modules` is whether `node_modules` is shipped. */
  async function ship(route, { vendorFor, modules }) {
    const [project, out] = [newProject(), scratchFolder()];
    if (vendorFor) run(project, 'node_modules/.bin/iconport', 'vendor', 'vendor.mjs', '--for', vendorFor);
    const source = (vendorFor ? "import './vendor.mjs';" : '') + PROGRAM;
    const program = await route(scratchFile('main.mjs', source, project), out);
    if (modules) renameSync(join(project, 'node_modules'), join(out, 'node_modules'));
    rmSync(project, { recursive: true });
    return program;
  }

  function start(program, changes) {
    const [command, ...args] = /js$/.test(program) ? [process.execPath, program] : [program];
    const env = { JOB_FOLDER: files, XDG_DATA_HOME: files, XDG_CACHE_HOME: scratchFolder(), ...changes };
    return runProgram(command, args, { cwd: hostile, env });
  }

  async function outcomesOf(program) {
    const { stdout, stderr, status } = await start(program);
    expect({ stderr, status }).to.deep.equal({ stderr: '', status: 0 });
    return JSON.parse(stdout);
  }

  const overruns = [];
  for (const [name, route] of Object.entries(ROUTES)) {
    it(`runs alone with the vendor module, by ${name}`, async () => {
      const program = await ship(route, { vendorFor: 'linux-x64' });
      expect(await outcomesOf(program)).to.deep.equal({ ...WHOLE_JOB, hasWorkers: true });
      // The limit is 20 seconds, so these run beside the later tests.
      if (!/js$/.test(program)) overruns.push(start(program, { JOB_FILE: join(files, 'endless.svg') }));
    });

    it(`runs with node_modules beside it, by ${name}`, async () => {
      const program = await ship(route, { modules: true });
      expect(await outcomesOf(program)).to.deep.equal({ ...WHOLE_JOB, hasWorkers: true });
    });
  }

  for (const name of ['esbuild, as an ES module', 'a Node single executable', 'a compiled Bun program']) {
    it(`names vendor where it has neither, and loads nothing from the working folder, by ${name}`, async () => {
      const outcomes = await outcomesOf(await ship(ROUTES[name], {}));
      expect(outcomes).to.include({ port: 'generic', buffer: WHOLE_JOB.buffer });
      for (const job of ['css', 'plist', 'zstd', 'svgByPromise'])
        expect(outcomes[job])
          .to.match(/^MISSING_DEPENDENCY: .*npx iconport vendor/)
          .and.not.include('npm install');
    });
  }

  it('runs alone as a Windows single executable, under Wine', async () => {
    const route = (entry, out) => {
      copyFileSync(NODE_EXE, join(out, 'app.exe'));
      return asSingleExecutable(entry, join(out, 'app.exe'), (cwd, ...args) => runUnderWine(args, { cwd }));
    };
    const program = await ship(route, { vendorFor: 'win32-x64' });
    const env = { JOB_FOLDER: windowsPath(files), XDG_DATA_HOME: windowsPath(files), NODE_PATH: '' };
    const { output } = runUnderWine([], { program, cwd: hostile, env });
    expect(JSON.parse(output)).to.deep.equal({ ...WHOLE_JOB, port: 'msw', hasWorkers: true });
  });

  it("keeps the renderer's time limit in the single executables", async () => {
    expect(overruns).to.have.lengthOf(2);
    for (const outcome of await Promise.all(overruns))
      expect(outcome).to.deep.equal({ stdout: 'LIMIT_EXCEEDED\n', stderr: '', status: 0 });
  });
});
