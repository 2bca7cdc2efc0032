import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as generic from 'iconport/generic';
import { PORTS } from '../../lib/ports/index.js';
import { PORT_NAMES } from '../../scripts/entry-points.js';
import { RUNS } from '../runner/ports.js';
import { ROOT } from '../support/files.js';
import { CLI, runNode, runScript } from '../support/process.js';

const OTHER_SYSTEM = process.platform === 'win32' ? 'gtk' : 'msw';

describe('choosing a port', () => {
  it('ends at generic, and says why the others were passed over', () => {
    const { stdout, stderr } = runScript(`
      Object.defineProperty(process, 'platform', { value: 'aix' });
      const { port, Icon } = await import('iconport');
      console.log(JSON.stringify(port));
      Icon.stock('folder');`);
    const { name, skipped } = JSON.parse(stdout);
    expect([name, ...skipped.map((one) => one.name)]).to.deep.equal([
      'generic',
      'msw',
      'gtk',
      'motif',
      'osx',
    ]);
    for (const { reason } of skipped) expect(reason).to.include('this is aix');
    expect(stderr).to.include('this system has no stock icons');
  });

  // Anywhere but on a Mac, AppKit really does fail to load.
  (process.platform === 'linux' ? it : () => {})(
    'takes osx on macOS, and goes on with pixels if AppKit fails',
    () => {
      const { stdout, stderr } = runScript(`
      import { createRequire } from 'node:module';
      createRequire(process.cwd() + '/')('koffi');
      Object.defineProperty(process, 'platform', { value: 'darwin' });
      const { port, Icon } = await import('iconport');
      const icon = new Icon(4, 4);
      try {
        icon.getNSImage();
      } catch (error) {
        console.log(port.name, error.code, /AppKit does not load/.test(error.message));
      }
      console.log(icon.createFromNSImage(8n), Icon.fromBuffer(icon.toBuffer()).getWidth());
      icon.dispose();`);
      expect([stdout, stderr]).to.deep.equal(['osx PORT_UNAVAILABLE true\nfalse 4\n', '']);
    },
  );

  it('knows each folder of ports/, in every place that lists them', () => {
    expect(PORTS.map(({ load }) => load().port.name)).to.have.members(PORT_NAMES);
    expect(RUNS.map((run) => run.port)).to.include.members(PORT_NAMES);
    const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(exports).to.include.all.keys(PORT_NAMES.map((name) => `./${name}`));
  });

  it("gives the cause and the fix for a forced port that can't start, and falls back on nothing", () => {
    const forcing = (env) => runScript("import 'iconport'; console.log('loaded');", { env });
    for (const [env, text] of [
      [{ ICONPORT_PORT: OTHER_SYSTEM }, /port can't start: it runs on .*unset it/],
      [{ ICONPORT_PORT: 'motif', DISPLAY: '' }, /the motif port can't start: /],
      [{ ICONPORT_PORT: 'qt' }, /"qt".*msw, gtk, motif, osx, generic/],
    ]) {
      const { stdout, stderr } = forcing(env);
      expect([stdout, /IconError: (.*)/.exec(stderr)[1]]).to.satisfy(
        ([out, message]) => out === '' && text.test(message),
      );
    }
  });

  it('names the flag, and no install, where Node forbids addons or reading koffi', () => {
    const permission = ['--permission', '--experimental-permission'].find((flag) =>
      process.allowedNodeEnvironmentFlags.has(flag),
    );
    const readable = ['dist/*', 'package.json'].map((name) => `--allow-fs-read=${join(ROOT, name)}`);
    for (const [flags, fix] of [
      [[permission, '--allow-fs-read=*'], '--allow-addons'],
      [[permission, '--allow-addons', ...readable], '--allow-fs-read'],
      [['--no-addons'], '--no-addons'],
    ]) {
      const { stdout, stderr } = runNode([...flags, CLI, 'ports']);
      expect(stdout, stderr)
        .to.match(/^generic: chosen/)
        .and.include(fix)
        .and.not.include('npm install');
    }
  });

  it('says in an UNSUPPORTED why it fell to generic', () => {
    const source = `const { Icon, setWindowIcon } = require('iconport');
      for (const use of [() => setWindowIcon(1n, new Icon(1, 1)), () => Icon.fromHandle(1n)])
        try { use(); } catch ({ code, message }) { console.log(code, message); }`;
    const { stdout } = runNode(['--no-addons', '-e', source]);
    expect(stdout.match(/^UNSUPPORTED .* was passed over, since .*--no-addons/gm), stdout).to.have.lengthOf(
      2,
    );
  });

  it('has the same names at every entry point, and throws only on use', async () => {
    for (const entry of ['iconport', ...PORT_NAMES.map((name) => `iconport/${name}`)]) {
      expect(Object.keys(await import(entry))).to.deep.equal(Object.keys(generic));
    }
    const { Icon, IconBundle, NullIcon } = await import(`iconport/${OTHER_SYSTEM}`);
    expect(NullIcon.isOk()).to.equal(false);
    for (const use of [() => new Icon(), () => Icon.fromFile('missing'), () => new IconBundle()]) {
      expect(use).to.throw(generic.IconError).with.property('code', 'PORT_UNAVAILABLE');
    }
  });

  it('can be required, and the codecs load no native code', () => {
    const source = `require('iconport/codecs');
      console.log(process.report.getReport().sharedObjects.some((file) => file.endsWith('.node')), new (require('iconport').Icon)(2, 2).isOk());`;
    expect(runNode(['-e', source]).stdout).to.equal('false true\n');
  });
});
