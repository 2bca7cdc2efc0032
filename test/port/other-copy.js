// What holds between this iconport and any other copy of it, whatever its release.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { STEPS } from '../support/cursors.js';
import { expectIconError, expectThrows } from '../support/errors.js';
import { ROOT } from '../support/files.js';
import { BLUE, GREEN, RED, expectPixels, gradient, solid } from '../support/pictures.js';
import { countingPort } from './counting-port.js';

const SVG = Buffer.from(
  '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="8"><circle cx="4" cy="4" r="4" fill="red"/></svg>',
);

/** The `require` of a folder that holds a copy of this build. It is in the checkout, where the dependencies resolve. */
export function secondCopy() {
  mkdirSync(join(ROOT, 'build'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, 'build/copy-'));
  for (const name of ['dist', 'prebuilds', 'package.json'].filter((one) => existsSync(join(ROOT, one))))
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  process.once('exit', () => {
    try {
      rmSync(folder, { recursive: true });
    } catch {
      // Windows can't remove an addon that is loaded.
    }
  });
  return createRequire(join(folder, 'package.json'));
}

/** `otherCopy` gives what that copy's `iconport/generic` exports. */
export function takesWhatIsOf(otherCopy) {
  let theirs, ours;
  beforeEach(() => {
    [theirs, ours] = [otherCopy(), countingPort()];
    expect(theirs.Bitmap).to.not.equal(ours.Bitmap);
  });

  it('takes an icon wherever it takes one of its own', () => {
    const icon = theirs.Icon.fromImage({ ...gradient(), depth: 8 });
    const [window, bitmap] = [{}, new ours.Bitmap(21, 13)];
    ours.setWindowIcon(window, icon);
    ours.drawIcon(bitmap, icon);
    const taken = [
      new ours.Icon(icon),
      new ours.Icon().assign(icon),
      new ours.IconBundle(icon).getIcon(),
      ours.IconBundle.fromIcons([icon]).getIcon(),
    ];
    const badged = new ours.Icon(21, 13).withBadge(icon);
    expectPixels(badged.toImage(), new ours.Icon(21, 13).withBadge(taken[0]).toImage());
    expectPixels(ours.Cursor.fromIcon(icon).getFrames()[0], gradient());
    expect([ours.Icon.isIcon(icon), taken[0].isSameAs(icon), icon.getRefCount()]).to.deep.equal([
      true,
      true,
      1,
    ]);
    icon.dispose();
    for (const image of [window.handles[0], bitmap.toImage(), ...taken.map((one) => one.toImage())])
      expectPixels(image, gradient());
    expect(taken.map((one) => one.getDepth())).to.deep.equal([8, 8, 8, 8]);
  });

  it('frees its own handle for such an icon on its own last dispose', () => {
    const icon = theirs.Icon.fromImage(gradient());
    const copies = [new ours.Icon(icon), new ours.Icon(icon)];
    expect(copies[0].getHandle()).to.equal(copies[1].getHandle());
    for (const copy of copies) copy.dispose();
    expect(ours.frees()).to.deep.equal([1]);
    expect(new ours.Icon(icon).getHandle().frees).to.equal(0);
  });

  it('knows NullIcon, an icon that is not ok, and a cursor from an icon', () => {
    const window = {};
    ours.setWindowIcon(window, theirs.NullIcon);
    expect([window.handles, new ours.Icon(theirs.NullIcon).isOk()]).to.deep.equal([[], false]);
    expectThrows(() => ours.setWindowIcon(window, new theirs.Icon('gone.ico')), 'NOT_OK', 'gone.ico');
    expectThrows(() => ours.setWindowIcon(window, new theirs.IconBundle('gone.ico')), 'NOT_OK', 'gone.ico');
    expect(() => new ours.Icon(new theirs.Cursor())).to.throw(TypeError);
    expect(() => new ours.Cursor(new theirs.Icon())).to.throw(TypeError);
  });

  it('takes a cursor, with every frame', () => {
    const cursor = theirs.Cursor.fromBuffer(encode(STEPS, 'ani'));
    for (const taken of [new ours.Cursor(cursor), new ours.Cursor().assign(cursor)]) {
      expect(taken.getFrames()).to.deep.equal(cursor.getFrames());
      expect(taken.isSameAs(cursor)).to.equal(true);
    }
  });

  it('takes a bundle, and leaves it as it was', () => {
    const art = [solid(16, RED), solid(32, GREEN), solid(48, BLUE)];
    const icons = art.map((image) => theirs.Icon.fromImage(image));
    const [bundle, window] = [theirs.IconBundle.fromIcons(icons), {}];
    const taken = new ours.IconBundle(bundle);
    ours.setWindowIcon(window, bundle);
    expect(icons.map((icon) => icon.getRefCount())).to.deep.equal([2, 2, 2]);
    bundle.dispose();
    for (const images of [[...taken].map((icon) => icon.toImage()), window.handles])
      art.forEach((image, index) => expectPixels(images[index], image));
    expect([taken.addIcon(bundle), taken.getIconCount()]).to.deep.equal([true, 3]);
  });

  it("keeps a bundle's SVG sharp at any size, beside its other art", () => {
    const [bundle, own] = [theirs, ours].map(({ Icon, IconBundle }) => {
      const mixed = new IconBundle(SVG);
      mixed.addIcon(Icon.fromImage(solid(24, GREEN)));
      return mixed;
    });
    const taken = new ours.IconBundle(bundle);
    bundle.dispose();
    expect(taken.getSizes()).to.deep.equal(own.getSizes());
    for (const size of [24, 100, { width: 16, height: 8 }, { width: 30, height: 50 }])
      expectPixels(taken.getIconForScale(size).toImage(), own.getIconForScale(size).toImage(), 2);
  });

  it("reports a bundle that can't be decoded as it reports its own failures", () => {
    const bytes = Buffer.from(encode(gradient(), 'ico', { entryFormat: 'png' }));
    bytes[bytes.indexOf('IDAT') + 6] ^= 1;
    const { lastError } = new ours.IconBundle(new theirs.IconBundle(bytes));
    expectIconError(lastError, 'CORRUPT');
    expect(lastError).to.be.instanceOf(ours.IconError);
  });
}
