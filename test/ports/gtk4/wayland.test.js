// Debian 12's GTK sends no icon to a compositor, so this checks what GTK is given. test/current-desktop reads it back.
import { expect } from 'chai';
import { Icon, setWindowIcon } from 'iconport';
import { startCompositor } from '../../runner/wayland.js';
import { CLEAR, RED, expectPixels, gradient, picture, pixelAt, solid } from '../../support/pictures.js';
import { runScript } from '../../support/process.js';
import { requireTool, runs } from '../../support/tools.js';
import { probe } from './probe.js';

describe("a window's icon that isn't square", () => {
  it('is padded to a square on Wayland, where a square of that size comes first', async function () {
    requireTool(this, runs('weston', '--version'), 'Weston');
    const compositor = await startCompositor(
      'weston',
      '--backend=headless-backend.so',
      '--shell=kiosk-shell.so',
    );
    const source = `import { Icon, getWindowIcon, setWindowIcon } from 'iconport/gtk';
      import { openWindow } from './test/ports/gtk4/on-wayland.js';
      import { RED, gradient, solid } from './test/support/pictures.js';
      const window = openWindow();
      const art = [gradient(48, 46), gradient(10, 32), gradient(16, 9), solid(16, RED), gradient(600, 300)];
      setWindowIcon(window, art.map((image) => Icon.fromImage(image)));
      console.log(JSON.stringify([...getWindowIcon(window)].map((icon) => icon.toBuffer().toString('base64'))));`;
    const { stdout, stderr, status } = runScript(source, { env: compositor.env });
    await compositor.stop();
    expect(status, stderr).to.equal(0);
    const images = JSON.parse(stdout).map((text) => Icon.fromBuffer(Buffer.from(text, 'base64')).toImage());
    expect(images.map(({ width, height }) => `${width}x${height}`).join()).to.equal(
      '16x16,32x32,48x48,256x256',
    );
    const [tall, wide] = [gradient(10, 32), gradient(48, 46)];
    expectPixels(images[0], solid(16, RED));
    expectPixels(
      images[1],
      picture(32, 32, (x, y) => (x >= 11 && x < 21 ? pixelAt(tall, x - 11, y) : CLEAR)),
    );
    expectPixels(
      images[2],
      picture(48, 48, (x, y) => (y >= 1 && y < 47 ? pixelAt(wide, x, y - 1) : CLEAR)),
    );
  });

  it('keeps its shape on X', function () {
    requireTool(this, probe.canOpenWindows(), 'GTK 4, a display and xprop');
    const window = probe.openWindow();
    setWindowIcon(window, Icon.fromImage(gradient(48, 47)));
    expect(probe.windowIcons(window)[0]).to.include({ width: 48, height: 47 });
    probe.closeWindow(window);
  });
});
