import { expect } from 'chai';
import fc from 'fast-check';
import { Icon, NullIcon } from 'iconport';
import { expectIconError, expectThrows } from '../support/errors.js';
import { RED, XPM, XPM_PICTURE, expectPixels, gradient, solid } from '../support/pictures.js';
import { collect } from '../support/process.js';
import { expectIcon, handleOf, isNative, membersOf, probe, watchHandle } from './subject.js';

describe('==, IsSameAs', () => {
  it('means the same data, not equal pixels', () => {
    const icon = new Icon(XPM);
    expect([new Icon(icon), new Icon(XPM), new Icon()].map((other) => icon.isSameAs(other))).to.deep.equal([
      true,
      false,
      false,
    ]);
    expect([new Icon().isSameAs(new Icon()), new Icon().isSameAs(NullIcon)]).to.deep.equal([true, true]);
  });
});

describe('Ref, UnRef, UnShare', () => {
  it('frees the handle once, on the last dispose', () => {
    const icon = new Icon(XPM);
    const copy = new Icon(icon);
    const expectFrees = watchHandle(icon);
    icon.dispose();
    icon.dispose();
    expect([membersOf(icon), icon.getRefCount(), copy.getRefCount()]).to.deep.equal([[false, 0, 0, 0], 0, 1]);
    expectFrees(0);
    expectIcon(copy, XPM_PICTURE);
    copy[Symbol.dispose]();
    expectFrees(1);
    if (isNative) expectThrows(() => handleOf(copy), 'NOT_OK', 'disposed');
  });

  it('unShare gives a handle of its own, and keeps the only one', () => {
    const icon = new Icon(XPM);
    const copy = new Icon(icon);
    const expectFrees = watchHandle(icon);
    copy.unShare();
    icon.unShare();
    expect([icon.isSameAs(copy), icon.getRefCount(), copy.getRefCount()]).to.deep.equal([false, 1, 1]);
    expectIcon(copy, XPM_PICTURE);
    copy.dispose();
    expectFrees(0);
    expectIcon(icon, XPM_PICTURE);
  });

  it('frees a forgotten icon on garbage collection, but not while a copy lives', async () => {
    const icons = [new Icon(XPM)];
    icons.push(new Icon(icons[0]));
    const expectFrees = watchHandle(icons[0]);
    icons.shift();
    await collect();
    expect(icons[0].getRefCount()).to.equal(1);
    expectFrees(0);
    icons.shift();
    await collect();
    expectFrees(1);
  });

  it('does not let go again when a disposed icon is collected', async () => {
    const icon = new Icon(XPM);
    const expectFrees = watchHandle(icon);
    new Icon(icon).dispose();
    await collect();
    expectFrees(0);
    expect(icon.getRefCount()).to.equal(1);
  });

  it('follows a simple model through random sequences', () => {
    const slot = fc.nat(3);
    const step = fc.tuple(
      fc.constantFrom('create', 'copy', 'assign', 'setWidth', 'setOk', 'unShare', 'dispose', 'handle'),
      slot,
      slot,
    );
    const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const icons = Array.from({ length: 4 }, () => new Icon());
      const model = icons.map(() => ({}));
      const watched = new Map();
      const holders = (data) => model.filter((one) => data && one.data === data).length;
      const actions = {
        create(a, b) {
          icons[a].create(solid(b + 1, RED).data, b + 1, b + 1, 32);
          model[a] = { data: { side: b + 1 }, width: b + 1, ok: true };
        },
        copy(a, b) {
          const former = icons[a];
          icons[a] = new Icon(icons[b]);
          former.dispose();
          model[a] = { ...model[b] };
        },
        assign: (a, b) => [icons[a].assign(icons[b]), (model[a] = { ...model[b] })],
        setWidth: (a, b) => [icons[a].setWidth(50 + b), model[a].data && (model[a].width = 50 + b)],
        setOk: (a, b) => [icons[a].setOk(b > 0), model[a].data && (model[a].ok = b > 0)],
        unShare: (a) => [
          icons[a].unShare(),
          holders(model[a].data) > 1 && (model[a].data = { ...model[a].data }),
        ],
        dispose: (a) => [icons[a].dispose(), (model[a] = {})],
        handle: (a) => model[a].ok && watched.set(model[a].data, watchHandle(icons[a])),
      };
      for (const [action, a, b] of [...steps, ...icons.map((_, index) => ['dispose', index])]) {
        actions[action](a, b);
        model.forEach(({ data, width = 0, ok = false }, i) => {
          expect([...membersOf(icons[i]), icons[i].getRefCount()]).to.deep.equal([
            ok,
            width,
            data?.side ?? 0,
            data ? 32 : 0,
            holders(data),
          ]);
          expect(icons[i].isSameAs(icons[a])).to.equal(data === model[a].data);
        });
        for (const [data, expectFrees] of watched) expectFrees(holders(data) ? 0 : 1);
      }
    });
    fc.assert(property, { seed: 2026, numRuns: 100 });
  });
});

(isNative ? describe : () => {})('CreateFromHICON and its kin', () => {
  const expectAdopted = (icon) => expectPixels(icon.toImage(), probe.kept(gradient()), probe.tolerance);

  it('reads the size and pixels, and owns the handle', () => {
    const handle = probe.make(gradient());
    const frees = probe.watch(handle);
    const icon = new Icon();
    expect(probe.adopt(icon, handle)).to.equal(true);
    expectAdopted(icon);
    expect([handleOf(icon), frees()]).to.deep.equal([handle, 0]);
    icon.dispose();
    expect(frees()).to.equal(1);
  });

  it('leaves a borrowed handle with the caller', () => {
    const handle = probe.make(gradient());
    const frees = probe.watch(handle);
    const icon = new Icon();
    expect(probe.adopt(icon, handle, { copy: true })).to.equal(true);
    expectAdopted(icon);
    expect(handleOf(icon)).to.not.deep.equal(handle);
    icon.dispose();
    expect(frees()).to.equal(0);
    probe.free(handle);
  });

  it('refuses a bad handle, and stays as it was', () => {
    const icon = new Icon(XPM);
    for (const handle of probe.badHandles()) {
      expect(probe.adopt(icon, handle), String(handle)).to.equal(false);
      expectIconError(icon.lastError, 'BAD_HANDLE');
    }
    expect(() => probe.adopt(icon, ['text'])).to.throw(TypeError);
    expectIcon(icon, XPM_PICTURE);
  });

  it('frees the former handle on adopting another', () => {
    const icon = new Icon(XPM);
    const expectFrees = watchHandle(icon);
    probe.adopt(icon, probe.make(gradient()));
    expectFrees(1);
    expectAdopted(icon);
  });

  it('takes no harm from the handle that it already owns', () => {
    const icon = Icon.fromImage(gradient());
    const expectFrees = watchHandle(icon);
    expect(probe.adopt(icon, handleOf(icon))).to.equal(true);
    expectFrees(0);
    expectIcon(icon, gradient());
    icon.dispose();
    expectFrees(1);
  });

  it("shares another icon's handle, rather than own it twice", () => {
    const [icon, other] = [Icon.fromImage(gradient()), new Icon()];
    const expectFrees = watchHandle(icon);
    expect(probe.adopt(other, handleOf(icon))).to.equal(true);
    icon.dispose();
    expectFrees(0);
    expectAdopted(other);
    other.dispose();
    expectFrees(1);
  });
});
