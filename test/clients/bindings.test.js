// The manual's programs for real bindings. Each is run, and its icon is read from outside: by xprop, or over D-Bus.
// Those whose binding can't run here are compiled against its types.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { PNG } from 'pngjs';
import { installApart } from '../runner/install-apart.js';
import { appWith } from '../support/app.js';
import { ROOT, scratchFile } from '../support/files.js';
import { mapPixels } from '../support/pictures.js';
import { iconsByXprop } from '../support/screen.js';
import { blocksFor, expectArtIn, onTray } from './recipes.js';

const FOLDER = join(ROOT, 'test/clients/bindings');
/** These can't run on Debian 12, so each is only unpacked for its types. */
const NOT_RUN = {
  '@kmamal/sdl': '0.11.13',
  '@nodegui/nodegui': '0.74.2',
  '@webviewjs/webview': '0.4.7',
  electron: '41.7.1',
};

function unpack(name, version, modules) {
  const folder = join(modules, name);
  if (existsSync(join(folder, 'package.json'))) return;
  mkdirSync(folder, { recursive: true });
  const options = { cwd: folder, encoding: 'utf8', stdio: 'pipe' };
  const tarball = execFileSync('npm', ['pack', `${name}@${version}`], options).trim();
  execFileSync('tar', ['-xf', tarball, '--strip-components=1'], options);
}

describe("the manual's programs for real bindings", function () {
  this.timeout(900_000);
  let modules, cwd;
  before(() => {
    modules = installApart(FOLDER);
    // systray2 does this itself, with a mode that Node refuses.
    chmodSync(join(modules, 'systray2/traybin/tray_linux_release'), 0o755);
    for (const [name, version] of Object.entries(NOT_RUN)) unpack(name, version, modules);
    const names = Object.keys({
      ...JSON.parse(readFileSync(join(FOLDER, 'package.json'))).dependencies,
      ...NOT_RUN,
    });
    cwd = appWith(Object.fromEntries(names.map((name) => [name, join(modules, name)])));
  });

  for (const { title, source } of blocksFor('window'))
    it(`${title} sets a window's icon`, () =>
      expectArtIn(cwd, source, async () => iconsByXprop('-name', 'My app')));

  for (const { title, source } of blocksFor('tray pixmaps'))
    it(`${title} gives a tray a picture for each scale`, async () => {
      const fromArgb = ([width, height, data]) =>
        mapPixels({ width, height, data }, ([a, ...rgb]) => [...rgb, a]);
      expect(await onTray(cwd, source, ({ IconPixmap }) => IconPixmap.map(fromArgb))).to.have.length.above(2);
    });

  for (const { title, source } of blocksFor('tray file'))
    it(`${title} gives a tray a file`, () =>
      onTray(cwd, source, ({ IconName }) => [PNG.sync.read(readFileSync(IconName))]));

  it("needs no cast, by each binding's own types", () => {
    const files = ['types', 'tray file', 'webview']
      .flatMap(blocksFor)
      .map(({ source }, index) => scratchFile(`recipe${index}.ts`, source, cwd));
    const flags = '--noEmit --strict --skipLibCheck --module nodenext --types node --typeRoots'.split(' ');
    const tsc = join(ROOT, 'node_modules/.bin/tsc');
    const { stdout, status } = spawnSync(tsc, [...flags, join(ROOT, 'node_modules/@types'), ...files], {
      cwd,
      encoding: 'utf8',
    });
    expect([stdout, status]).to.deep.equal(['', 0]);
  });
});
