import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { embedIcon } from 'iconport/build';
import { Icon, IconBundle, getWindowIcon, setWindowIcon } from 'iconport/msw';
import { lnk } from '../../apps/samples.js';
import { expectThrows } from '../../support/errors.js';
import { scratchFile, scratchFolder } from '../../support/files.js';
import { bind } from '../../support/native.js';
import { GREEN, RED, expectPixels, solid } from '../../support/pictures.js';
import { programWith } from '../../support/programs.js';
import { until } from '../../support/until.js';
import { probe } from './probe.js';

const windows = bind('user32.dll', [
  'void *SetClassLongPtrW(void *, int, void *)',
  'uint GetWindowThreadProcessId(void *, void *)',
]);
const GCLP_HICON = -14;

const windowNamedIn = async (file) =>
  BigInt(await until('the other window', () => existsSync(file) && readFileSync(file, 'utf8')));

describe('other programs, on msw', function () {
  this.timeout(120_000);
  const same = (icon, other) => expectPixels(icon.toImage(), other.toImage());

  it("gives a window's own icons, else its class's, else its program's", () => {
    const window = probe.openWindow();
    expect(getWindowIcon(window).getSizes()).to.deep.equal(IconBundle.fromFile(process.execPath).getSizes());
    const ofClass = probe.make(solid(32, GREEN));
    const former = windows.SetClassLongPtrW(window, GCLP_HICON, ofClass);
    expectPixels(getWindowIcon(window).getIcon(32).toImage(), solid(32, GREEN));
    setWindowIcon(window, Icon.fromImage(solid(64, RED)));
    const own = [...getWindowIcon(window)];
    windows.SetClassLongPtrW(window, GCLP_HICON, former);
    expect(own).to.have.length(2);
    for (const icon of own) expectPixels(icon.toImage(), solid(icon.getWidth(), RED));
    probe.closeWindow(window);
    expectThrows(() => getWindowIcon(window), 'BAD_HANDLE', 'not a window');
  });

  it("gives the icon of another program's process, and that of its window", async () => {
    const [program, file] = ['other.exe', 'window'].map((name) => join(scratchFolder(), name));
    const art = scratchFile('a.ico', Icon.fromImage(solid(32, GREEN)).toBuffer('ico'));
    embedIcon(art, process.execPath, { out: program, dropSignature: true });
    const child = spawn(program, [join(import.meta.dirname, 'other-window.js'), file, 'red'], {
      stdio: 'ignore',
    });
    const ended = once(child, 'exit');
    try {
      const window = await windowNamedIn(file);
      expectPixels((await Icon.promises.forProcess(child.pid)).toImage(), solid(32, GREEN));
      // Wine lets no process read another's HICON, so the program's icon stands in.
      const colour = process.env.WINEPREFIX ? GREEN : RED;
      expectPixels(getWindowIcon(window).getIconForScale(32).toImage(), solid(32, colour));
    } finally {
      child.kill();
    }
    await ended;
  });

  it("gives a hung window its program's icon, and an error once it has gone", async () => {
    const file = join(scratchFolder(), 'window');
    const child = spawn(process.execPath, [join(import.meta.dirname, 'other-window.js'), file], {
      stdio: 'ignore',
    });
    let window;
    try {
      window = await windowNamedIn(file);
      same(getWindowIcon(window).getIconForScale(32), Icon.fromFile(process.execPath, { size: 32 }));
    } finally {
      child.kill();
    }
    await once(child, 'exit');
    await until('the window to go', () => !windows.GetWindowThreadProcessId(window, null));
    expectThrows(() => getWindowIcon(window), 'BAD_HANDLE');
    expectThrows(() => Icon.forProcess(child.pid), 'BAD_HANDLE', 'no process');
    expectThrows(() => Icon.forProcess(2 ** 31 - 4), 'BAD_HANDLE', 'no process');
  });

  it('finds an app by its App Paths name', () => {
    const id = `iconport-test-${process.pid}`;
    const key = `HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\App Paths\\${id}.exe`;
    const program = scratchFile('my app.exe', programWith([{ name: 1, frames: [solid(32, GREEN)] }]));
    expectThrows(() => Icon.forApp(id), 'ICON_NOT_FOUND', 'App Paths');
    execFileSync('reg', ['add', key, '/ve', '/d', `"${program}"`, '/f'], { stdio: 'ignore' });
    try {
      for (const name of [id, `${id.toUpperCase()}.EXE`])
        expectPixels(Icon.forApp(name).toImage(), solid(32, GREEN));
    } finally {
      execFileSync('reg', ['delete', key, '/f'], { stdio: 'ignore' });
    }
  });

  it("says why a process that can't be opened has no icon", async () => {
    // The child takes away everyone's access to itself, as another user's process has none for us.
    const file = join(scratchFolder(), 'closed');
    const child = spawn(process.execPath, [join(import.meta.dirname, 'closed-process.js'), file], {
      stdio: 'ignore',
    });
    try {
      await until('the process to close itself', () => existsSync(file));
      expectThrows(() => Icon.forProcess(child.pid), 'NATIVE_FAILURE', "another user's", String(child.pid));
    } finally {
      child.kill();
    }
  });

  it("takes a Store app's id, also as the shell spells it", () => {
    for (const id of ['Example.None_8wekyb3d8bbwe!App', 'shell:AppsFolder\\Example.None_8wekyb3d8bbwe!App'])
      expectThrows(() => Icon.forApp(id), 'ICON_NOT_FOUND', 'family "Example.None_8wekyb3d8bbwe"');
    // Wine has no packages.
    const settings = join(process.env.SystemRoot, 'ImmersiveControlPanel');
    if (existsSync(join(settings, 'AppxManifest.xml'))) {
      const id = 'windows.immersivecontrolpanel_cw5n1h2txyewy!microsoft.windows.immersivecontrolpanel';
      same(Icon.forApp(id), Icon.forApp(settings));
    }
  });

  it('gives a type the icon that the shell gives a file of it, and a link to one', async () => {
    const file = scratchFile('a.txt', 'text');
    const link = scratchFile('a.lnk', lnk({ wideLocal: file }));
    for (const icon of [
      Icon.forType('.txt'),
      await Icon.promises.forType('text/plain'),
      Icon.forApp(link),
      IconBundle.forApp(link).getIcon(32),
    ])
      same(icon, Icon.forFile(file));
    same(Icon.forType('inode/directory'), Icon.stock('folder'));
  });
});
