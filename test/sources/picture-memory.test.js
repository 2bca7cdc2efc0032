import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { Icon, IconBundle, clearThemeCache, setDefaultLimits } from 'iconport/generic';
import { hasUnixDesktop } from '../../lib/src/host/platform.js';
import { useSandbox } from '../desktop/sandbox.js';
import { expectThrows } from '../support/errors.js';
import { BLUE, GREEN, RED, expectPixels, pixelAt, solid } from '../support/pictures.js';

const png = (colour, side = 16) => encode(solid(side, colour), 'png');
const options = { theme: 'T', size: 16 };

/** Gives the calls into `fs` that `work` makes with a path, as `name path`. */
async function fileCalls(work, listener) {
  const calls = [];
  const names = ['open', 'openSync', 'statSync', 'lstatSync', 'existsSync', 'readdirSync'];
  const real = Object.fromEntries(names.map((name) => [name, fs[name]]));
  for (const name of names)
    fs[name] = (file, ...rest) => (
      calls.push(`${name} ${file}`),
      name.startsWith('open') && listener?.(file),
      real[name](file, ...rest)
    );
  try {
    await work();
  } finally {
    Object.assign(fs, real);
  }
  return calls;
}
const readsOf = async (ending, work) =>
  (await fileCalls(work)).filter((call) => call.startsWith('open') && call.endsWith(ending)).length;

