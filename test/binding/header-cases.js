// Run by header.test.js, on the build of addon.cc that TEST_ADDON names.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { it } from 'node:test';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import * as generic from 'iconport/generic';
import * as gtk from 'iconport/gtk';
import { definePort } from 'iconport/port';
import { secondCopy } from '../port/other-copy.js';
import { probe } from '../ports/gtk/probe.js';
import { STEPS } from '../support/cursors.js';
import { expectThrows } from '../support/errors.js';
import { BLUE, RED, XPM, expectPixels, gradient, mapPixels, row, solid } from '../support/pictures.js';
import { collect, runNode } from '../support/process.js';

const addon = createRequire(import.meta.url)(process.env.TEST_ADDON);
const { Icon, IconBundle, Cursor } = generic;
const [RGBA, BGRA, ARGB] = [0, 1, 2];
const disposals = () => (process.env.TEST_DEFERS ? setImmediate() : undefined);

function toyPort(handle, freed = []) {
  const table = { create: () => handle, destroy: (one) => freed.push(one) };
  return definePort({ name: 'toy', icons: { ...table, read: () => solid(1, RED) }, cursors: table });
}

it('keeps an icon and its handle past dispose and collection, and frees that as it goes', async () => {
  const icon = Icon.fromImage(gradient());
  const keeper = new addon.Keeper(gtk, icon);
  expect(icon.getRefCount()).to.equal(2);
  const frees = probe.watch(keeper.pixbuf());
  icon.dispose();
  keeper.get().dispose();
  await collect();
  expectPixels(probe.read(keeper.pixbuf()), gradient());
  expect(frees()).to.equal(0);
  keeper.reset();
  await disposals();
  expect([frees(), keeper.pixbuf(), keeper.get()]).to.deep.equal([1, 0n, undefined]);
});

it('lets go in a finalizer', async () => {
  const icon = new Icon(XPM);
  for (let i = 0; i < 100; i++) new addon.Keeper(generic, icon);
  await collect();
  expect(icon.getRefCount()).to.equal(1);
});

it("lets go with an exception pending, which stays the binding's", async () => {
  const icon = new Icon(XPM);
  expect(() => addon.throwWhileHolding(generic, icon)).to.throw(RangeError, "the binding's own");
  await disposals();
  expect(icon.getRefCount()).to.equal(1);
});

it('does nothing on another thread, and lets go from there at the next call', () => {
  const icon = new Icon(XPM);
  const [keeper, other] = [icon, new Icon(XPM)].map((one) => new addon.Keeper(gtk, one));
  expect([keeper.resetOnAnotherThread(), icon.getRefCount()]).to.deep.equal([true, 2]);
  other.pixbuf();
  expect(icon.getRefCount()).to.equal(1);
});

it('makes a new handle after releaseHandles', () => {
  const keeper = new addon.Keeper(gtk, Icon.fromImage(gradient()));
  const frees = probe.watch(keeper.pixbuf());
  gtk.port.releaseHandles();
  expect(frees()).to.equal(1);
  expectPixels(probe.read(keeper.pixbuf()), gradient());
  keeper.reset();
});

it('takes a wrong argument as a TypeError', () => {
  const icon = new Icon(XPM);
  const fake = { getMask() {}, getHotSpot() {}, getIconCount() {}, isOk: () => true };
  const wrong = [
    undefined,
    null,
    5,
    5n,
    'app.ico',
    Symbol(),
    Icon,
    {},
    fake,
    icon.toBuffer(),
    icon.toBitmap(),
    new generic.IconLocation('app.ico'),
  ];
  for (const value of [...wrong, [icon], new IconBundle(icon), Cursor.fromIcon(icon)])
    expect(() => addon.pixels(generic, value, RGBA, 0)).to.throw(TypeError, 'Expected');
  for (const value of [...wrong, icon])
    expect(() => addon.cursor(generic, value)).to.throw(TypeError, 'Expected');
  for (const value of [...wrong, [5]])
    expect(() => addon.bundle(generic, value)).to.throw(TypeError, 'Expected');
  for (const value of wrong)
    expect(() => addon.bundle(value, icon)).to.throw(TypeError, 'the exports of iconport');
  expect(() => addon.hicon(generic, 'a')).to.throw(TypeError, 'an Icon, but got "a"');
  expect(() => addon.hicon(generic, new generic.Bitmap(2, 2))).to.throw(
    'an Icon, but got an instance of Bitmap',
  );
});

