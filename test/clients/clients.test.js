import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { Icon } from 'iconport/generic';
import { prepareWine, runUnderWine } from '../runner/wine.js';
import { ROOT } from '../support/files.js';
import { expectPixels } from '../support/pictures.js';
import { runNode } from '../support/process.js';
import { iconByXprop } from '../support/screen.js';
import { appWithClients } from './tools.js';

describe('the real bindings', function () {
  this.timeout(1_200_000);
  let app;
  before(() => {
    expect(prepareWine()).to.equal(undefined);
    app = appWithClients();
  });

  for (const [title, script] of [
    ['ffi-napi, with gdk-pixbuf and Xlib', 'ffi-napi-gtk'],
    ["node-gtk's Pixbuf", 'node-gtk'],
  ]) {
    it(title, () => {
      const { stdout, stderr, status } = runNode([`test/clients/${script}.js`], { env: app.env });
      expect([stderr, stdout, status]).to.deep.equal(['', 'done\n', 0]);
    });
  }

  it('ffi-napi, with user32 under Wine', () => {
    expect(runUnderWine(['test/clients/ffi-napi-msw.js'])).to.deep.equal({ status: 0, output: 'done\n' });
  });

  for (const [example, title] of [
    ['node-gtk-window.js', 'GTK'],
    ['x-window.js', 'X'],
  ]) {
    it(`${example} opens a window whose icon xprop reads`, async () => {
      const child = spawn(process.execPath, [example, '3'], {
        cwd: app.cwd,
        env: { ...process.env, ...app.env },
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const ended = once(child, 'exit');
      await Promise.race([once(child.stdout, 'data'), ended]);
      let shown;
      while (!shown && child.exitCode === null) {
        await setTimeout(100);
        shown = await Promise.resolve()
          .then(() => iconByXprop('-name', title))
          .catch(() => undefined);
      }
      expectPixels(shown, Icon.fromFile(join(ROOT, 'examples/icons/app.svg'), { size: 16 }).toImage());
      expect(await ended).to.deep.equal([0, null]);
    });
  }

  it('win32-tray.js opens a window and a tray icon under Wine', () => {
    expect(runUnderWine(['examples/win32-tray.js', '1'])).to.deep.equal({ status: 0, output: 'shown\n' });
  });
});
