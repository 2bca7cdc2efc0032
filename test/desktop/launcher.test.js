import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { findIcon, getIconTheme, listApps, promises, watchIcons } from 'iconport/desktop';
import { hasUnixDesktop } from '../../lib/src/host/platform.js';
import { expectThrows } from '../support/errors.js';
import { runScript, withEnvironment } from '../support/process.js';
import { requireTool, runs } from '../support/tools.js';
import { onUnix, useSandbox } from './sandbox.js';

const entry = (keys) =>
  `[Desktop Entry]\nType=Application\nName=Plain\nExec=sh\n${keys.replaceAll(' | ', '\n')}\n`;

describe('iconport/desktop', function () {
  this.timeout(60_000);
  const box = useSandbox();

  it('finds the path that fromTheme would load, or nothing', async () => {
    box.theme('Mine', { icons: ['16/second.png'] });
    const [first] = box.theme('hicolor', { icons: ['16/first.png'] });
    for (const find of [findIcon, promises.findIcon]) {
      expect(await find(['none', 'first', 'second'], { theme: 'Mine' })).to.equal(first);
      expect(await find('first-longer', { shorten: true })).to.equal(first);
      expect(await find('none')).to.equal(undefined);
    }
    expectThrows(() => findIcon('../up'), 'INVALID_ARGUMENT');
    const refusals = await Promise.allSettled([
      promises.findIcon(7),
      promises.listApps({ signal: AbortSignal.abort() }),
    ]);
    expect(refusals.map(({ reason }) => reason.name)).to.deep.equal(['TypeError', 'AbortError']);
  });

  it("names the user's theme", () => {
    box.theme('Mine');
    box.write('etc/gtk-3.0/settings.ini', '[Settings]\ngtk-icon-theme-name=Mine\n');
    expect(getIconTheme()).to.equal('Mine');
  });

  it('names no theme where there is none', () => {
    expect(getIconTheme()).to.equal(undefined);
  });

  if (hasUnixDesktop())
    describe('listApps', () => {
      const SHOWN = {
        plain: 'NoDisplay=false',
        'sub/folder':
          'Name=In\\sa folder | Name[de]=Im Ordner ä | Name[de_AT]=Servus | [Desktop Action a] | Name=Action',
        only: 'OnlyShowIn=KDE;GNOME;',
        first: 'OnlyShowIn=ubuntu; | NotShowIn=GNOME;',
        tried: 'TryExec=/bin/sh | Exec="/bin/sh" -c x',
      };
      const HIDDEN = {
        undisplayed: 'NoDisplay=true',
        deleted: 'Hidden=true',
        elsewhere: 'OnlyShowIn=KDE;',
        not: 'NotShowIn=GNOME;',
        untried: 'TryExec=no-such-program',
        unrunnable: 'Exec=/etc/passwd',
        link: 'Type=Link',
      };
      beforeEach(() => {
        for (const [name, keys] of Object.entries({ ...SHOWN, ...HIDDEN, own: '', gone: '', masked: '' }))
          box.write(`usr/applications/${name}.desktop`, entry(keys));
        box.write('home/.local/share/applications/own.desktop', entry('Name=Own'));
        box.write('home/.local/share/applications/gone.desktop', entry('Hidden=true'));
        fs.symlinkSync('/dev/null', box.path('home/.local/share/applications/masked.desktop'));
        fs.symlinkSync('/bin/sh', box.path('a (1)'));
        box.write('usr/applications/escaped.desktop', entry(String.raw`Exec=${box.root}/a\\ \\(1\\)`));
        Object.assign(process.env, { XDG_CURRENT_DESKTOP: 'ubuntu:GNOME', LANG: 'de_DE.UTF-8' });
      });
      const ours = () => listApps().filter((app) => app.path.startsWith(box.root));

      it("lists what a menu shows, in the user's language", async () => {
        expect(ours().map(({ id, name }) => `${id} ${name}`)).to.deep.equal([
          'escaped.desktop Plain',
          'first.desktop Plain',
          'only.desktop Plain',
          'own.desktop Own',
          'plain.desktop Plain',
          'sub-folder.desktop Im Ordner ä',
          'tried.desktop Plain',
        ]);
        expect(await promises.listApps()).to.deep.equal(listApps());
      });

      it('agrees with Gio, on these and on the installed entries', function () {
        requireTool(this, runs('/usr/bin/python3', '-c', 'import gi'), 'python3-gi is not installed');
        process.env.XDG_DATA_DIRS += ':/usr/share';
        for (const changes of [
          {},
          { LANGUAGE: 'de_AT:fr', XDG_CURRENT_DESKTOP: 'KDE' },
          { LANG: 'C', XDG_CURRENT_DESKTOP: '' },
        ])
          withEnvironment(changes, () => {
            const theirs = JSON.parse(
              execFileSync('/usr/bin/python3', [path.join(import.meta.dirname, 'gio-apps.py')]),
            );
            // Gio knows Snap's folder only where XDG_DATA_DIRS names it.
            expect(listApps().filter((app) => !app.path.startsWith('/var/lib/snapd'))).to.deep.equal(theirs);
          });
      });
    });

  if (process.platform === 'win32')
    it("lists the Start menu, with the user's shortcuts over the system's", () => {
      const put = (base, name) => box.write(`${base}/Microsoft/Windows/Start Menu/Programs/${name}`);
      const files = [put('user', 'Editor.lnk'), put('all', 'Games/Chess.url')];
      for (const name of ['editor.lnk', 'Startup/Helper.lnk', 'desktop.ini']) put('all', name);
      expect(
        withEnvironment({ APPDATA: box.path('user'), ProgramData: box.path('all') }, listApps),
      ).to.deep.equal([
        { id: 'Editor.lnk', name: 'Editor', path: files[0] },
        { id: 'Games\\Chess.url', name: 'Chess', path: files[1] },
      ]);
    });

  onUnix("lists a Mac's application folders, and no app within another", () => {
    const list = '<plist><dict><key>CFBundleIdentifier</key><string>org.example.Edit</string></dict></plist>';
    for (const app of ['Tools/Edit.app', 'Tools/Edit.app/Contents/Helper.app'])
      box.write(`home/Applications/${app}/Contents/Info.plist`, list);
    box.folder('home/Applications/Empty.app');
    const { stdout } = runScript(`import { listApps } from 'iconport/desktop';
      Object.defineProperty(process, 'platform', { value: 'darwin' });
      console.log(JSON.stringify(listApps().filter((app) => app.path.startsWith(process.env.HOME))));`);
    expect(JSON.parse(stdout)).to.deep.equal([
      { id: 'org.example.Edit', name: 'Edit', path: box.path('home/Applications/Tools/Edit.app') },
    ]);
  });

  describe('watchIcons', () => {
    it('keeps no process alive', () => {
      const { status } = runScript("(await import('iconport/desktop')).watchIcons(() => {});", {
        timeout: 30_000,
      });
      expect(status).to.equal(0);
    });

    onUnix(
      'tells once of each burst, after which lookups see it, and starts no process while nothing changes',
      async () => {
        for (const name of ['Old', 'New', 'hicolor']) box.theme(name, { icons: ['16/app.png'] });
        const choose = (name) => box.write('home/.config/dconf/user', `'${name}'`);
        choose('Old');
        box.write('bin/gsettings', '#!/bin/sh\necho >>"$HOME/runs"\ncat "$HOME/.config/dconf/user"\n', 0o755);
        process.env.PATH = `${box.path('bin')}:${process.env.PATH}`;
        await setTimeout(100);
        const seen = [];
        const stop = watchIcons(() => seen.push([getIconTheme(), findIcon('fresh') !== undefined]));
        const stopped = watchIcons(() => seen.push('after its stop'));
        const untilTold = async (count) => {
          for (let waited = 0; seen.length < count && waited < 15_000; waited += 50) await setTimeout(50);
        };
        try {
          stopped();
          expect(findIcon('fresh')).to.equal(undefined);
          await setTimeout(2200);
          expect([seen, fs.readFileSync(box.path('home/runs'), 'utf8')]).to.deep.equal([[], '\n']);
          choose('New');
          await untilTold(1);
          box.write('usr/icons/hicolor/16/other.png');
          await setTimeout(1500);
          box.write('usr/icons/hicolor/16/fresh.png');
          await untilTold(2);
          expect(seen).to.deep.equal([
            ['New', false],
            ['New', true],
          ]);
        } finally {
          stop();
        }
      },
    );
  });
});
