import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import * as generic from 'iconport/generic';
import { definePort } from 'iconport/port';
import { PORT_NAMES } from '../../scripts/entry-points.js';
import { STEPS } from '../support/cursors.js';
import { expectIconError, expectThrows } from '../support/errors.js';
import { RED, XPM, XPM_PICTURE, expectPixels, gradient, row, solid } from '../support/pictures.js';
import { runScript } from '../support/process.js';
import { encode } from 'iconport/codecs';

const plain = { create: (image) => image, destroy() {}, read: (handle) => handle };
const portWith = (icons, more) => definePort({ name: 'toy', icons: { ...plain, ...icons }, ...more });
const throwing = (value) => () => {
  throw value;
};

describe('definePort', () => {
  it('gives every name that each entry point has', async () => {
    for (const entry of ['iconport', ...PORT_NAMES.map((name) => `iconport/${name}`)])
      expect(Object.keys(await import(entry)), entry).to.have.members(Object.keys(portWith()));
    expect(portWith().IconError).to.equal(generic.IconError);
  });

  it("shares pictures with other ports' icons, and frees each port's handle at the end", () => {
    const freed = [];
    const [a, b] = ['a', 'b'].map((name) =>
      portWith({ create: () => name, destroy: (one) => freed.push(one) }),
    );
    const first = new generic.Icon(XPM);
    const icons = [new a.Icon(first), new b.Icon().assign(first)];
    expect(icons.map((icon) => icon.getHandle())).to.deep.equal(['a', 'b']);
    for (const icon of icons) icon.dispose();
    expect(freed).to.deep.equal([]);
    first.dispose();
    expect(freed).to.have.members(['a', 'b']);
  });

  it('takes any value as a handle, falsy ones too', () => {
    for (const handle of [0, 0n, '', false, Symbol('handle'), [], () => 1]) {
      const log = [];
      const { Icon } = portWith({
        create: () => (log.push('made'), handle),
        destroy: (one) => log.push(one),
        read: () => solid(1, RED),
      });
      const [made, adopted] = [new Icon(XPM), new Icon()];
      expect([made.getHandle(), made.getHandle()]).to.have.ordered.members([handle, handle]);
      made.dispose();
      expect([adopted.createFromHandle(handle), adopted.getHandle()]).to.have.ordered.members([true, handle]);
      adopted.dispose();
      expect(log).to.have.ordered.members(['made', handle, handle]);
    }
  });

  it('hands over and takes back pixels in the layout that is asked for', () => {
    for (const [layout, bytes] of [
      [undefined, [255, 0, 100, 51]],
      [{ order: 'argb' }, [51, 255, 0, 100]],
      [{ order: 'bgra', premultiplied: true }, [20, 0, 51, 51]],
    ]) {
      const { Icon } = portWith({ layout });
      const [icon, back] = [Icon.fromImage(row([255, 0, 100, 51])), new Icon()];
      expect([...icon.getHandle().data]).to.deep.equal(bytes);
      back.createFromHandle({ width: 1, height: 1, data: Uint8ClampedArray.from(bytes) });
      expectPixels(back.toImage(), icon.toImage());
    }
  });

  it('starts the toolkit on first use, once, and again after a failure', () => {
    let starts = 0;
    const cause = new Error('no display');
    const { Icon, NullIcon } = portWith({}, { start: () => ++starts === 1 && throwing(cause)() });
    expect([starts, NullIcon.isOk()]).to.deep.equal([0, false]);
    expectThrows(() => new Icon(), 'PORT_UNAVAILABLE', "the toy port can't start: no display");
    expect([new Icon(XPM).isOk(), Icon.fromXpm(XPM).isOk(), starts]).to.deep.equal([true, true, 2]);
  });

  it('calls a table as its own `this`', () => {
    class Icons {
      #made = 0;
      create() {
        return ++this.#made;
      }
      destroy() {}
    }
    expect(new (definePort({ name: 'toy', icons: new Icons() }).Icon)(XPM).getHandle()).to.equal(1);
  });

  it("gives a cursor's frames, and a window the sizes that it asks for", () => {
    const window = {};
    const { Cursor, Icon, setWindowIcon } = portWith(
      {},
      {
        cursors: { create: (frame, frames) => ({ frame, frames }), destroy() {} },
        windows: { sizes: () => [40, 20], setIcon: (given, handles) => (given.handles = handles) },
      },
    );
    const cursor = Cursor.fromBuffer(encode(STEPS, 'ani'));
    const { frame, frames } = cursor.getHandle();
    expect([frame, ...frames]).to.deep.equal([0, 0, 1, 2].map((index) => cursor.getFrames()[index]));
    setWindowIcon(window, Icon.fromImage(solid(8, RED)));
    expect(window.handles.map(({ width }) => width)).to.deep.equal([20, 40]);
  });

  it('works in a worker, and frees there at its end', async () => {
    const frees = new Int32Array(new SharedArrayBuffer(4));
    const source = `const { workerData } = require('node:worker_threads');
      const { Icon } = require('iconport/port').definePort({ name: 'toy', icons: { create: () => ({}), destroy: () => workerData[0]++ } });
      Icon.promises.fromFile('examples/icons/app.ico').then((icon) => (globalThis.kept = icon).getHandle());`;
    expect(await once(new Worker(source, { eval: true, workerData: frees }), 'exit')).to.deep.equal([0]);
    expect(frees[0]).to.equal(1);
  });

  it('names the member of a faulty definition', () => {
    const sound = { name: 'toy', icons: plain };
    for (const [member, definition] of [
      ['definition', undefined],
      ...[undefined, '', 5, 'a\nb'].map((name) => ['definition.name', { ...sound, name }]),
      ['definition.icons', { name: 'toy' }],
      ...['create', 'destroy'].map((name) => [
        `icons.${name}`,
        { ...sound, icons: { ...plain, [name]: undefined } },
      ]),
      ['icons.read', { ...sound, icons: { ...plain, read: true } }],
      ['icons.layout', { ...sound, icons: { ...plain, layout: 'bgra' } }],
      ['icons.order', { ...sound, icons: { ...plain, order: 'bgra' } }],
      ['icons.layout', { ...sound, icons: { ...plain, layout: { premultiply: true } } }],
      ['icons.layout.order', { ...sound, icons: { ...plain, layout: { order: 'rgb' } } }],
      ['icons.layout.premultiplied', { ...sound, icons: { ...plain, layout: { premultiplied: 1 } } }],
      ...['start', 'draw', 'defaultType', 'cursors', 'windows'].map((name) => [
        name,
        { ...sound, [name]: 'x' },
      ]),
      ['cursors.destroy', { ...sound, cursors: { create() {} } }],
      ['windows.setIcon', { ...sound, windows: {} }],
    ])
      expect(() => definePort(definition), member).to.throw(TypeError, `${member} to be`);
  });
});

