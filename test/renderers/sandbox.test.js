import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { INSTALLS } from '../../lib/src/host/optional.js';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { runNode, runScript } from '../support/process.js';
import { square, svg } from './svg-cases.js';

const SCRIPT = 'test/renderers/draw-each.js';
const ALL_DRAWN = '30,144,200 30,144,200 30,144,200 CORRUPT 30,144,200\n';
const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';
const NO_WORKERS = [PERMISSION, '--allow-fs-read=*', '--no-warnings'];

const ENDLESS = svg(
  `<filter id="f"><feTurbulence baseFrequency=".1" numOctaves="2000000000"/></filter>${square('filter="url(#f)"')}`,
);
/** It overflows the renderer's stack. The step before the renderer would refuse it. */
const TRAP = svg('<g>'.repeat(30_000));

describe('the decoders run', function () {
  this.timeout(60_000);

  it('from a worker that is evaluated, and let the process end', () => {
    const start = `new (require('worker_threads').Worker)("import('./${SCRIPT}')", { eval: true })`;
    expect(runNode(['-e', start])).to.include({ stdout: ALL_DRAWN, stderr: '', status: 0 });
  });

  it('on the calling thread, where workers are forbidden', () => {
    expect(runNode([...NO_WORKERS, SCRIPT])).to.include({ stdout: ALL_DRAWN, stderr: '' });
  });

  it('with no worker for a few small icons, and with one for many', () => {
    const { stdout } = runScript(`
      import { decode } from 'iconport/codecs';
      let workers = 0;
      process.on('worker', () => workers++);
      for (const count of [20, 200]) {
        for (let i = 0; i < count; i++) decode(Buffer.from('<svg width="1" height="1"/>'));
        await new Promise(setImmediate);
        console.log(workers);
      }`);
    expect(stdout).to.equal('0\n1\n');
  });

  it("without the program's preloads", () => {
    const preload = scratchFile('a.cjs', "if (!require('worker_threads').isMainThread) process.exit(1)");
    const { stdout } = runNode([SCRIPT], {
      env: { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` },
      timeout: 15_000,
    });
    expect(stdout).to.equal(ALL_DRAWN);
  });

  for (const [place, flags] of [
    ['in a worker', []],
    ['on the calling thread', NO_WORKERS],
  ]) {
    it(`again after an endless loop and a crash, ${place}`, () => {
      const source = `
        import { Sandbox } from './lib/src/host/workers/sandbox/sandbox.js';
        import source from './lib/src/renderers/takumi/takumi.worker.js';
        const sandbox = new Sandbox({ source, patienceSeconds: 4 });
        for (const text of ${JSON.stringify([ENDLESS, TRAP, svg(square('fill="red"'))])}) {
          const job = { format: 'SVG', file: new TextEncoder().encode(text), width: 32, height: 32 };
          try { console.log(sandbox.run('SVG', job, Error).data[0]); } catch (error) { console.log(error.code); }
        }`;
      const { stdout } = runNode([...flags, '--input-type=module', '-'], { input: source });
      expect(stdout).to.equal('LIMIT_EXCEEDED\nUNSUPPORTED_FORMAT\n255\n');
    });
  }
});

describe("a decoder that won't load", () => {
  function outcomesWith(packages) {
    const app = scratchFolder();
    for (const file of ['dist', 'package.json', SCRIPT])
      cpSync(join(ROOT, file), join(app, file), { recursive: true });
    for (const [name, source] of Object.entries(packages))
      scratchFile(`node_modules/${name}/index.js`, source, app);
    return runNode([SCRIPT], { cwd: app }).stdout;
  }

  it('is MISSING_DEPENDENCY, and says to install it only if it is absent', () => {
    for (const [packages, isAbsent] of [
      [{}, true],
      [{ saxes: 'not JavaScript', '@takumi-rs/wasm': 'throw new RangeError("broken")' }, false],
    ]) {
      const outcomes = outcomesWith(packages);
      expect(outcomes.match(/MISSING_DEPENDENCY: (SVG|WebP) needs the package/g)).to.have.lengthOf(5);
      expect(outcomes).to.not.include('CORRUPT');
      expect(outcomes.includes('npm install @takumi-rs/wasm@'), outcomes).to.equal(isAbsent);
    }
  });

  it('names --jitless, and no install, where that is why', () => {
    expect(runNode(['--jitless', SCRIPT]).stdout)
      .to.match(/MISSING_DEPENDENCY: SVG .*without --jitless/)
      .and.not.include('npm install');
  });

  it('is not needed for a PNG, whatever its profile', () => {
    const { stdout } = runScript(`
      import threads from 'node:worker_threads';
      import vm from 'node:vm';
      import { P3_COLUMNS, SRGB_CURVE, iccp, pngIn, profileOf } from './test/renderers/samples.js';
      import { entryOf } from './test/renderers/themes.js';
      threads.Worker = vm.compileFunction = undefined;
      console.log(entryOf(pngIn(iccp(profileOf(P3_COLUMNS, SRGB_CURVE)), [234, 51, 35]), { toSrgb: true }).decode().data[0]);`);
    expect(stdout).to.equal('255\n');
  });

  it('is pinned, where it is used past its documents, and still has the font that we blank', () => {
    const { optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    for (const name of ['koffi', '@takumi-rs/wasm', 'zstddec', 'xz-decompress'])
      expect(optionalDependencies[name], name).to.match(/^\d+\.\d+\.\d+$/);
    const { stdout } = runScript(`
      import { compileTakumi } from './lib/src/renderers/takumi/library.js';
      import { readPackageFile } from './lib/src/host/optional.js';
      const fontsIn = (code) => code.toString('latin1').split('wOF2\\0\\x01\\0\\0').length;
      WebAssembly.Module = function (code) { console.log(fontsIn(readPackageFile('@takumi-rs/wasm/takumi_wasm_bg.wasm')) - fontsIn(code)); };
      compileTakumi();`);
    expect(stdout).to.equal('1\n');
  });

  it('names the versions of package.json', () => {
    const { optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    for (const install of INSTALLS.join(' ').split(' ')) {
      const [, name, version] = /^(.+)@(.+)$/.exec(install);
      expect(optionalDependencies[name].replace(/^\^(\d+).*/, '$1'), name).to.equal(version);
    }
  });
});
