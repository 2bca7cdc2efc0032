// The manual's recipes for bindings that Debian 12 is too old for.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Icon } from 'iconport/generic';
import { PNG } from 'pngjs';
import { blocksFor, expectArtIn, onTray } from '../clients/recipes.js';
import { installApart } from '../runner/install-apart.js';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { expectPixels } from '../support/pictures.js';
import { runNode } from '../support/process.js';
import { iconsByXprop } from '../support/screen.js';
import { requireTool, runs } from '../support/tools.js';

const FOLDER = join(ROOT, 'test/current-desktop/bindings');

describe("the manual's recipes", function () {
  this.timeout(900_000);
  let cwd;
  before(function () {
    requireTool(
      this,
      runs('pkg-config', '--atleast-version=4.22', 'gtk4'),
      'the headers of GTK 4.22 or later',
    );
    cwd = scratchFolder();
    // A copy, since GTKX writes into it.
    cpSync(installApart(FOLDER), join(cwd, 'node_modules'), { recursive: true, verbatimSymlinks: true });
    symlinkSync(ROOT, join(cwd, 'node_modules/iconport'));
    const manifest = JSON.parse(readFileSync(join(FOLDER, 'package.json')));
    scratchFile('package.json', JSON.stringify({ ...manifest, type: 'module' }), cwd);
    cpSync(join(ROOT, 'examples/icons/app.svg'), join(cwd, 'app.svg'));
  });

  const [webview] = blocksFor('webview');

  it("webview sets a window's icon", () =>
    expectArtIn(cwd, webview.source, async () => iconsByXprop('-name', 'My app')));

  it('webview gives a tray a file', () =>
    onTray(cwd, webview.source, ({ IconName }) => [PNG.sync.read(readFileSync(IconName))]));

  it('GTKX makes a texture, after its codegen', () => {
    const [[config], [recipe]] = ['gtkx config', 'gtkx'].map(blocksFor);
    scratchFile('gtkx.config.ts', config.source, cwd);
    const codegen = spawnSync('npx', ['gtkx', 'codegen'], { cwd, encoding: 'utf8', timeout: 600_000 });
    expect(codegen.status, codegen.stdout + codegen.stderr).to.equal(0);
    const program = scratchFile(
      'texture.js',
      `${recipe.source}texture.saveToPng('out.png');\nprocess.exit();`,
      cwd,
    );
    const { status, stderr } = runNode([program], { cwd });
    expect(status, stderr).to.equal(0);
    const art = Icon.fromFile(join(cwd, 'app.svg'), { size: 48 }).toImage();
    expectPixels(PNG.sync.read(readFileSync(join(cwd, 'out.png'))), art);
  });
});