describe("an outside port's failures", () => {
  it('makes a create that throws or gives nothing a NATIVE_FAILURE, and leaves the icon usable', () => {
    const cause = new RangeError('no memory');
    for (const [broken, text] of [
      [throwing(cause), 'no memory'],
      [throwing(Object.create(null)), 'no text'],
      [throwing(new generic.IconError('CORRUPT', 'its own')), 'its own'],
      [() => undefined, 'gave undefined'],
      [() => null, 'gave null'],
      [() => Promise.reject(cause), 'must be synchronous'],
    ]) {
      let create = broken;
      const freed = [];
      const icon = new (portWith({ create: () => create(), destroy: (one) => freed.push(one) }).Icon)(XPM);
      expectThrows(() => icon.getHandle(), 'NATIVE_FAILURE', "the toy port's icons.create failed", text);
      if (text === 'no memory')
        expect(() => icon.getHandle())
          .to.throw()
          .with.property('cause', cause);
      expectPixels(icon.toImage(), XPM_PICTURE);
      create = () => 7;
      expect(icon.getHandle()).to.equal(7);
      icon.dispose();
      expect(freed).to.deep.equal([7]);
    }
  });

  for (const [when, ending] of Object.entries({
    'on dispose': 'for (const icon of icons) icon.dispose();',
    'on collection':
      'icons.length = 0; for (let i = 0; i < 5; i++) await new Promise((done) => setTimeout(done, 5)).then(() => gc());',
    'at exit': 'process.exit();',
  })) {
    it(`frees every other handle past a destroy that throws ${when}, and warns`, () => {
      const { stdout, stderr, status } = runScript(`
        import { writeSync } from 'node:fs';
        import { definePort } from 'iconport/port';
        const [a, b] = ['a', 'b'].map((name) => definePort({ name, icons: {
          create: ({ width }) => name + width,
          destroy(handle) { writeSync(1, handle + ' '); if (name === 'b') throw new Error('stuck'); },
        } }));
        const icons = [1, 2].map((side) => new a.Icon(side, 1)).flatMap((icon) => [icon, new b.Icon(icon)]);
        icons.forEach((icon) => icon.getHandle());
        ${ending}
        writeSync(1, 'end');`);
      const words = stdout.trim().split(' ');
      expect([words.slice(0, 4).sort(), words.slice(4), status]).to.deep.equal([
        ['a1', 'a2', 'b1', 'b2'],
        when === 'at exit' ? [] : ['end'],
        0,
      ]);
      expect(stderr.match(/the b port's icons.destroy failed: stuck/g)).to.have.length(2);
    });
  }

  it('reports a wrong handle and wrong pixels, and takes nothing over', () => {
    const image = solid(2, RED);
    for (const [read, code, text] of [
      [throwing(new Error('dead')), 'BAD_HANDLE', 'dead'],
      [() => undefined, 'NATIVE_FAILURE', 'icons.read gave wrong pixels'],
      [() => ({ ...image, width: 3 }), 'NATIVE_FAILURE', /must hold 24 bytes.*holds 16/],
      [() => ({ ...image, height: 0.5 }), 'NATIVE_FAILURE', 'height'],
      [() => ({ ...image, data: [...image.data] }), 'NATIVE_FAILURE', 'Uint8Array'],
      [() => ({ width: 9000, height: 1, data: new Uint8Array(36000) }), 'LIMIT_EXCEEDED', '8192'],
    ]) {
      const freed = [];
      const icon = new (portWith({ read, destroy: (one) => freed.push(one) }).Icon)(XPM);
      expect(icon.createFromHandle(5)).to.equal(false);
      expectIconError(icon.lastError, code, text);
      expectPixels(icon.toImage(), XPM_PICTURE);
      icon.dispose();
      expect(freed).to.deep.equal([]);
    }
  });

  it("can't change a picture through the pixels that it gets or gives", () => {
    const { Icon, Cursor } = portWith({}, { cursors: plain });
    const [icon, adopted, given] = [Icon.fromImage(gradient()), new Icon(), gradient()];
    const cursor = Cursor.fromIcon(icon, { x: 1, y: 2 });
    adopted.createFromHandle({ ...given, data: Buffer.from(given.data.buffer) });
    for (const { data } of [icon.getHandle(), cursor.getHandle(), given]) data.fill(9);
    icon.getHandle().width = cursor.getHandle().hotspot.x = 9;
    for (const image of [icon.toImage(), adopted.toImage(), cursor.getFrames()[0]])
      expectPixels(image, gradient());
    expect(cursor.getHotSpot()).to.deep.equal({ x: 1, y: 2 });
  });

  it('names the window or drawing call that failed', () => {
    const fails = throwing(new Error('refused'));
    const use = (more) => () => {
      const { Icon, setWindowIcon, drawIcon } = portWith({}, more);
      (more.draw ? drawIcon : setWindowIcon)({}, new Icon(XPM));
    };
    expectThrows(use({ draw: fails }), 'NATIVE_FAILURE', 'draw failed: refused');
    expectThrows(use({ windows: { setIcon: fails } }), 'NATIVE_FAILURE', 'setIcon failed: refused');
    expectThrows(use({ windows: { setIcon() {}, sizes: () => [] } }), 'NATIVE_FAILURE', 'sizes failed');
    expectThrows(use({ windows: { setIcon() {}, isGone: fails } }), 'BAD_HANDLE', 'has gone');
  });
});
