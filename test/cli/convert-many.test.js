import { readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { decode, encode } from 'iconport/codecs';
import { scratchFile, scratchFolder } from '../support/files.js';
import { BLUE, CLEAR, GREEN, RED, WHITE, expectPixels, solid } from '../support/pictures.js';
import { CLI, cli, runNode } from '../support/process.js';
import { HAS_LINKS } from '../support/tools.js';
import { programWith } from '../support/programs.js';

describe('convert, over many files', () => {
  let cwd;
  const run = (line) => cli(line.split(' '), { cwd });
  const put = (name, colour, type = name.split('.').at(-1)) =>
    scratchFile(name, encode(solid(16, colour), type), cwd);
  const read = (name) => decode(readFileSync(join(cwd, name)))[0];
  const linesOf = (text) => text.trim().replaceAll('\\', '/').split('\n');
  beforeEach(() => (cwd = scratchFolder()));

  // Windows doesn't let a working folder be deleted.
  if (process.platform !== 'win32')
    it('fails, and does not hang, where its working folder has been deleted', () => {
      const args = [CLI, 'convert', put('a.png', RED), '--out', 'new/o', '--type', 'bmp'];
      const preload = scratchFile('delete.cjs', "require('node:fs').rmdirSync(process.cwd())");
      const { status, stderr } = runNode(['-r', preload, ...args], { cwd: scratchFolder(), timeout: 60_000 });
      expect([status, stderr]).to.deep.equal([
        1,
        "iconport: new/o: can't be written: its folder does not exist\n",
      ]);
    });

  it('goes on past bad files, and reports in the order of its operands', () => {
    const names = Array.from({ length: 40 }, (_, index) => `${index}.png`);
    names.forEach((name, index) => put(name, [index, 0, 0, 255]));
    scratchFile('bad.png', '<html>', cwd);
    scratchFile('v.svg', '<svg viewBox="0 0 1 1"><rect width="1" height="1" fill="blue"/></svg>', cwd);
    const { status, stdout, stderr } = run(
      `convert bad.png v.svg missing.png ${names.join(' ')} --out new/o --type bmp --size 8`,
    );
    expect(status).to.equal(1);
    expect(linesOf(stderr).map((line) => line.split(': ')[1])).to.deep.equal(['bad.png', 'missing.png']);
    expect(linesOf(stdout)).to.deep.equal(['v', ...names.keys()].map((stem) => `new/o/${stem}.bmp`));
    expectPixels(read('new/o/v.bmp'), solid(8, BLUE));
    names.forEach((_, index) => expectPixels(read(`new/o/${index}.bmp`), solid(8, [index, 0, 0, 255])));
  });

  it('gives every input an output of its own', () => {
    const colours = { 'a.png': RED, 'sub/a.png': GREEN, 'A.gif': BLUE, 'a~2.png': WHITE };
    for (const [name, colour] of Object.entries(colours)) put(name, colour);
    const { status, stdout, stderr } = run(
      `convert ${Object.keys(colours).join(' ')} a.png --out o --type ico`,
    );
    expect([status, linesOf(stdout)]).to.deep.equal([0, ['o/a.ico', 'o/a~3.ico', 'o/A~4.ico', 'o/a~2.ico']]);
    linesOf(stdout).forEach((name, index) =>
      expectPixels(read(name), solid(16, Object.values(colours)[index])),
    );
    expect(linesOf(stderr))
      .to.have.length(2)
      .and.property(0)
      .includes('sub/a.png: an earlier file has its name');
  });

  it('writes over no input, and through no link', () => {
    put('a.gif', RED);
    put('a.png', GREEN);
    put('b.gif', BLUE);
    put('kept.png', WHITE);
    if (HAS_LINKS) symlinkSync('kept.png', join(cwd, 'b.png'));
    const { status, stderr } = run('convert a.gif a.png b.gif --out . --type png');
    expect(status).to.equal(1);
    expect(stderr).to.include('a.png: this is a source, and a.gif would');
    for (const [name, colour] of [
      ['a.png', GREEN],
      ['b.png', BLUE],
      ['kept.png', WHITE],
    ])
      expectPixels(read(name), solid(16, colour));
  });

  it("names a program's icons by their index, and holds its workers to --limit", () => {
    const groups = [solid(8, RED), solid(32, BLUE)].map((frame, index) => ({
      name: index + 1,
      frames: [frame],
    }));
    scratchFile('a.dll', programWith(groups), cwd);
    expect(run('convert a.dll,0 a.dll,1 --out o --type png --limit maxSide=16').stderr).to.include('maxSide');
    expect(readdirSync(join(cwd, 'o'))).to.deep.equal(['a-0.png']);
  });

  it('warns of a wholly transparent result, and of what an SVG leaves out', () => {
    put('clear.png', CLEAR);
    scratchFile(
      'link.svg',
      '<svg viewBox="0 0 4 4"><rect width="1" height="1"/><image href="b.png" width="4" height="4"/></svg>',
      cwd,
    );
    expect(run('convert clear.png b.ico')).to.include({
      status: 0,
      stderr: 'iconport: warning: clear.png: the result is wholly transparent\n',
    });
    for (const line of [
      'convert link.svg b.ico',
      'show link.svg',
      'convert link.svg clear.png --out o --type ico',
    ])
      expect(run(line).stderr).to.match(/^iconport: warning: link.svg: .*link/);
  });

  it('needs --type, and shows both forms in its help', () => {
    expect(run('convert a.png --out o'))
      .to.include({ status: 2 })
      .and.property('stderr')
      .includes('--type is missing');
    expect(run('convert --help').stdout).to.match(
      /^Usage: iconport convert IN OUT .*\n +iconport convert FILE\.\.\. --out DIR/,
    );
  });
});