it("says why what it is given is not ok, and passes on a port's failure", async () => {
  expectThrows(() => addon.hicon(gtk, new Icon('missing.ico')), 'NOT_OK', 'missing.ico');
  expectThrows(() => addon.hicon(gtk, generic.NullIcon), 'NOT_OK', 'the icon');
  const marked = new Icon(XPM);
  marked.setOk(false);
  expectThrows(() => addon.hicon(gtk, marked), 'NOT_OK', 'the icon');
  await disposals();
  expect(marked.getRefCount()).to.equal(1);
  expectThrows(() => addon.cursor(gtk, new Cursor()), 'NOT_OK', 'the cursor');
  expectThrows(() => addon.bundle(gtk, new IconBundle('missing.ico')), 'NOT_OK', 'missing.ico');
  expectThrows(() => addon.bundle(gtk, []), 'NOT_OK', 'the bundle');
  expectThrows(() => addon.forSize(gtk, new Icon(XPM), 9000), 'NOT_OK', '8192');
  expectThrows(() => addon.named(toyPort(null), new Icon(XPM), 'toy'), 'NATIVE_FAILURE', 'icons.create');
  expectThrows(() => addon.fromTooFewPixels(gtk), 'INVALID_ARGUMENT', '16 bytes');
});

it("refuses another port's handle, and one that is no address", () => {
  const icon = new Icon(XPM);
  expectThrows(
    () => addon.hicon(gtk, icon),
    'UNSUPPORTED',
    "the msw port, but was given iconport's gtk port",
  );
  expectThrows(() => addon.texture(generic, icon), 'UNSUPPORTED', 'generic port');
  expectThrows(() => addon.named(gtk, icon, 'osx'), 'UNSUPPORTED', 'osx port');
  expectThrows(() => addon.hcursor(gtk, Cursor.fromIcon(icon)), 'UNSUPPORTED', 'msw port');
  expectThrows(() => addon.adopt(toyPort(1), 8n), 'UNSUPPORTED', 'toy port');
  expectThrows(() => addon.adoptUnnamed(gtk, 8n), 'INVALID_ARGUMENT', 'name the port');
  expect(() => addon.named(toyPort({}), icon, 'toy')).to.throw(TypeError, "the port's handle");
});

it('lends a texture, and not the pixbuf in its place', () => {
  const icon = new gtk.Icon(XPM);
  expect(addon.texture(gtk, icon)).to.equal(icon.getTexture());
});

it("lends and adopts an outside port's bigint, number or external", () => {
  const icon = new Icon(XPM);
  for (const handle of [2n ** 47n, 2 ** 47, addon.external(2n ** 47n)]) {
    expect(addon.named(toyPort(handle), icon, 'toy')).to.equal(2n ** 47n);
    expect(addon.namedCursor(toyPort(handle), Cursor.fromIcon(icon))).to.equal(2n ** 47n);
  }
  expect(addon.id(toyPort(7), icon)).to.equal(7);
  const freed = [];
  addon.adoptNamed(toyPort(1n, freed), 64n).dispose();
  expect(freed).to.deep.equal([64n]);
});

it('frees a number that a port lent and the addon adopted once, with BigInt as the key', () => {
  const freed = [];
  const icons = {
    create: () => 7,
    destroy: (one) => freed.push(one),
    read: () => solid(1, RED),
    key: BigInt,
  };
  const port = definePort({ name: 'toy', icons });
  const icon = new port.Icon(XPM);
  for (const one of [addon.adoptNamed(port, BigInt(icon.getHandle())), icon]) one.dispose();
  expect(freed).to.deep.equal([7]);
});

it('frees two externals for one pointer once, by icons.key', () => {
  const freed = [];
  const { Icon: Wrapped } = definePort({
    name: 'wrapped',
    icons: {
      create() {},
      destroy: (one) => freed.push(addon.addressOf(one)),
      read: () => solid(1, RED),
      key: addon.addressOf,
    },
  });
  for (const icon of [1, 2].map(() => Wrapped.fromHandle(addon.external(64n)))) icon.dispose();
  expect(freed).to.deep.equal([64n]);
});

it('adopts a handle, copies one, and leaves a wrong one', () => {
  for (const [call, times] of Object.entries({ adopt: 1, copy: 0 })) {
    const pixbuf = probe.make(gradient());
    const frees = probe.watch(pixbuf);
    const icon = addon[call](gtk, pixbuf);
    expect(icon).to.be.instanceOf(gtk.Icon);
    expectPixels(icon.toImage(), gradient());
    icon.dispose();
    expect(frees()).to.equal(times);
    expectThrows(() => addon[call](gtk, 0n), 'BAD_HANDLE');
  }
});

