import { spawn } from 'node:child_process';
import { expect } from 'chai';
import { Icon, setWindowIcon } from 'iconport/motif';
import { hasXvfb, startXvfb } from '../../runner/xvfb.js';
import { scratchFile, scratchFolder } from '../../support/files.js';
import { RED, solid } from '../../support/pictures.js';
import { cli, runScript } from '../../support/process.js';
import { xprop } from '../../support/screen.js';
import { requireTool, runs } from '../../support/tools.js';
import { until } from '../../support/until.js';
import { display, geometryOf, probe, propertyOf, root, xlib } from './probe.js';

const WM_ICON_SIZE = 38;

async function withServer(flags, work) {
  const server = await startXvfb(...flags);
  try {
    return await work(server.display);
  } finally {
    await server.stop();
  }
}

describe("the motif port's WM_HINTS", () => {
  it('follows the least, the most and the steps of WM_ICON_SIZE', () => {
    const window = probe.openWindow();
    try {
      for (const [rule, given, expected] of [
        [[16, 16, 50, 50, 1, 1], 64, [48, 48]],
        [[16, 16, 50, 50, 1, 1], 50, [50, 50]],
        [[16, 16, 50, 50, 1, 1], 8, [16, 16]],
        [[64, 64, 64, 64, 0, 0], 32, [64, 64]],
        [[10, 10, 100, 30, 16, 16], 64, [42, 26]],
        [[9, 9, 0, 0, 1, 1], 64, [64, 64]],
      ]) {
        xlib.XChangeProperty(
          display,
          root,
          WM_ICON_SIZE,
          WM_ICON_SIZE,
          32,
          0,
          BigUint64Array.from(rule, BigInt),
          6,
        );
        xlib.XSync(display, 0);
        setWindowIcon(window, Icon.fromImage(solid(given, RED)));
        const { width, height } = geometryOf(propertyOf(window, 'WM_HINTS')[3]);
        expect([width, height, probe.windowIcons(window)[0].width]).to.deep.equal([...expected, given]);
      }
    } finally {
      xlib.XDeleteProperty(display, root, WM_ICON_SIZE);
      xlib.XSync(display, 0);
    }
  });

  it('names no pixmap after the process exits, and leaves _NET_WM_ICON and an icon of another client', () => {
    const [ours, taken] = [probe.openWindow(), probe.openWindow()];
    const { stdout, stderr } = runScript(`
      import { Icon, setWindowIcon } from 'iconport';
      import { display, propertyOf, xlib } from './test/ports/motif/probe.js';
      for (const window of [${ours}, ${taken}]) setWindowIcon(window, new Icon(4, 4));
      xlib.XChangeProperty(display, ${taken}, 35, 35, 32, 0, BigUint64Array.of(4n, 0n, 0n, 77n), 4);
      console.log(propertyOf(${ours}, 'WM_HINTS')[0]);`);
    expect([stdout, stderr]).to.deep.equal(['36\n', '']);
    expect([...propertyOf(ours, 'WM_HINTS')]).to.deep.equal(Array(9).fill(0));
    expect([probe.windowIcons(ours)[0].width, propertyOf(taken, 'WM_HINTS')[3]]).to.deep.equal([4, 77]);
  });
});

describe('the motif port on other desktops', () => {
  before(function () {
    requireTool(this, hasXvfb() && runs('xprop', '-version'), 'Xvfb and xprop');
  });
  const setIcon = (DISPLAY, image, report) =>
    runScript(
      `import { Icon, setWindowIcon } from 'iconport';
      import { geometryOf, probe, propertyOf, readDrawable } from './test/ports/motif/probe.js';
      import { row, solid } from './test/support/pictures.js';
      const window = probe.openWindow();
      setWindowIcon(window, Icon.fromImage(${image}));
      const pixmap = propertyOf(window, 'WM_HINTS')[3];
      console.log(${report});`,
      { env: { DISPLAY } },
    );

  it('gives mwm a pixmap that it need not crop', async function () {
    requireTool(this, runs('sh', '-c', 'command -v mwm'), 'mwm');
    await withServer([], async (DISPLAY) => {
      const mwm = spawn('mwm', [], {
        env: { ...process.env, DISPLAY, HOME: scratchFolder() },
        stdio: 'ignore',
      });
      const announced = () => xprop('-display', DISPLAY, '-root', 'WM_ICON_SIZE');
      await until('mwm', () => announced().includes('maximum'));
      const rule = announced();
      const { stdout, stderr } = setIcon(DISPLAY, 'solid(64, [255, 0, 0, 255])', 'geometryOf(pixmap).width');
      mwm.kill('SIGKILL');
      expect(rule).to.include('50 by 50');
      expect([stdout, stderr]).to.deep.equal(['48\n', '']);
    });
  });

  it('sets _NET_WM_ICON in colour on an 8-bit screen, and WM_HINTS in black and white', () =>
    withServer([8], (DISPLAY) => {
      const report =
        'probe.windowIcons(window)[0].data.join(), geometryOf(pixmap).depth, readDrawable(pixmap).data.join()';
      const { stdout, stderr } = setIcon(DISPLAY, 'row([0, 0, 200, 255], [255, 255, 0, 200])', report);
      expect([stdout, stderr]).to.deep.equal(['0,0,200,255,255,255,0,200 1 0,0,0,255,255,255,255,255\n', '']);
    }));

  it('tells a refused authorisation from a missing server or screen', async () => {
    const field = (bytes) => Buffer.concat([Buffer.of(0, bytes.length), Buffer.from(bytes)]);
    const entry = [Buffer.of(255, 255), ...['', '', 'MIT-MAGIC-COOKIE-1', 'sixteen-byte-key'].map(field)];
    const cookie = scratchFile('cookie', Buffer.concat(entry));
    const reasonFor = (DISPLAY, XAUTHORITY) =>
      cli(['ports'], { env: { ICONPORT_PORT: 'motif', DISPLAY, XAUTHORITY } }).stderr;
    const none = scratchFile('none', '');
    await withServer([24, '-auth', cookie, '-listen', 'tcp'], (name) => {
      for (const DISPLAY of [name, `127.0.0.1${name}.0`]) {
        expect(reasonFor(DISPLAY, cookie)).to.equal('');
        expect(reasonFor(DISPLAY, none)).to.match(/refused the connection.*authorisation.*XAUTHORITY/);
      }
      expect(reasonFor(`${name}.7`, cookie)).to.include('no such screen');
    });
    // This one listens on its socket alone.
    await withServer([], (name) =>
      expect(reasonFor(`127.0.0.1${name}`, none)).to.match(/no X server answers on the display "[^"]*"\. /),
    );
  });
});
