import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { cli, runNode } from '../support/process.js';
import { WITHOUT_TOOLS, requireTool, runs } from '../support/tools.js';

describe('iconport vendor', () => {
  let app, vendored;
  const program = (body, module = './vendor.cjs') =>
    scratchFile('app.cjs', `require('${module}'); const { Icon, port } = require('iconport'); ${body}`, app);

  before(function () {
    // Where the system is only pretended, npm has installed no addon for it.
    if (WITHOUT_TOOLS && process.platform === 'darwin') this.skip();
    app = scratchFolder();
    for (const name of ['dist', 'package.json'])
      fs.cpSync(join(ROOT, name), join(app, name), { recursive: true });
    expect(cli(['vendor', join(app, 'vendor.cjs')])).to.include({ status: 0, stderr: '' });
    vendored = fs.readFileSync(join(app, 'vendor.cjs'), 'utf8');
  });

  it('writes a module that draws SVG with no package installed', () => {
    const body = `console.log(Icon.fromBuffer(Buffer.from('<svg width="7" height="7"><style>a>b{}</style></svg>')).getWidth())`;
    expect(runNode([program(body)], { env: { ICONPORT_PORT: 'generic' } })).to.include({
      stdout: '7\n',
      stderr: '',
    });
  });

  it('carries the licence of every optional package', () => {
    const { optionalDependencies } = JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const comment = vendored.slice(0, vendored.indexOf('*/'));
    for (const name of [...Object.keys(optionalDependencies), 'domutils'])
      expect(comment).to.include(`\n${name} `);
    expect(comment).to.include('Permission is hereby granted');
  });

  it('unpacks nothing before it is needed', () => {
    const body = `console.log(new Icon(2, 2).getWidth(), process.moduleLoadList.includes('NativeModule zlib'))`;
    expect(runNode([program(body)], { env: { ICONPORT_PORT: 'generic' } }).stdout).to.equal('2 false\n');
  });

  it('is refused by another version', () => {
    scratchFile('old.cjs', vendored.replace(/"version": "[^"]+"/, '"version": "0.0.1"'), app);
    expect(runNode([program('', './old.cjs')]).stderr).to.match(
      /IconError.*from iconport 0\.0\.1.*iconport vendor/,
    );
  });

  it('replaces its own module, and no other file', () => {
    const mine = scratchFile('mine.js', 'precious');
    expect(cli(['vendor', mine]).stderr).to.include('not a vendor module');
    expect(fs.readFileSync(mine, 'utf8')).to.equal('precious');
    expect(cli(['vendor', scratchFile('old.mjs', vendored.slice(0, 200))])).to.include({
      status: 0,
      stderr: '',
    });
  });

  it('warns where it is imported too late for a port', () => {
    const { stderr } = runNode([program("require('./vendor.cjs')", 'iconport')], { env: { NODE_PATH: '' } });
    expect(stderr).to.include('Import it before iconport');
  });

  it('says what to install for a platform that has no addon here, and writes nothing', () => {
    const file = join(app, 'other.mjs');
    const { status, stderr } = cli(['vendor', file, '--for', 'openbsd-ia32,freebsd-ia32']);
    expect(stderr).to.match(
      /npm install --no-save --force @koromix\/koffi-openbsd-ia32@[\d.]+ @koromix\/koffi-freebsd/,
    );
    expect([status, fs.existsSync(file)]).to.deep.equal([2, false]);
    expect(cli(['vendor', file, '--for', 'amiga']).stderr).to.match(/--for takes .*linux-x64.*not "amiga"/);
    expect(cli(['vendor', join(app, 'package.json')]).stderr).to.include('must end in .mjs');
  });

  if (process.platform !== 'linux' || WITHOUT_TOOLS) return;

  describe('unpacks the addon', () => {
    const REPORT = 'console.log(port.name, port.skipped[1]?.reason ?? new Icon(2, 2).getPixbuf() > 0n)';
    let cache, temporary, folder, env;
    const start = () => runNode([program(REPORT)], { env }).stdout;

    before(function () {
      requireTool(this, cli(['ports']).stdout.startsWith('gtk'), 'the gtk port does not start');
    });
    beforeEach(() => {
      [cache, temporary] = [scratchFolder(), scratchFolder()];
      folder = join(cache, `iconport-addons-${process.geteuid()}`);
      env = { XDG_CACHE_HOME: cache, TMPDIR: temporary };
    });

    it('once, into a private folder, for processes that start together', async () => {
      const [file, options] = [program(REPORT), { env: { ...process.env, ...env } }];
      const all = Array.from({ length: 6 }, () => promisify(execFile)(process.execPath, [file], options));
      for (const { stdout } of await Promise.all(all)) expect(stdout).to.equal('gtk true\n');
      expect(fs.readdirSync(folder)).to.have.lengthOf(1);
      expect(fs.statSync(folder).mode & 0o777).to.equal(0o700);
    });

    it('again over one that is damaged, and removes what a kill left', () => {
      start();
      const [name] = fs.readdirSync(folder);
      fs.truncateSync(join(folder, name), 5000);
      fs.utimesSync(scratchFile('.iconport-a.tmp', 'half', folder), 0, 0);
      expect(start()).to.equal('gtk true\n');
      expect(fs.readdirSync(folder)).to.deep.equal([name]);
    });

    it('after a kill in mid-write, and removes that draft once it is old', () => {
      const kill = "require('node:fs').fsyncSync = () => process.kill(process.pid, 'SIGKILL');";
      expect(runNode(['-r', scratchFile('kill.cjs', kill), program(REPORT)], { env }).signal).to.equal(
        'SIGKILL',
      );
      const [draft] = fs.readdirSync(folder);
      expect(start()).to.equal('gtk true\n');
      expect(fs.readdirSync(folder)).to.include(draft);
      fs.utimesSync(join(folder, draft), 0, 0);
      expect(start()).to.equal('gtk true\n');
      expect(fs.readdirSync(folder)).to.have.lengthOf(1).and.not.include(draft);
    });

    it('nowhere that another user could write', () => {
      fs.chmodSync(cache, 0o777);
      expect(start()).to.equal('gtk true\n');
      expect(fs.readdirSync(folder)).to.deep.equal([]);
      env.TMPDIR = scratchFolder();
      fs.symlinkSync(scratchFolder(), join(env.TMPDIR, `iconport-addons-${process.geteuid()}`));
      expect(start()).to.match(/^generic .*another user could replace.*another user could replace/);
    });

    for (const [option, reason] of [
      ['ro', 'the disk is read-only'],
      ['noexec', 'is mounted noexec'],
    ])
      it(`or says that the place is ${option}`, function () {
        requireTool(this, runs('unshare', '-rm', 'true'), 'mounts of our own are not allowed');
        const script = `mount -t tmpfs -o ${option} none "$TMPDIR" && exec "$@"`;
        const { stdout } = spawnSync(
          'unshare',
          ['-rm', 'sh', '-c', script, '-', process.execPath, program(REPORT)],
          {
            env: { ...process.env, XDG_CACHE_HOME: temporary, TMPDIR: temporary },
            encoding: 'utf8',
          },
        );
        expect(stdout)
          .to.match(/^generic /)
          .and.include(reason)
          .and.not.include('npm install');
      });
  });
});
