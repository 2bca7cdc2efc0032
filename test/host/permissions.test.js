import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { decode, encode } from 'iconport/codecs';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { RED, solid } from '../support/pictures.js';
import { runNode } from '../support/process.js';
import { WITHOUT_TOOLS } from '../support/tools.js';

const FLAG = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';

describe("under Node's permission model", () => {
  let folder;
  beforeEach(() => (folder = scratchFolder()));

  function run(source, flags = []) {
    const script = `import { Icon } from 'iconport/generic'; const folder = ${JSON.stringify(folder)}; ${source}`;
    const allowed = [`--allow-fs-read=${ROOT}`, `--allow-fs-read=${folder}/`, `--allow-fs-write=${folder}/`];
    const env = { XDG_DATA_DIRS: folder, XDG_CURRENT_DESKTOP: 'GNOME' };
    const { stdout, stderr } = runNode(
      [FLAG, ...allowed, ...flags, '--no-warnings', '--input-type=module', '-e', script],
      { env },
    );
    expect(stderr).to.equal('');
    return stdout.trim();
  }

  it('saves a new file and over an old one', () => {
    scratchFile('old.png', 'old', folder);
    const saving = `for (const name of ['new', 'old']) console.log(new Icon(3, 3).saveFile(folder + '/' + name + '.png'))`;
    expect(run(saving)).to.equal('true\ntrue');
    for (const name of ['new.png', 'old.png'])
      expect(decode(readFileSync(join(folder, name)))[0].width).to.equal(3);
  });

  it('says which flag a forbidden save needs', () => {
    const saving = `const icon = new Icon(3, 3); icon.saveFile(folder + '-other.png'); console.log(icon.lastError.message)`;
    expect(run(saving)).to.include('--allow-fs-write');
  });

  it('looks in the theme folders that it may, and passes over the others', () => {
    scratchFile('icons/hicolor/16x16/apps/mark.png', encode(solid(16, RED), 'png'), folder);
    const lookup = `console.log(Icon.fromTheme('mark').getWidth());
      try { Icon.fromTheme('none') } catch ({ code }) { console.log(code) }
      console.log(new Icon('/etc/none', 'xpm').lastError.code);`;
    expect(run(lookup)).to.equal('32\nICON_NOT_FOUND\nREAD_FAILED');
  });

  it('does not call a theme or an app that is hidden not installed', () => {
    const lookups = `process.env.XDG_DATA_DIRS = folder + '-other';
      for (const load of [() => Icon.fromTheme('mark', { theme: 'Hidden' }), () => Icon.forApp('org.example.Hidden')])
        try { load() } catch ({ message }) { console.log(/hides .*--allow-fs-read/.test(message), /install/i.test(message)) }`;
    expect(run(lookups)).to.equal('true false\ntrue false');
  });

  if (process.platform === 'linux' && !WITHOUT_TOOLS)
    it('finds koffi though the folders above are hidden, and says which flag it needs', () => {
      const reasonWith = (...flags) =>
        run(
          "const { port } = await import('iconport'); console.log(port.skipped[1]?.reason ?? port.name)",
          flags,
        );
      expect(reasonWith()).to.include('--allow-addons').and.not.include('--allow-fs-read');
      expect(reasonWith('--allow-addons')).to.equal('gtk');
    });

  it('keeps its promises without workers', () => {
    const loading = `const load = (name) => Icon.promises.fromFile('examples/icons/' + name, { size: 20 });
      console.log((await load('app.ico')).getWidth(), await load('none').catch(({ code }) => code));`;
    expect(run(loading)).to.equal('20 FILE_NOT_FOUND');
  });
});
