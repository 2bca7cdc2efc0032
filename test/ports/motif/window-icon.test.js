import { join } from 'node:path';
import { expect } from 'chai';
import * as motif from 'iconport/motif';
import { scratchFolder } from '../../support/files.js';
import { describeOtherWindows } from '../../support/other-windows.js';
import { BLUE, RED, expectPixels, row, sprite } from '../../support/pictures.js';
import { cli } from '../../support/process.js';
import { display, probe, xlib } from './probe.js';

const { Icon, getWindowIcon } = motif;
const [CARDINAL, WM_HINTS] = [6, 35];

describeOtherWindows(motif);

describe("a window's properties", () => {
  /** Xlib takes 32-bit words as longs. */
  const windowWith = (name, type, words) => {
    const window = probe.openWindow();
    const longs = BigUint64Array.from(words, BigInt);
    xlib.XChangeProperty(
      display,
      window,
      xlib.XInternAtom(display, name, 0),
      type,
      32,
      0,
      longs,
      words.length,
    );
    xlib.XSync(display, 0);
    return window;
  };

  it('give the pixmap and the mask of WM_HINTS, and nothing once those are freed', () => {
    const image = sprite(9, 7, [RED, BLUE]);
    const icon = Icon.fromImage(image);
    const window = windowWith('WM_HINTS', WM_HINTS, [
      36,
      0,
      0,
      icon.getPixmap(),
      0,
      0,
      0,
      icon.getMaskPixmap(),
      0,
    ]);
    expectPixels(getWindowIcon(window).getIcon().toImage(), image);
    icon.dispose();
    expect(getWindowIcon(window).isEmpty()).to.equal(true);
  });

  it("are what the command's window: reads", () => {
    const file = join(scratchFolder(), 'window.png');
    const convert = (window) => cli(['convert', `window:${window}`, file]);
    expect(convert(windowWith('_NET_WM_ICON', CARDINAL, [2, 1, 0xffff0000, 0xff0000ff])).status).to.equal(0);
    expectPixels(Icon.fromFile(file).toImage(), row(RED, BLUE));
    expect(convert(probe.openWindow()).stderr).to.include('has no icon');
  });

  it('give the pictures of _NET_WM_ICON that come before a broken one', () => {
    for (const rest of [[], [5], [0, 0, 1], [2, 2, 1], [0xffffffff, 0xffffffff, 1], [65536, 65536, 1]]) {
      const icons = [
        ...getWindowIcon(windowWith('_NET_WM_ICON', CARDINAL, [2, 1, 0xffff0000, 0x800000ff, ...rest])),
      ];
      expect(icons).to.have.length(1);
      expectPixels(icons[0].toImage(), row(RED, [0, 0, 255, 128]));
    }
  });
});