describe("the memory of the system's pictures", () => {
  const box = useSandbox();
  let file;
  beforeEach(() => {
    box.theme('T');
    file = box.write('usr/icons/T/16/text-x-generic.png', png(RED));
    box.write('usr/applications/app.desktop', '[Desktop Entry]\nIcon=text-x-generic\n');
    box.wait(60);
  });
  const load = (more) => Icon.fromTheme('text-x-generic', { ...options, ...more });
  const promised = (more) => Icon.promises.fromTheme('text-x-generic', { ...options, ...more });

  it('reads a picture once, for every way of asking', async () => {
    const ways = Object.entries({
      fromTheme: 'text-x-generic',
      forApp: 'app',
      ...(hasUnixDesktop() && { forFile: box.write('a.txt'), forType: '.txt', stock: 'file' }),
    });
    const reads = await readsOf('.png', async () => {
      const icons = await Promise.all(
        [...ways, ...ways].map(([name, what]) => Icon.promises[name](what, options)),
      );
      for (const icon of [...icons, ...ways.map(([name, what]) => Icon[name](what, options))])
        expectPixels(icon.toImage(), solid(16, RED));
    });
    expect(reads).to.equal(1);
  });

  it("reads an app's own picture once, until the file changes", async () => {
    const both = async () => [await Icon.promises.forApp(file, options), Icon.forApp(file, options)];
    // Each request opens the file to see what kind of app it is.
    expect([await readsOf('.png', both), await readsOf('.png', both)]).to.deep.equal([2, 1]);
    fs.writeFileSync(file, png(BLUE));
    for (const icon of await both()) expectPixels(icon.toImage(), solid(16, BLUE));
  });

  it('keeps icons apart', () => {
    const [first, second] = [load(), load()];
    expect([first.isSameAs(second), first.getRefCount()]).to.deep.equal([false, 1]);
    first.toImage().data.fill(0);
    first.setWidth(3);
    first.dispose();
    for (const icon of [second, load()]) expectPixels(icon.toImage(), solid(16, RED));
  });

  it('lets one of several requests be aborted, and all of them', async () => {
    await promised({ size: 8 });
    for (const aborted of [[0], [1], [0, 1]]) {
      clearThemeCache();
      const controllers = [new AbortController(), new AbortController()];
      const outcomes = [];
      // The abort comes once the picture has been opened, while a worker enlarges it.
      const abort = (name) =>
        name === file && queueMicrotask(() => aborted.forEach((i) => controllers[i].abort()));
      await fileCalls(async () => {
        outcomes.push(
          ...(await Promise.allSettled(controllers.map(({ signal }) => promised({ signal, size: 600 })))),
        );
      }, abort);
      const expected = [0, 1].map((index) => (aborted.includes(index) ? 'AbortError' : 600));
      expect(outcomes.map(({ value, reason }) => value?.getWidth() ?? reason.name)).to.deep.equal(expected);
      expect((await promised({ size: 600 })).getWidth()).to.equal(600);
    }
  });

  it("sees a theme's file change within five seconds, or at once after clearThemeCache", async () => {
    // The file must be older than a tick of the disk's clock.
    await setTimeout(fs.statSync(file).ctimeMs % 1000 === 0 ? 2100 : 100);
    load();
    box.wait(5);
    expect(await readsOf('.png', load)).to.equal(0);
    fs.writeFileSync(file, png(BLUE));
    box.wait(5);
    expectPixels(load().toImage(), solid(16, BLUE));
    fs.writeFileSync(file, png(RED));
    clearThemeCache();
    expectPixels(load().toImage(), solid(16, RED));
  });

  it('sees at once a file that a tray app writes over', async () => {
    Date.now = (
      (former) => () =>
        former() - 60_000
    )(Date.now);
    for (const colour of [RED, BLUE, RED, BLUE]) {
      box.write('tray/text-x-generic.png', png(colour));
      expectPixels((await promised({ folders: [box.path('tray')] })).toImage(), solid(16, colour));
    }
  });

  it('holds a picture that it knows to the limits', () => {
    Icon.forApp('app', options);
    expectThrows(() => Icon.forApp('app', { ...options, limits: { maxFileBytes: 10 } }), 'LIMIT_EXCEEDED');
    const former = setDefaultLimits({ maxFileBytes: 10 });
    try {
      expectThrows(load, 'LIMIT_EXCEEDED');
    } finally {
      setDefaultLimits(former);
    }
  });

  it('drops what was used longest ago, past 32 MiB', async () => {
    for (let size = 1000; size < 1010; size++) [load({ size }), load()].forEach((icon) => icon.dispose());
    const reads = [];
    for (const size of [16, 1009, 1000]) reads.push(await readsOf('.png', () => load({ size })));
    expect(reads).to.deep.equal([0, 0, 1]);
  });

  it('reads nothing for a name that no theme has, once the folders are known', async () => {
    const miss = (name) => expectThrows(() => Icon.fromTheme(name, options), 'ICON_NOT_FOUND');
    miss('first');
    expect(await fileCalls(() => miss('second'))).to.deep.equal([]);
  });

  describe('for the files of one folder', () => {
    const { statfs } = fs;
    before(function () {
      if (process.platform !== 'linux') this.skip();
    });
    afterEach(() => void (fs.statfs = statfs));

    /** The files that promises look at on the calling thread, if the folder is on that kind of disk. */
    async function askedHere(type) {
      fs.statfs = (_, done) => queueMicrotask(() => done(null, { type }));
      box.write('usr/icons/T/16/folder.png', png(BLUE));
      box.write('usr/icons/T/16/image-x-generic.png', png(GREEN));
      fs.symlinkSync(box.folder('list/folder.txt'), box.path('list/link.txt'));
      const plain = Array.from({ length: 600 }, (_, i) => [box.write(`list/${i}.txt`), RED]);
      const files = [
        ...plain,
        [box.path('list/folder.txt'), BLUE],
        [box.path('list/link.txt'), BLUE],
        [box.folder('list/mounted'), BLUE],
        [box.write('list/picture.unknown', png(RED)), GREEN],
        [box.path('list/none.txt'), 'FILE_NOT_FOUND'],
      ];
      const outcomeOf = ([name]) =>
        Icon.promises.forFile(name, options).then(
          (icon) => pixelAt(icon.toImage(), 0, 0),
          ({ code }) => code,
        );
      const calls = await fileCalls(async () =>
        expect(await Promise.all(files.map(outcomeOf))).to.deep.equal(files.map(([, outcome]) => outcome)),
      );
      return calls.filter((call) => call.includes('Sync') && call.includes(box.path('list'))).join();
    }

    it('asks a local disk at once, but not about what may be a mount', async () =>
      expect(await askedHere(0xef53))
        .to.include('.txt')
        .and.not.include('mounted'));

    it('never waits for a network on the calling thread', async () =>
      expect(await askedHere(0x6969)).to.equal(''));
  });

  it('gives a bundle the art for a dense display that Icon.fromTheme takes', async () => {
    box.theme('T', {
      folders: { 16: 'Size=16 Type=Fixed', '16@2x': 'Size=16 Scale=2 Type=Fixed', 32: 'Size=32 Type=Fixed' },
    });
    box.write('usr/icons/T/16@2x/text-x-generic.png', png(RED, 32));
    box.write('usr/icons/T/32/text-x-generic.png', png(BLUE, 32));
    for (const bundle of [
      IconBundle.fromTheme('text-x-generic', options),
      await IconBundle.promises.fromTheme('text-x-generic', options),
    ]) {
      expectPixels(bundle.getIconForScale(16, 2).toImage(), solid(32, RED));
      expectPixels(bundle.getIconForScale(32, 1).toImage(), solid(32, BLUE));
      bundle.addIcon(png(BLUE, 32));
      expectPixels(bundle.getIconForScale(16, 2).toImage(), solid(32, BLUE));
    }
  });
});