it('gives and takes pixels in each layout', () => {
  const icon = Icon.fromImage(row([255, 0, 100, 51]));
  const bytes = (order, alpha) => [...addon.pixels(generic, icon, order, alpha).data];
  expect([bytes(RGBA, 0), bytes(ARGB, 0), bytes(BGRA, 1)]).to.deep.equal([
    [255, 0, 100, 51],
    [51, 255, 0, 100],
    [20, 0, 51, 51],
  ]);
  expectPixels(addon.throughPixels(generic, Icon.fromImage(gradient()), BGRA).toImage(), gradient());
});

it("gives a bundle's sizes", async () => {
  const icons = [solid(48, BLUE), solid(16, RED)].map((image) => Icon.fromImage(image));
  const bundle = IconBundle.fromIcons(icons);
  const made = [
    ...addon.icons(gtk, icons),
    addon.forSize(gtk, bundle, 20),
    addon.bundle(gtk, icons[1]).getIcon(),
  ];
  [solid(16, RED), solid(48, BLUE), solid(30, BLUE), solid(16, RED)].forEach((image, i) =>
    expectPixels(made[i].toImage(), image),
  );
  for (const holder of [...made, bundle]) holder.dispose();
  await disposals();
  expect(icons[0].getRefCount()).to.equal(1);
});

it("gives a cursor's frames", () => {
  const cursor = Cursor.fromBuffer(encode(STEPS, 'ani'));
  expect(addon.cursor(gtk, cursor).isSameAs(cursor)).to.equal(true);
  const frames = addon.frames(generic, cursor);
  expect(frames.map(({ x, y, delay }) => [x, y, delay])).to.deep.equal(
    STEPS.map(({ delay }) => [4, 11, delay]),
  );
  STEPS.forEach((step, i) =>
    expectPixels(
      frames[i],
      mapPixels(step, ([r, g, b, a]) => [b, g, r, a]),
    ),
  );
});

it('takes what another copy of iconport made', () => {
  const other = secondCopy()('iconport/generic');
  const icon = other.Icon.fromImage(gradient());
  expectPixels(addon.pixels(gtk, icon, RGBA, 0), gradient());
  expectPixels(addon.icons(gtk, new other.IconBundle(icon))[0].toImage(), gradient());
  expect(addon.frames(gtk, other.Cursor.fromIcon(icon))).to.have.length(1);
});

/** It holds icons in each way, with handles, and then runs `ending`. */
const holding = (destroy, ending) => `
  const addon = require(${JSON.stringify(process.env.TEST_ADDON)});
  const port = require('iconport/port').definePort({ name: 'toy', icons: { create: () => 8n, destroy: ${destroy} } });
  const icon = new port.Icon(8, 8);
  globalThis.keeper = new addon.Keeper(port, icon);
  addon.keepForEver(port, icon);
  icon.getHandle();
  icon.dispose();
  ${ending}`;

it('ends cleanly with icons still held, and their handle is freed once', () => {
  for (const [ending, code] of [
    ['', 0],
    ['process.exit(3)', 3],
    ['throw 0', 1],
  ]) {
    const { status, stdout, stderr } = runNode([
      '-e',
      holding(`() => require('fs').writeSync(1, 'freed')`, ending),
    ]);
    expect([status, stdout], stderr).to.deep.equal([code, 'freed']);
    expect(stderr).to.not.match(/Sanitizer|runtime error/);
  }
});

it('works in workers that end, exit, or are terminated in mid-call', async () => {
  const counts = new Int32Array(new SharedArrayBuffer(4));
  const start = (ending) =>
    new Worker(holding(`() => Atomics.add(require('worker_threads').workerData, 0, 1)`, ending), {
      eval: true,
      workerData: counts,
    });
  const ends = await Promise.all(['', 'process.exit(3)'].map((ending) => once(start(ending), 'exit')));
  expect([ends, counts[0]]).to.deep.equal([[[0], [3]], 2]);
  const busy = `require('worker_threads').parentPort.postMessage(0); for (;;) addon.pixels(port, keeper.get(), 0, 0), new addon.Keeper(port, keeper.get());`;
  await Promise.all(
    [1, 3, 7, 15].map(async (delay) => {
      const worker = start(busy);
      await once(worker, 'message');
      await setTimeout(delay);
      expect(await worker.terminate()).to.equal(1);
    }),
  );
});
