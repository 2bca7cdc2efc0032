// What every port on X must make of another program's window.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { expectThrows } from './errors.js';
import { scratchFile, scratchFolder } from './files.js';
import { GREEN, expectPixels, gradient, solid } from './pictures.js';
import { withEnvironment } from './process.js';
import { requireTool, runs } from './tools.js';
import { until } from './until.js';

export function describeOtherWindows({ Icon, getWindowIcon, port }) {
  describe(`another program's window, on ${port.name}`, () => {
    const children = [];
    before(function () {
      const isThere = runs('/usr/bin/python3', '-c', 'import gi; gi.require_version("Gtk", "3.0")');
      requireTool(this, isThere && process.env.DISPLAY, 'it needs python3-gi, gir1.2-gtk-3.0 and a display');
    });
    afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));
    const open = async (...args) => {
      const child = spawn('/usr/bin/python3', [join(import.meta.dirname, 'other-window.py'), ...args]);
      children.push(child);
      const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
      expect(child.exitCode, 'the program has ended').to.equal(null);
      return { child, window: Number(String(line)) };
    };

    it('gives its icon while it hangs, also by its process, and an error once it has gone', async () => {
      const { child, window } = await open('trial', scratchFile('a.png', encode(gradient(24, 24), 'png')));
      child.kill('SIGSTOP');
      expectPixels(getWindowIcon(window).getIcon().toImage(), gradient(24, 24));
      const noEntries = { XDG_DATA_HOME: scratchFolder(), XDG_DATA_DIRS: scratchFolder() };
      expectPixels(
        withEnvironment(noEntries, () => Icon.forProcess(child.pid, { size: 24 })).toImage(),
        gradient(24, 24),
      );
      child.kill('SIGKILL');
      await once(child, 'exit');
      await until('the window to go', () => !runs('xwininfo', '-id', String(window)));
      expectThrows(() => getWindowIcon(window), 'BAD_HANDLE', 'knows no window');
    });

    it("gives its app's icon where it has none, by its class or its process, and else nothing", async () => {
      const { window } = await open('trial');
      const icon = scratchFile('a.png', encode(solid(16, GREEN), 'png'));
      const withEntry = (keys) => {
        const home = scratchFolder();
        scratchFile('applications/a.desktop', `[Desktop Entry]\nIcon=${icon}\n${keys}`, home);
        return withEnvironment({ XDG_DATA_HOME: home, XDG_DATA_DIRS: home }, () => getWindowIcon(window));
      };
      for (const keys of ['StartupWMClass=Trial', 'Exec=python3 other-window.py'])
        expectPixels(withEntry(keys).getIcon().toImage(), solid(16, GREEN));
      expect(withEntry('').isEmpty()).to.equal(true);
    });
  });
}
