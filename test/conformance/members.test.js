import { expect } from 'chai';
import { Bitmap, Icon } from 'iconport';
import { encode } from 'iconport/codecs';
import { expectThrows } from '../support/errors.js';
import {
  BLACK,
  BLUE,
  CLEAR,
  GREEN,
  RED,
  WHITE,
  XPM,
  XPM_PICTURE,
  expectPixels,
  gradient,
  mapPixels,
  picture,
  row,
  solid,
  sprite,
} from '../support/pictures.js';
import { expectIcon, handleOf, membersOf } from './subject.js';

describe('IsOk, SetOk', () => {
  it('changes this icon alone, and can be undone', () => {
    const icon = new Icon(XPM);
    const copy = new Icon(icon);
    icon.setOk(false);
    expect([icon.isOk(), copy.isOk()]).to.deep.equal([false, true]);
    icon.setOk(true);
    expectIcon(icon, XPM_PICTURE);
  });

  it("can't make an icon without data ok", () => {
    const icon = new Icon();
    icon.setOk(true);
    icon.setWidth(9);
    expect(membersOf(icon)).to.deep.equal([false, 0, 0, 0]);
  });
});

describe('Width, Height, Depth', () => {
  it("gives the source's depth", () => {
    for (const [depth, colours] of [
      [1, [BLACK, WHITE]],
      [1, [RED, BLUE]],
      [4, [RED]],
      [8, [RED]],
      [24, [RED]],
      [32, [RED]],
    ]) {
      const image = sprite(20, 7, colours, depth, colours[1] !== BLUE);
      const icon = Icon.fromBuffer(encode(image, 'ico'));
      expect(membersOf(icon)).to.deep.equal([true, 20, 7, depth]);
      expectIcon(icon, image);
    }
  });

  it('a setter changes that member alone: not the pixels, the handle or the copies', () => {
    const icon = Icon.fromImage(gradient());
    const copy = new Icon(icon);
    const handle = handleOf(icon);
    icon.setWidth(99);
    expect(membersOf(icon)).to.deep.equal([true, 99, 13, 32]);
    icon.setHeight(98);
    icon.setDepth(4);
    expect([membersOf(icon), membersOf(copy), membersOf(new Icon(icon))]).to.deep.equal([
      [true, 99, 98, 4],
      [true, 21, 13, 32],
      [true, 99, 98, 4],
    ]);
    expectIcon(icon, gradient());
    expect(handleOf(icon)).to.deep.equal(handle);
    icon.create(2, 2, 8);
    expect(membersOf(icon)).to.deep.equal([true, 2, 2, 8]);
  });
});

describe('CopyFromBitmap', () => {
  const GREY = [192, 192, 192, 255];
  const rgb = () => new Bitmap(Uint8Array.of(255, 0, 0, 192, 192, 192, 0, 0, 255), 3, 1, 24);
  const iconOf = (bitmap) => {
    const icon = new Icon();
    expect(icon.copyFromBitmap(bitmap)).to.equal(true);
    return icon;
  };

  it('is opaque without a mask, light grey included', () => expectIcon(iconOf(rgb()), row(RED, GREY, BLUE)));
  it("takes the bitmap's alpha", () => expectIcon(iconOf(new Bitmap(gradient())), gradient()));

  it('takes its mask, and is not changed by a later one', () => {
    const bitmap = rgb();
    bitmap.setMask(new Bitmap(Uint8Array.of(0b001), 3, 1));
    const icon = iconOf(bitmap);
    bitmap.setMask(null);
    expectIcon(icon, row(CLEAR, GREY, BLUE));
    expectIcon(iconOf(bitmap), row(RED, GREY, BLUE));
    expectThrows(() => bitmap.setMask(new Bitmap(2, 2)), 'INVALID_ARGUMENT', '2x2');
  });

  it('takes its mask colour', () => {
    const bitmap = rgb();
    bitmap.setMaskColour('#0000ff');
    expectIcon(iconOf(bitmap), row(RED, GREY, CLEAR));
  });
});

describe('the mask', () => {
  it('holds the pixels whose alpha is 128 or more', () => {
    const icon = Icon.fromImage(row([9, 9, 9, 0], [9, 9, 9, 127], [9, 9, 9, 128], RED));
    for (const mask of [icon.getMask(), icon.toBitmap().getMask()]) {
      expect(mask.getDepth()).to.equal(1);
      expectPixels(mask.toImage(), row(BLACK, BLACK, WHITE, WHITE));
    }
  });

  it('toBitmap loses nothing', () => {
    const icon = new Icon();
    icon.copyFromBitmap(Icon.fromImage(gradient()).toBitmap());
    expectIcon(icon, gradient());
  });
});

describe('ConvertToDisabled', () => {
  it('makes a new icon of floor((2c + 3 brightness) / 5), with the same alpha', () => {
    const icon = Icon.fromImage(row([0, 101, 255, 200]));
    expectIcon(icon.convertToDisabled(), row([153, 193, 255, 200]));
    expectIcon(icon.convertToDisabled(10), row([6, 46, 108, 200]));
    expectIcon(icon, row([0, 101, 255, 200]));
  });

  it('greys a monochrome icon too', () => {
    expectIcon(new Icon(Uint8Array.of(1), 2, 1).convertToDisabled(), row([153, 153, 153, 255], WHITE));
  });
});

describe('withBadge', () => {
  const [base, badge] = [Icon.fromImage(solid(16, BLUE)), Icon.fromImage(solid(32, RED))];
  const withRed = (isRed) => picture(16, 16, (x, y) => (isRed(x, y) ? RED : BLUE));

  it('draws the badge in a corner of a new icon', () => {
    expectIcon(
      base.withBadge(badge),
      withRed((x, y) => x >= 8 && y >= 8),
    );
    expectIcon(
      base.withBadge(badge, { corner: 'top-left', scale: 0.25 }),
      withRed((x, y) => x < 4 && y < 4),
    );
    expectIcon(
      base.withBadge(badge, { corner: 'top-right' }),
      withRed((x, y) => x >= 8 && y < 8),
    );
    expectIcon(base, solid(16, BLUE));
  });

  it("keeps the badge's shape, and blends by its alpha", () => {
    const wide = Icon.fromImage(
      mapPixels(
        picture(8, 4, () => GREEN),
        ([r, g, b]) => [r, g, b, 51],
      ),
    );
    const expected = picture(16, 16, (x, y) => (x < 8 && y >= 12 ? [0, 51, 204, 255] : BLUE));
    expectIcon(base.withBadge(wide, { corner: 'bottom-left' }), expected);
    expectThrows(() => base.withBadge(badge, { scale: 2 }), 'INVALID_ARGUMENT', 'scale');
  });
});
