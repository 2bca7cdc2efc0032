import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { Icon } from 'iconport/generic';
import { hasUnixDesktop } from '../../lib/src/host/platform.js';
import { requireGtk } from '../desktop/sandbox.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { BLUE, RED, expectPixels, solid } from '../support/pictures.js';
import { runScript } from '../support/process.js';
import { programWith } from '../support/programs.js';
import { useTheme } from '../support/theme.js';

const svgOf = (body) => `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">${body}</svg>`;
const SQUARE = '<rect width="16" height="16" fill="red"/>';
const blurs = (count) =>
  `<filter id="f"><feGaussianBlur stdDeviation="2"/></filter>${'<circle r="9" filter="url(#f)"/>'.repeat(count)}`;

/** Runs `body` in a fresh process, and gives what it prints and then how many workers started. */
function run(body, env) {
  const { stdout, stderr, status } = runScript(
    `import fs from 'node:fs';
    import { Cursor, Icon, IconBundle } from 'iconport/generic';
    const workers = [];
    process.on('worker', (worker) => workers.push(worker));
    ${body}
    await new Promise(setImmediate);
    console.log(workers.length);`,
    { env },
  );
  expect([stderr, status]).to.deep.equal(['', 0]);
  return stdout.trim().split('\n');
}

describe('where a promise runs', function () {
  this.timeout(60_000);
  const theme = useTheme({
    '16/dot.png': encode(solid(16, RED), 'png'),
    '16/sized.png': encode(solid(16, RED), 'png'),
    '32/sized.png': encode(solid(32, BLUE), 'png'),
    'any/square.svg': svgOf(SQUARE),
    'any/deep.svg': svgOf('<g opacity="0.9999">'.repeat(29) + SQUARE + '</g>'.repeat(29)),
    'any/slow.svg': svgOf(blurs(12)),
    'any/slower.svg': svgOf(blurs(180)),
  });

  it('on its own thread, for small bitmaps, lookups and their failures', () => {
    const entry = JSON.stringify(scratchFile('a.desktop', '[Desktop Entry]\nIcon=dot\n'));
    const body = `const options = { theme: '${theme}', size: 16 };
      for (const name of ['app.png', 'app.ico', 'app.xpm'])
        for (const { promises } of [Icon, IconBundle, Cursor]) {
          await promises.fromFile('examples/icons/' + name, { size: 24 });
          await promises.fromBuffer(fs.readFileSync('examples/icons/' + name));
        }
      await Icon.promises.fromTheme('dot', options);
      await IconBundle.promises.fromTheme('dot', options);
      await Icon.promises.fromDesktopEntry(${entry}, options);
      const failed = await Promise.allSettled([Icon.load('none.png'), Icon.load('package.json'), Icon.promises.fromTheme('none', options)]);
      console.log(failed.map(({ reason }) => reason.code).join());`;
    expect(run(body)).to.deep.equal(['FILE_NOT_FOUND,UNSUPPORTED_FORMAT,ICON_NOT_FOUND', '0']);
  });

  it('follows a change of size, and of the environment, between two promises', () => {
    const body = `const load = (size) => Icon.promises.fromTheme('sized', { theme: '${theme}', size }).then(
        (icon) => icon.toImage().data.subarray(0, 3).join(), ({ code }) => code);
      console.log(...(await Promise.all([16, 32, 32, 16].map(load))));
      process.env.XDG_DATA_HOME = ${JSON.stringify(scratchFolder())};
      console.log(await load(16));`;
    expect(run(body)).to.deep.equal(['255,0,0 0,0,255 0,0,255 255,0,0', 'ICON_NOT_FOUND', '0']);
  });

  it('reads a relative path in the working folder of the call, and names it as it was given', () => {
    const folder = scratchFolder();
    scratchFile('a.png', encode(solid(5, RED), 'png'), folder);
    scratchFile('a.desktop', '[Desktop Entry]\nIcon=dot\n', folder);
    const body = `process.chdir(${JSON.stringify(folder)});
      const options = { theme: '${theme}', size: 16 };
      const all = [Icon.load('a.png'), IconBundle.promises.fromFile('a.png'), Cursor.promises.fromFile('a.png'),
        Icon.promises.fromDesktopEntry('a.desktop', options), Icon.promises.forApp('./a.png'), IconBundle.promises.forApp('./a.png')];
      const failure = Icon.load('none.png').catch(({ file, message }) => file + ' ' + message.split(':')[0]);
      process.chdir('..');
      console.log((await Promise.all(all)).every((one) => one.isOk()), await failure);`;
    expect(run(body)[0]).to.equal('true none.png none.png');
  });

  for (const [what, bytes, size] of [
    ['a large picture in a small file', encode(solid(600, RED), 'png')],
    ['a large file', encode(solid(300, RED), 'bmp')],
    ['a large result', encode(solid(4, RED), 'png'), 600],
    ['a GIF', encode(solid(4, RED), 'gif')],
    ['a program', programWith([{ name: 1, frames: [solid(16, RED)] }])],
    ["a stranger's SVG", svgOf(SQUARE)],
  ]) {
    it(`on a worker, for ${what}`, () => {
      const load = `Icon.load(${JSON.stringify(scratchFile('a', bytes))}, { size: ${size} })`;
      expect(run(`console.log((await ${load}).toImage().data.subarray(0, 4).join());`)).to.deep.equal([
        '255,0,0,255',
        '1',
      ]);
    });
  }

  it("reads the caller's files off its thread, and a theme's once its disk proves slow", () => {
    const body = `const { readSync } = fs;
      let [blocking, isSlow] = [0, false];
      fs.readSync = (...args) => {
        blocking++;
        if (isSlow) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
        return readSync(...args);
      };
      let size = 16;
      const load = () => Icon.promises.fromTheme('dot', { theme: '${theme}', size: size++ });
      await Icon.load('examples/icons/app.png');
      console.log(blocking);
      await load();
      [blocking, isSlow] = [0, true];
      await Promise.all(Array.from({ length: 40 }, load));
      console.log(blocking <= 2);`;
    expect(run(body)).to.deep.equal(['0', 'true', '0']);
  });

  it("reads a theme's file whole from a disk that gives it in pieces", () => {
    const body = `const { readSync } = fs;
      fs.readSync = (file, bytes, at, length, position) => readSync(file, bytes, at, Math.min(length, 40), position);
      const options = { theme: '${theme}', size: 16 };
      for (const icon of [Icon.fromTheme('dot', options), await Icon.promises.fromTheme('dot', options)])
        console.log(icon.toImage().data.subarray(-4).join());`;
    expect(run(body)).to.deep.equal(['255,0,0,255', '255,0,0,255', '0']);
  });

  it("reads a bundle's SVG once", () => {
    const file = JSON.stringify(scratchFile('a.svg', svgOf(SQUARE)));
    const body = `import { runNow } from './lib/src/host/steps.js';
      import { targetOf } from './lib/src/sources/file.js';
      import { stepsOfJob } from './lib/src/sources/jobs.js';
      import { requestOf } from './lib/src/sources/request.js';
      const { openSync } = fs;
      let opened = 0;
      fs.openSync = (name, ...rest) => ((opened += name === ${file}), openSync(name, ...rest));
      runNow(stepsOfJob({ name: 'sizesInFile', args: [targetOf(${file}), requestOf({})] }));
      console.log(opened);`;
    expect(run(body)[0]).to.equal('1');
  });

  it('lets timers run during a long queue, which workers then join', () => {
    const file = JSON.stringify(scratchFile('a.png', encode(solid(250, RED), 'png')));
    const body = `let [done, doneAtTick, most] = [0, 0, 0];
      const timer = setInterval(() => ([most, doneAtTick] = [Math.max(most, done - doneAtTick), done]), 1);
      const controller = new AbortController();
      process.on('worker', () => controller.abort());
      const load = () => Icon.load(${file}, { size: 240, signal: controller.signal }).then((icon) => void (icon.dispose(), done++));
      await Promise.allSettled(Array.from({ length: 20_000 }, load));
      clearInterval(timer);
      console.log(controller.signal.aborted, most < done / 4);`;
    expect(run(body)[0]).to.equal('true true');
  });

  if (hasUnixDesktop())
    describe("a theme's SVG", () => {
      before(function () {
        requireGtk(this, '/usr/share/icons/Adwaita/index.theme');
      });

      it('needs no worker, and has the stack for deep nesting, though the app has used koffi', () => {
        const body = `const { default: koffi } = await import('koffi');
          koffi.load(null);
          const icon = await Icon.promises.fromTheme('deep', { theme: '${theme}', colour: 'blue' });
          console.log(icon.toImage().data.subarray(0, 4).join(), koffi.config().async_stack_size);`;
        expect(run(body)).to.deep.equal(['255,0,0,255 131072', '0']);
      });

      it("leaves the app one of libuv's threads, and stops on an abort", () => {
        const body = `const options = { theme: '${theme}', size: 400 };
          await Icon.promises.fromTheme('square', options);
          const controller = new AbortController();
          let drawn = 0;
          const load = (_, i) => Icon.promises.fromTheme('slow', { ...options, size: 150 + i, signal: controller.signal }).then(() => drawn++);
          const all = Promise.allSettled(Array.from({ length: 300 }, load));
          await new Promise((resolve) => setTimeout(resolve, 20));
          const before = drawn;
          for (let i = 0; i < 5; i++) await fs.promises.stat('.');
          console.log(drawn - before < 4);
          controller.abort();
          console.log((await all).at(-1).reason.name, (await Icon.promises.fromTheme('square', options)).isOk());`;
        expect(run(body)).to.deep.equal(['true', 'AbortError true', '0']);
      });

      it('leaves it that thread among simple icons, though the slow ones are short files drawn small', () => {
        const body = `let red = 0;
          const load = (name) => Icon.promises.fromTheme(name, { theme: '${theme}', size: 64, colour: [red++, 0, 0] });
          await load('square');
          let drawn = 0;
          const all = Array.from({ length: 24 }, (_, i) => (i % 2 ? load('square') : load('slower').then(() => drawn++)));
          await all[0];
          const before = drawn;
          await fs.promises.stat('.');
          console.log(drawn - before < 4);
          await Promise.all(all);`;
        expect(run(body)).to.deep.equal(['true', '0']);
      });

      it('drops the drawings that wait for a thread, once they are aborted', () => {
        const body = `let size = 200;
          const load = (name, signal) => Icon.promises.fromTheme(name, { theme: '${theme}', size: size++, signal });
          let drawings = 0;
          // koffi names each call that it makes off the thread after its function.
          const init = (_, type) => void (drawings += type === 'rsvg_handle_render_document');
          process.getBuiltinModule('async_hooks').createHook({ init }).enable();
          const controller = new AbortController();
          const all = Array.from({ length: 30 }, () => load('slow', controller.signal));
          await all[0];
          await Promise.race(all.slice(1));
          controller.abort();
          const before = drawings;
          await Promise.allSettled([...all, load('slow')]);
          console.log(before < 20, drawings - before);`;
        expect(run(body)).to.deep.equal(['true 1', '0']);
      });

      it("holds up no other for long, though it is a process's first and is slow", () => {
        const body = `const order = [];
          const load = (name) => Icon.promises.fromTheme(name, { theme: '${theme}', size: 400 }).then(() => order.push(name));
          await Promise.all([load('slow'), load('square')]);
          console.log(order.join());`;
        expect(run(body)[0]).to.equal('square,slow');
      });

      it("survives the end of the app's own worker while it is drawn", () => {
        const inner = `import('iconport/generic').then(async ({ Icon }) => {
          await Icon.promises.fromTheme('square', { theme: '${theme}' });
          for (let i = 0; i < 9; i++) Icon.promises.fromTheme('slow', { theme: '${theme}', size: 200 + i });
          setTimeout(() => process.getBuiltinModule('worker_threads').parentPort.postMessage(0), 10);
        })`;
        const body = `const { Worker } = await import('node:worker_threads');
          for (let i = 0; i < 2; i++) {
            const worker = new Worker(${JSON.stringify(inner)}, { eval: true, execArgv: [] });
            await new Promise((resolve) => worker.once('message', resolve));
            await worker.terminate();
          }
          console.log(Icon.fromTheme('square', { theme: '${theme}' }).isOk());`;
        expect(run(body)).to.deep.equal(['true', '2']);
      });

      it('has the same pixels by promise, over a real theme', async () => {
        // Newer releases keep most of them under `symbolic`.
        const files = ['scalable', 'symbolic']
          .map((kind) => `/usr/share/icons/Adwaita/${kind}/status`)
          .flatMap((folder) => (fs.existsSync(folder) ? fs.readdirSync(folder) : []))
          .filter((file) => file.endsWith('.svg'));
        const options = { theme: 'Adwaita', size: 40, colour: 'teal' };
        const names = files.map((file) => file.slice(0, -4));
        const icons = await Promise.all(names.map((name) => Icon.promises.fromTheme(name, options)));
        expect(names.length).to.be.above(100);
        names.forEach((name, index) =>
          expectPixels(icons[index].toImage(), Icon.fromTheme(name, options).toImage()),
        );
      });

      it("asks for the user's theme once, and without blocking", () => {
        const bin = scratchFolder();
        fs.chmodSync(
          scratchFile('gsettings', `#!/bin/sh\necho >>${bin}/asked\nsleep 0.3\necho "'${theme}'"\n`, bin),
          0o755,
        );
        const body = `let ticks = 0;
          const timer = setInterval(() => ticks++, 10);
          const icons = await Promise.all(Array.from({ length: 20 }, () => Icon.promises.fromTheme('dot')));
          clearInterval(timer);
          console.log(icons.length, ticks > 5);`;
        const env = { XDG_CURRENT_DESKTOP: 'GNOME', PATH: `${bin}:${process.env.PATH}` };
        expect(run(body, env)).to.deep.equal(['20 true', '0']);
        expect(fs.readFileSync(join(bin, 'asked'), 'utf8')).to.equal('\n');
      });
    });
});
