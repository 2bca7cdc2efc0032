// A toolkit's code may call back into iconport from inside any call.
import { expect } from 'chai';
import { expectIconError, expectThrows } from '../support/errors.js';
import { countingPort, firstTime } from './counting-port.js';

describe('a port that calls back', () => {
  for (const when of ['before', 'after']) {
    it(`keeps what a window shows, where setIcon sets another ${when} it has set its own`, () => {
      const window = {};
      const setIcon = firstTime((_, handles) => {
        const inner = new port.Icon(2, 2);
        port.setWindowIcon(window, inner);
        inner.dispose();
        if (when === 'before') window.handles = handles;
      });
      const port = countingPort({ setIcon });
      const outer = new port.Icon(1, 1);
      port.setWindowIcon(window, outer);
      outer.dispose();
      expect(window.handles[0]).to.include({ width: when === 'before' ? 1 : 2, frees: 0 });
      port.setWindowIcon(window, null);
      expect(port.frees()).to.deep.equal([1, 1]);
    });
  }

  it("keeps the icon that destroy sets on a window, as that window's former one goes", () => {
    const window = {};
    const port = countingPort({ destroy: firstTime(() => set(3)) });
    const set = (side) => {
      const icon = new port.Icon(side, side);
      port.setWindowIcon(window, icon);
      icon.dispose();
    };
    set(1);
    set(2);
    expect([window.handles[0].width, port.frees()]).to.deep.equal([3, [1, 1, 0]]);
    port.setWindowIcon(window, null);
    expect(port.frees()).to.deep.equal([1, 1, 1]);
  });

  it("doesn't take a window for gone because isGone sets an icon", () => {
    const [window, other] = [{}, {}];
    const port = countingPort({ isGone: () => port.setWindowIcon(other, null) });
    const icon = new port.Icon(1, 1);
    for (const each of [window, {}]) port.setWindowIcon(each, icon);
    expect(icon.getRefCount()).to.equal(3);
  });

  it('refuses a bundle that is disposed in mid-call, and leaves the window its icon', () => {
    for (const call of ['sizes', 'isGone']) {
      const bundles = [];
      const port = countingPort({ [call]: () => (bundles[0]?.dispose(), [1]) });
      const window = {};
      port.setWindowIcon(window, new port.Icon(1, 1));
      const bundle = (bundles[0] = new port.IconBundle(new port.Icon(2, 2)));
      expectThrows(() => port.setWindowIcon(window, bundle), call === 'sizes' ? 'ICON_NOT_FOUND' : 'NOT_OK');
      expect(window.handles[0]).to.include({ width: 1, frees: 0 });
    }
  });

  it('frees a handle that is disposed inside draw or setIcon only once that is done with it', () => {
    const seen = [];
    const during = (handle) => (icon.dispose(), seen.push(handle.frees));
    const port = countingPort({ draw: during, setIcon: (_, [handle]) => during(handle) });
    const icon = new port.Icon(1, 1);
    port.drawIcon({}, icon);
    expect(port.frees()).to.deep.equal([1]);
    icon.create(1, 1);
    port.setWindowIcon({}, icon);
    expect(seen).to.deep.equal([0, 0]);
  });

  it('starts once where start makes an icon', () => {
    const handles = [];
    const port = countingPort({ start: () => handles.push(new port.Icon(1, 1).getHandle()) });
    expect([new port.Icon(2, 2).isOk(), handles.length]).to.deep.equal([true, 1]);
  });

  it('refuses to make a handle from inside its own making', () => {
    const port = countingPort({ create: firstTime(() => icon.getHandle()) });
    const icon = new port.Icon(1, 1);
    expectThrows(() => icon.getHandle(), 'NATIVE_FAILURE', 'while it was being made');
    icon.getHandle();
    expect(port.made).to.have.length(1);
  });

  it('frees the handle, and lends none, where create disposes its icon or cursor', () => {
    let holder;
    const port = countingPort({ create: () => holder.dispose() });
    for (holder of [new port.Icon(1, 1), port.Cursor.fromIcon(new port.Icon(1, 1))])
      expectThrows(() => holder.getHandle(), 'NOT_OK', 'disposed while its handle was being made');
    expect(port.frees()).to.deep.equal([1, 1]);
  });

  it('adopts no handle whose owner read disposes', () => {
    const seen = [];
    const port = countingPort({ read: (handle) => (owner.dispose(), seen.push(handle.frees)) });
    const [owner, adopter] = [new port.Icon(1, 1), new port.Icon()];
    expect(adopter.createFromHandle(owner.getHandle())).to.equal(false);
    expectIconError(adopter.lastError, 'BAD_HANDLE', 'freed while it was read');
    expect([seen, port.frees()]).to.deep.equal([[0], [1]]);
  });

  it('lets destroy dispose and make icons', () => {
    const port = countingPort({ destroy: firstTime(() => (icons[1].dispose(), icons[2].getHandle())) });
    const icons = [1, 2, 3].map((side) => new port.Icon(side, side));
    icons.slice(0, 2).forEach((icon) => icon.getHandle());
    icons[0].dispose();
    expect(port.frees()).to.deep.equal([1, 1, 0]);
  });

  it('refuses releaseHandles while the toolkit is at work on a handle', () => {
    const release = () => port.port.releaseHandles();
    const port = countingPort({ draw: release, setIcon: release });
    const icon = new port.Icon(1, 1);
    for (const call of [port.drawIcon, port.setWindowIcon])
      expectThrows(() => call({}, icon), 'NATIVE_FAILURE', 'releaseHandles during setWindowIcon or drawIcon');
    expect(port.frees()).to.deep.equal([0]);
  });

  it('refuses releaseHandles inside read', () => {
    const port = countingPort({ read: () => port.port.releaseHandles() });
    const handle = new port.Icon(1, 1).getHandle();
    expectThrows(() => port.Icon.fromHandle(handle), 'BAD_HANDLE', 'releaseHandles while a handle is read');
    expect(port.frees()).to.deep.equal([0]);
  });

  it('gives a window no handle that releaseHandles is about to free', () => {
    let refusal;
    const destroy = firstTime(() => {
      try {
        port.setWindowIcon(window, icons[1]);
      } catch (error) {
        refusal = error;
      }
    });
    const [port, window] = [countingPort({ destroy }), {}];
    const icons = [1, 2].map((side) => new port.Icon(side, side));
    for (const icon of icons) icon.getHandle();
    port.port.releaseHandles();
    expectIconError(refusal, 'UNSUPPORTED', 'setWindowIcon during releaseHandles');
    expect([window.handles, port.frees()]).to.deep.equal([undefined, [1, 1]]);
    port.setWindowIcon(window, icons[1]);
    expect(window.handles[0].frees).to.equal(0);
  });
});
