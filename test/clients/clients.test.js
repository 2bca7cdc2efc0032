import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { Icon } from 'iconport/generic';
import { startGnustep } from '../runner/gnustep.js';
import { GTK4_ENVIRONMENT } from '../runner/ports.js';
import { prepareWine, runUnderWine } from '../runner/wine.js';
import { ROOT } from '../support/files.js';
import { expectPixels } from '../support/pictures.js';
import { runNode } from '../support/process.js';
import { iconByXprop, screenshot } from '../support/screen.js';
import { appWithClients } from './tools.js';

describe('the real bindings', function () {
  this.timeout(1_200_000);
  let app;
  before(() => {
    expect(prepareWine()).to.equal(undefined);
    app = appWithClients();
    Object.assign(app.env, GTK4_ENVIRONMENT);
  });

  for (const [title, script] of [
    ['ffi-napi, with gdk-pixbuf and Xlib', 'ffi-napi-gtk'],
    ["node-gtk's Pixbuf", 'node-gtk'],
    ['node-gtk on GTK 4', 'node-gtk4'],
  ]) {
    it(title, () => {
      const { stdout, stderr, status } = runNode([`test/clients/${script}.js`], { env: app.env });
      expect([stderr, stdout, status]).to.deep.equal(['', 'done\n', 0]);
    });
  }

  it('ffi-napi, with user32 under Wine', () => {
    expect(runUnderWine(['test/clients/ffi-napi-msw.js'])).to.deep.equal({ status: 0, output: 'done\n' });
  });

  /** Runs the example until `look` sees something in its window, and gives that. */
  async function seenIn(example, look, env) {
    const child = spawn(process.execPath, [example, '3'], {
      cwd: app.cwd,
      env: { ...process.env, ...app.env, ...env },
      stdio: ['ignore', 'pipe', 'inherit'],
      timeout: 60_000,
      killSignal: 'SIGKILL',
    });
    const ended = once(child, 'exit');
    await Promise.race([once(child.stdout, 'data'), ended]);
    let seen;
    while (!seen && child.exitCode === null && child.signalCode === null) {
      await setTimeout(100);
      seen = await Promise.resolve()
        .then(look)
        .catch(() => undefined);
    }
    expect(await ended).to.deep.equal([0, null]);
    return seen;
  }
  const artAt = (size) => Icon.fromFile(join(ROOT, 'examples/icons/app.svg'), { size });

  for (const [example, title, premultiplied] of [
    ['node-gtk-window.js', 'GTK'],
    ['gtk4-window.js', 'GTK 4', true],
    ['x-window.js', 'X'],
  ]) {
    it(`${example} opens a window whose icon xprop reads`, async () => {
      const shown = await seenIn(example, () => iconByXprop('-name', title));
      expectPixels(shown, artAt(16).toImage({ premultiplied }), premultiplied ? 1 : 0);
    });
  }

  it('appkit-window.js shows its picture under GNUstep', async () => {
    // The middle of a row, where the picture is opaque.
    const strip = artAt(64)
      .toImage()
      .data.subarray((32 * 64 + 8) * 4, (32 * 64 + 56) * 4);
    const session = await startGnustep();
    try {
      const look = () => screenshot('AppKit').data.includes(strip);
      expect(await seenIn('appkit-window.js', look, session.env)).to.equal(true);
    } finally {
      await session.stop();
    }
  });

  for (const route of ['addon', 'koffi']) {
    it(`win32-tray.js opens a window and a tray icon under Wine, through ${route}`, () => {
      const outcome = runUnderWine(['examples/win32-tray.js', '1'], { env: { ICONPORT_MSW: route } });
      expect(outcome).to.deep.equal({ status: 0, output: 'shown\n' });
    });
  }
});
