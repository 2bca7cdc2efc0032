// Sets icons of several shapes, and finds each in a screenshot of the title bar that the compositor draws.
import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { Icon, setWindowIcon } from 'iconport/gtk';
import { PNG } from 'pngjs';
import { eventually, openWindow } from '../ports/gtk4/on-wayland.js';
import { picture, pixelAt } from '../support/pictures.js';

const [LEFT, RIGHT] = [
  [250, 0, 120, 255],
  [0, 200, 90, 255],
];

/** The box that holds each of the two colours, where it shows. */
function boxesOnScreen() {
  const screen = PNG.sync.read(
    execFileSync('grim', ['-l', '0', '-'], { timeout: 20_000, maxBuffer: 2 ** 28 }),
  );
  return [LEFT, RIGHT].map((colour) => {
    const [xs, ys] = [new Set(), new Set()];
    for (let y = 0; y < screen.height; y++)
      for (let x = 0; x < screen.width; x++) {
        if (pixelAt(screen, x, y).some((value, i) => Math.abs(value - colour[i]) > 40)) continue;
        xs.add(x);
        ys.add(y);
      }
    return xs.size > 0 && { left: Math.min(...xs), width: xs.size, height: ys.size };
  });
}

const window = openWindow();
for (const [width, height] of [
  [48, 48],
  [48, 47],
  [64, 32],
  [24, 48],
  [600, 300],
]) {
  setWindowIcon(window, Icon.fromImage(picture(width, height, (x) => (x < width / 2 ? LEFT : RIGHT))));
  const boxes = await eventually(() => [boxesOnScreen()].find((found) => found.every(Boolean)));
  expect(boxes, `the icon of ${width}x${height}`).to.not.equal(undefined);
  const [left, right] = boxes;
  expect(left.left).to.be.below(right.left);
  // Scaling blurs an edge by a pixel.
  expect(right.left + right.width - left.left).to.be.closeTo((left.height * width) / height, 3);
  setWindowIcon(window, null);
  expect(await eventually(() => !boxesOnScreen().some(Boolean)), 'whether it was cleared').to.equal(true);
}
console.log('done');
