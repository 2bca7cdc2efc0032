import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { Icon, IconBundle, clearThemeCache } from 'iconport/generic';
import { findIconOfId } from '../../lib/src/apps/ids.js';
import { useSandbox } from '../desktop/sandbox.js';
import { expectThrows } from '../support/errors.js';
import { BLUE, GREEN, RED } from '../support/pictures.js';
import { colourOf, elf, lnk, png, smallAppImage } from './samples.js';

function useApps() {
  const box = useSandbox();
  beforeEach(clearThemeCache);
  /** Its icon has its own name, unless `keys` says otherwise. */
  box.entry = (id, keys = '', base = 'usr') =>
    box.write(
      `${base}/applications/${id}.desktop`,
      `[Desktop Entry]\nIcon=${path.basename(id)}\n${keys}\n[Desktop Action a]\nIcon=no\nExec=action`,
    );
  return box;
}

describe("an app's id", () => {
  const box = useApps();
  const match = (...names) => findIconOfId(names).iconKey;

  it('is matched as docks do, each rule before the next', () => {
    box.entry('editor');
    box.entry('a', 'StartupWMClass=editor');
    box.entry('b', 'StartupWMClass=Editor');
    box.entry('c', 'StartupWMClass=My Game');
    box.entry('org.example.Editor');
    box.entry('org.example.Viewer');
    box.entry('d', 'Exec=viewer');
    box.entry('org.example.desktop');
    box.entry('kde4/old');
    box.entry('two-words');
    for (const [name, icon] of Object.entries({
      editor: 'editor',
      'editor.desktop': 'editor',
      Editor: 'b',
      EDITOR: 'editor',
      'my game': 'c',
      'org.example.editor': 'org.example.Editor',
      viewer: 'org.example.Viewer',
      'com.other.Editor': 'editor',
      'org.example.desktop': 'org.example.desktop',
      'kde4-old': 'old',
      'Two Words': 'two-words',
    }))
      expect(match(name), name).to.equal(icon);
    expect(match('viewer', 'Editor')).to.equal('b');
    expectThrows(
      () => match('org.other.Viewer'),
      'ICON_NOT_FOUND',
      box.path('usr/applications'),
      '"org.other.Viewer"',
    );
  });

  it('is matched with the program that Exec runs, and the plainest command wins', () => {
    const commands = {
      one: '"/opt/My App/one" %U',
      two: 'env A=b /snap/bin/two',
      three: '/usr/bin/flatpak run --branch=stable --command=three org.example.X @@u %U @@',
      four: 'sh -c "four --now"',
      five: 'python3 -u /opt/five/main.py',
      six: 'java -jar /opt/Six.jar',
      seven: String.raw`/opt/My\\ App/seven`,
      eight: String.raw`"/opt/\\"My App/eight"`,
      'nine.exe': String.raw`env WINEPREFIX="/a b" wine C:\\\\Program\\ Files\\\\Nine.exe`,
    };
    for (const [name, command] of Object.entries(commands)) box.entry(`z-${name}`, `Exec=${command}`);
    box.entry('a-game', 'Exec=one game://1');
    box.entry('a-handler', 'Exec=one %U\nNoDisplay=true');
    for (const name of Object.keys(commands)) expect(match(name)).to.equal(`z-${name}`);
    for (const name of ['env', 'python3', 'flatpak', 'main', 'action'])
      expectThrows(() => match(name), 'ICON_NOT_FOUND');
  });

  it("is a Steam game's window class, with or without an entry", () => {
    box.entry('A Game', 'Exec=steam steam://rungameid/440');
    box.entry('B Game', 'Exec=flatpak run com.valvesoftware.Steam steam://rungameid/44');
    expect(['steam_app_440', 'steam_app_44'].map((id) => match(id))).to.deep.equal(['A Game', 'B Game']);
    box.theme('hicolor');
    box.write('usr/icons/hicolor/16/steam_icon_4.png', png(GREEN));
    if (process.platform === 'linux') expect(colourOf(Icon.forApp('steam_app_4'))).to.deep.equal(GREEN);
    expect(match('steam_app_4')).to.equal('steam_icon_4');
    expectThrows(() => match('steam'), 'ICON_NOT_FOUND');
  });

  it('is read from an entry in any encoding, with any line ending', () => {
    const text = '[Desktop Entry]\rName[ja]=x\r\n  Icon=größe\n';
    const forms = [
      text,
      `\ufeff${text}`,
      Buffer.from(text, 'latin1'),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
    ];
    forms.forEach((bytes, id) => box.write(`usr/applications/${id}.desktop`, bytes));
    expect(forms.map((_, id) => match(String(id)))).to.deep.equal(Array(4).fill('größe'));
  });

  it("takes the user's entry before the system's, and none that is hidden", () => {
    for (const id of ['mine', 'deleted']) box.entry(id);
    box.entry('mine', 'Icon=changed', 'home/.local/share');
    box.entry('deleted', 'Hidden=true', 'home/.local/share');
    expect(match('mine')).to.equal('changed');
    expectThrows(() => match('deleted'), 'ICON_NOT_FOUND');
    box.entry('other', 'StartupWMClass=deleted');
    box.wait(5);
    expect(match('deleted')).to.equal('other');
    expectThrows(() => match('deleted.desktop'), 'ICON_NOT_FOUND');
    expectThrows(() => Icon.forApp(''), 'INVALID_ARGUMENT');
  });

  it("finds Flatpak's entry and icon, five seconds after they are installed", async () => {
    expectThrows(() => Icon.forApp('org.example.New'), 'ICON_NOT_FOUND');
    box.entry('org.example.New', '', 'flatpak/exports/share');
    for (const side of [16, 64])
      box.write(
        `flatpak/exports/share/icons/hicolor/${side}x${side}/apps/org.example.New.png`,
        png(BLUE, side),
      );
    box.wait(5);
    expect(colourOf(Icon.forApp('org.example.New'))).to.deep.equal(BLUE);
    expect((await IconBundle.promises.forApp('new')).getIconCount()).to.equal(2);
  });

  it('is not taken for a folder of that name in the working folder', () => {
    box.entry('test', `Icon=${box.write('a.png', png(GREEN)).replaceAll('\\', '\\\\')}`);
    expect([fs.existsSync('test'), colourOf(Icon.forApp('test'))]).to.deep.equal([true, GREEN]);
  });

  if (process.platform !== 'linux') return;

  it('follows links to entries, and passes over a pipe and a loop of folders', () => {
    const folder = path.dirname(box.pipe('usr/applications/pipe.desktop'));
    fs.symlinkSync(box.entry('real', '', 'elsewhere'), path.join(folder, 'linked.desktop'));
    fs.symlinkSync('.', path.join(folder, 'loop'));
    expect(match('Linked')).to.equal('real');
    for (const id of ['pipe', 'loop-linked']) expectThrows(() => match(id), 'ICON_NOT_FOUND');
  });

  it("gives a type's icon from the theme, also for a shortcut to a document", async () => {
    box.theme('hicolor');
    box.write('usr/icons/hicolor/16/application-pdf.png', png(RED));
    const link = box.write('a.lnk', lnk({ local: 'C:\\a.pdf' }));
    const icons = [
      Icon.forType('.pdf'),
      await Icon.promises.forType('Application/PDF; a=b'),
      Icon.forApp(link),
      IconBundle.forApp(link).getIcon(),
    ];
    expect(icons.map(colourOf)).to.deep.equal([RED, RED, RED, RED]);
    expectThrows(() => Icon.forType('pdf'), 'INVALID_ARGUMENT', '".pdf"');
  });
});

