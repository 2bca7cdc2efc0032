// examples/native-window and the page "Icons in a native addon", built against the packed tarball as a user would.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Icon } from 'iconport/generic';
import { BLOCKS } from '../clients/blocks.js';
import { env, packed } from '../package/tarball.js';
import { prepareWine, runUnderWine, windowsPath } from '../runner/wine.js';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { expectPixels } from '../support/pictures.js';
import { runScript } from '../support/process.js';
import { requireTool, runs } from '../support/tools.js';
import { crossCompile, iconsOfProgram } from './tools.js';

const ART = join(ROOT, 'examples/icons/app.svg');

function shell(cwd, line) {
  const { status, stdout, stderr } = spawnSync('sh', ['-c', line], {
    cwd,
    env: { ...env, npm_config_prefer_offline: 'true', npm_config_audit: 'false' },
    encoding: 'utf8',
    timeout: 240_000,
  });
  expect(status, `${line}\n${stdout}${stderr}`).to.equal(0);
  expect(stdout + stderr).to.not.match(/warning:/);
}

async function expectArt(cwd, args, title, sides) {
  const images = await iconsOfProgram(cwd, args, title);
  expect(images.map(({ width }) => width)).to.have.members(sides);
  for (const image of images) expectPixels(image, Icon.fromFile(ART, { size: image.width }).toImage());
}

function expectToWorkOnWine(cwd, which) {
  const args = [windowsPath(join(ROOT, 'test/binding/on-wine.js')), which];
  expect(runUnderWine(args, { cwd, timeout: 120_000 })).to.deep.equal({ status: 0, output: 'done\n' });
}

describe('a binding in C++', () => {
  before(function () {
    requireTool(this, runs('pkg-config', 'gtk+-3.0'), "GTK 3's headers");
    const obstacle = prepareWine();
    requireTool(this, !obstacle, obstacle);
  });

  describe('examples/native-window', () => {
    let cwd;
    before(() => {
      cwd = scratchFolder();
      cpSync(join(ROOT, 'examples/native-window'), cwd, { recursive: true });
      cpSync(ART, join(cwd, 'app.svg'));
      shell(cwd, `npm install --ignore-scripts --save-peer '${packed()}'`);
    });

    for (const script of ['install', 'build:cmake'])
      it(`builds by npm run ${script}, and sets an icon that xprop reads`, () => {
        shell(cwd, `npm run ${script}`);
        return expectArt(cwd, ['show.js', 'app.svg', '60'], 'Native window', [16, 32, 48, 64]);
      });

    it('gives the icon back, and lets go of it with the window', () => {
      const source = `import { Icon } from 'iconport/generic';
        import { Window } from './index.js';
        const [window, icon] = [new Window('a'), Icon.fromFile('app.svg', { size: 64 })];
        const facts = [window.getIcon()];
        window.setIcon(icon);
        facts.push(icon.getRefCount(), window.getIcon().toDataURL() === icon.toDataURL());
        window.close();
        facts.push(icon.getRefCount());
        new Window('open at exit').setIcon(icon);
        console.log(JSON.stringify(facts));`;
      expect(runScript(source, { cwd })).to.include({ stdout: '[null,2,true,1]\n', stderr: '', status: 0 });
    });

    it('sets and gets an HICON under Wine', async () => {
      await crossCompile(cwd, 'window.cc', 'native_window');
      expectToWorkOnWine(cwd, 'example');
    });
  });

  describe('the page', () => {
    let cwd;
    const sourceOf = (what) => BLOCKS.find(({ how }) => how === `addon ${what}`).source;
    const save = (name) => scratchFile(name, sourceOf(`file ${name}`), cwd);
    async function follow(what) {
      for (const line of sourceOf(what).trim().split('\n')) {
        if (line.startsWith('node ')) await expectArt(cwd, line.split(' ').slice(1), 'My app', [32]);
        else shell(cwd, line.replace(/ iconport$/, ` '${packed()}'`));
      }
    }
    before(async () => {
      // A space in the path trips many a build file.
      cwd = join(scratchFolder(), 'my projects/addon');
      ['addon.cc', 'main.cjs'].forEach(save);
      await follow('setup');
      expect(JSON.parse(readFileSync(join(cwd, 'package.json'))).peerDependencies).to.have.keys('iconport');
    });

    it('leads to a window with an icon by node-gyp', async () => {
      const file = save('binding.gyp');
      await follow('node-gyp');
      rmSync(file);
    });

    it('leads to one by cmake-js', () => {
      save('CMakeLists.txt');
      return follow('cmake-js');
    });

    it('leads to one under Wine', async () => {
      await crossCompile(cwd, 'addon.cc', 'addon');
      expectToWorkOnWine(cwd, 'page');
    });
  });
});
