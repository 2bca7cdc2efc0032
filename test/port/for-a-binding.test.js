import { expect } from 'chai';
import * as generic from 'iconport/generic';
import { definePort } from 'iconport/port';
import { expectIconError, expectThrows } from '../support/errors.js';
import { RED, XPM, expectPixels, row, solid } from '../support/pictures.js';
import { countingPort } from './counting-port.js';

describe('Icon.isIcon', () => {
  it('is true for an icon of any port, ok or not, and for nothing else', () => {
    const { Icon, IconBundle, Cursor, NullIcon } = countingPort();
    const icon = new Icon(XPM);
    for (const value of [icon, new Icon(), NullIcon]) expect(generic.Icon.isIcon(value)).to.equal(true);
    for (const value of [
      null,
      undefined,
      1,
      'a',
      {},
      [icon],
      Icon,
      new IconBundle(icon),
      Cursor.fromIcon(icon),
    ])
      expect(Icon.isIcon(value)).to.equal(false);
    expect(Icon.isIcon({ isSameAs() {}, toImage: () => icon.toImage() })).to.equal(false);
  });
});

describe('Icon.fromHandle', () => {
  it('owns the handle, or with copy only reads it', () => {
    const { Icon } = countingPort();
    for (const copy of [false, true]) {
      const handle = { ...solid(2, RED), frees: 0 };
      const icon = Icon.fromHandle(handle, { copy });
      expectPixels(icon.toImage(), solid(2, RED));
      icon.dispose();
      expect(handle.frees).to.equal(copy ? 0 : 1);
    }
  });

  it('throws for a wrong handle, and on generic', () => {
    expectThrows(() => countingPort().Icon.fromHandle(null), 'BAD_HANDLE');
    expectThrows(() => generic.Icon.fromHandle(1n), 'UNSUPPORTED', 'on the generic port');
  });
});

describe('icons.key', () => {
  const portWith = (key, freed) =>
    definePort({
      name: 'wrapping',
      icons: {
        create: () => ({ address: 1 }),
        destroy: (one) => freed.push(one),
        read: () => solid(1, RED),
        key,
      },
    });

  it('makes two objects for one pointer one handle, which is freed once', () => {
    const freed = [];
    const { Icon } = portWith(({ address }) => address, freed);
    const icons = [new Icon(XPM)];
    const handle = icons[0].getHandle();
    icons.push(
      Icon.fromHandle({ address: 1 }),
      Icon.fromHandle({ address: 2 }),
      Icon.fromHandle({ address: 2 }),
    );
    expect(icons[0].createFromHandle({ address: 1 })).to.equal(true);
    expect(icons[1].getHandle()).to.equal(handle);
    for (const icon of icons) icon.dispose();
    expect(freed).to.deep.equal([{ address: 1 }, { address: 2 }]);
  });

  it('refuses a handle that has none, and leaks none of its own', () => {
    const freed = [];
    const icon = new (portWith(() => undefined, freed).Icon)(XPM);
    expect(icon.createFromHandle({})).to.equal(false);
    expectIconError(icon.lastError, 'BAD_HANDLE', 'gave undefined in place of a key');
    expectThrows(() => icon.getHandle(), 'BAD_HANDLE', 'icons.key');
    icon.dispose();
    expect(freed).to.deep.equal([{ address: 1 }]);
  });
});

describe('windows.getIcon', () => {
  const portWith = (getIcon) =>
    definePort({
      name: 'toy',
      icons: { layout: { order: 'bgra' }, create: () => 1, destroy() {} },
      windows: { setIcon() {}, getIcon, isGone: (window) => window.isClosed },
    });

  it("gives getWindowIcon the window's pictures, in the port's layout", () => {
    const { getWindowIcon } = portWith((window) => window.pictures);
    const bundle = getWindowIcon({ pictures: [solid(4, RED), row([1, 2, 3, 4])] });
    expect(bundle.getSizes().map(({ width }) => width)).to.deep.equal([1, 4]);
    expectPixels(bundle.getIcon(1).toImage(), row([3, 2, 1, 4]));
    expect(getWindowIcon({ pictures: [] }).isEmpty()).to.equal(true);
  });

  it('names what is wrong', () => {
    const { getWindowIcon } = portWith((window) => window.pictures);
    expectThrows(() => getWindowIcon({ isClosed: true }), 'BAD_HANDLE', 'has gone');
    expectThrows(() => getWindowIcon({}), 'NATIVE_FAILURE', 'windows.getIcon failed');
    expectThrows(() => getWindowIcon({ pictures: [1] }), 'NATIVE_FAILURE', 'getIcon gave wrong pixels');
    expectThrows(() => portWith().getWindowIcon({}), 'UNSUPPORTED');
  });
});

describe('port.releaseHandles', () => {
  it("frees that port's icons and cursors once, and no other port's", () => {
    const [one, other] = [countingPort(), countingPort()];
    const icon = new one.Icon(XPM);
    const holders = [icon, one.Cursor.fromIcon(icon), new other.Icon(icon)];
    for (const holder of holders) holder.getHandle();
    one.port.releaseHandles();
    one.port.releaseHandles();
    expect([one.frees(), other.frees()]).to.deep.equal([[1, 1], [0]]);
    expect(holders.map((holder) => holder.getHandle().frees)).to.deep.equal([0, 0, 0]);
    for (const holder of holders) holder.dispose();
    expect([one.frees(), other.frees()]).to.deep.equal([[1, 1, 1, 1], [1]]);
  });

  it('first takes the icon from each open window, and touches none that has closed or may have', () => {
    const log = [];
    const port = countingPort({ setIcon: ({ name }) => log.push(name), destroy: () => log.push('freed') });
    const [open, closed] = [{ name: 'open' }, { name: 'closed' }];
    for (const window of [open, closed]) port.setWindowIcon(window, new port.Icon(1, 1));
    closed.isClosed = true;
    log.length = 0;
    port.port.releaseHandles();
    expect([log, open.handles]).to.deep.equal([['open', 'freed', 'freed'], []]);

    const blind = definePort({
      name: 'blind',
      icons: { create: () => 1, destroy: () => log.push('freed') },
      windows: { setIcon: () => log.push('set') },
    });
    log.length = 0;
    blind.setWindowIcon({}, new blind.Icon(1, 1));
    blind.port.releaseHandles();
    expect(log).to.deep.equal(['set', 'freed']);
  });

  it('is on every port, and leaves `port` plain data', async () => {
    for (const { port } of [generic, await import('iconport')]) {
      expect(port.releaseHandles()).to.equal(undefined);
      expect(structuredClone(port).name).to.equal(port.name);
    }
  });
});