if (process.platform === 'linux') {
  describe("a process's icon", () => {
    const box = useApps();
    const children = [];
    afterEach(() => children.splice(0).forEach((child) => child.kill()));
    /** The script prints a line once it runs. */
    const start = async (program, args, env) => {
      const child = spawn(program, args, { env: { ...process.env, ...env } });
      children.push(child);
      await once(child.stdout, 'data');
      return child;
    };
    const WAIT = 'echo; read line';
    const entry = (id, colour, keys) => box.entry(id, `Icon=${box.write(`${id}.png`, png(colour))}\n${keys}`);

    it("is that of the entry that runs its program, and an error once it's gone", async () => {
      const program = box.write('bin/my-editor', fs.readFileSync('/bin/sh'), 0o755);
      entry('org.example.A', RED, 'Exec=my-editor %f');
      const child = await start(program, ['-c', WAIT]);
      const icons = [
        Icon.forProcess(child.pid),
        await Icon.promises.forProcess(child.pid),
        Icon.forApp(program),
      ];
      expect(icons.map(colourOf)).to.deep.equal([RED, RED, RED]);
      child.kill();
      await once(child, 'exit');
      expectThrows(() => Icon.forProcess(child.pid), 'BAD_HANDLE', `no process ${child.pid}`);
    });

    it("is its script's, and not its interpreter's", async () => {
      entry('shell', RED, 'Exec=sh');
      entry('org.example.B', GREEN, 'Exec=tool');
      const { pid } = await start('/bin/sh', [box.write('tool.sh', WAIT)]);
      expect(colourOf(Icon.forProcess(pid))).to.deep.equal(GREEN);
    });

    it("is that of the entry of an AppImage that can't be read, and else says what is wrong", async () => {
      const APPIMAGE = box.write('Tool-1.AppImage', Buffer.concat([elf(), Buffer.from('DWARFS')]));
      const { pid } = await start('/bin/sh', [box.write('mount/inner', WAIT)], {
        APPDIR: box.path('mount'),
        APPIMAGE,
      });
      expectThrows(() => Icon.forProcess(pid), 'UNSUPPORTED_FORMAT', 'DwarFS', '"inner"');
      entry('org.example.C', BLUE, `Exec=${APPIMAGE} %U`);
      clearThemeCache();
      expect([Icon.forProcess(pid), await Icon.promises.forProcess(pid)].map(colourOf)).to.deep.equal([
        BLUE,
        BLUE,
      ]);
    });

    it('is that of the Steam game that it runs', async () => {
      entry('A Game', GREEN, 'Exec=steam steam://rungameid/440');
      const { pid } = await start('/bin/sh', [box.write('hl2', WAIT)], { SteamAppId: '440' });
      expect(colourOf(Icon.forProcess(pid))).to.deep.equal(GREEN);
    });

    it('is that of the entry or the AppImage that started it, but not of one that started its parent', async () => {
      const launched = { GIO_LAUNCHED_DESKTOP_FILE: entry('launched', GREEN, '') };
      const own = await start(
        '/bin/sh',
        ['-c', `GIO_LAUNCHED_DESKTOP_FILE_PID=$$ exec sh -c '${WAIT}'`],
        launched,
      );
      const mounted = {
        APPDIR: box.path('mount'),
        APPIMAGE: box.write('A.AppImage', smallAppImage(png(BLUE))),
      };
      const packed = await start('/bin/sh', [box.write('mount/AppRun', WAIT)], mounted);
      expect([own, packed].map(({ pid }) => colourOf(Icon.forProcess(pid)))).to.deep.equal([GREEN, BLUE]);
      const heir = await start('/bin/sh', [box.write('heir', WAIT)], {
        ...launched,
        ...mounted,
        GIO_LAUNCHED_DESKTOP_FILE_PID: '1',
      });
      expectThrows(() => Icon.forProcess(heir.pid), 'ICON_NOT_FOUND', `the process ${heir.pid}`, '"heir"');
    });
  });
}
