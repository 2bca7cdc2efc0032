import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, scratchFile } from '../support/files.js';
import { runNode, runScript } from '../support/process.js';

const GENERIC = JSON.stringify(createRequire(import.meta.url).resolve('iconport/generic'));

describe('an uncaught error', () => {
  const CALLS = {
    'a missing theme icon': "Icon.fromTheme('no-such-icon')",
    'a missing file': "Icon.fromFile('no-such-file.png')",
    'a broken PNG': 'Icon.fromBuffer(new Icon(9, 9).toBuffer().fill(7, 45, 52))',
    'a broken SVG': "Icon.fromBuffer(Buffer.from('<svg><a b/></svg>'))",
  };
  for (const [title, call] of Object.entries(CALLS))
    for (const flags of [[], ['--enable-source-maps']])
      it(`is short, and has the caller's line, for ${title} ${flags}`.trim(), () => {
        const source = `const { Icon } = require(${GENERIC});
          function load(depth) {
            return depth ? load(depth - 1) : ${call};
          }
          load(50);`;
        const { stderr, status } = runNode([...flags, scratchFile('app.cjs', source)]);
        expect(status).to.equal(1);
        expect(stderr.replaceAll(ROOT, '/app/node_modules/iconport/').length, stderr).to.be.below(3000);
        expect(stderr).to.match(/IconError.*\s+at [\w.]{5,} [^]*at load .*app\.cjs:3:/);
      });

  it('has every frame where the app has raised the limit', () => {
    const { stdout } = runScript(`
      import { Icon } from 'iconport/generic';
      const frames = () => { try { Icon.fromFile('none'); } catch ({ stack }) { return stack.split('\\n').length - 1; } };
      console.log(frames() <= 10, Error.stackTraceLimit, ((Error.stackTraceLimit = 99), frames() > 10));`);
    expect(stdout).to.equal('true 10 true\n');
  });
});

describe('what ships', () => {
  it('has source maps that carry their sources', () => {
    const maps = readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('.map'));
    const texts = new Map();
    for (const name of maps) {
      const { sources, sourcesContent } = JSON.parse(readFileSync(join(ROOT, 'dist', name), 'utf8'));
      sources.forEach((source, index) => texts.set(join(ROOT, 'dist', source), sourcesContent[index]));
    }
    for (const file of ['src/apps/app.ts', 'src/support/errors.ts', 'ports/msw/port.ts'])
      expect(texts.get(join(ROOT, file))).to.equal(readFileSync(join(ROOT, file), 'utf8'));
  });

  it('is one instance, by import and by require', async () => {
    const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const entries = Object.keys(exports).filter((entry) => exports[entry].require);
    expect(entries.length).to.be.above(10);
    for (const name of entries.map((entry) => `iconport${entry.slice(1)}`)) {
      const [imported, required] = [await import(name), createRequire(import.meta.url)(name)];
      expect(Object.keys(imported), name).to.have.members(Object.keys(required));
      for (const key of Object.keys(required)) expect(imported[key], key).to.equal(required[key]);
    }
  });
});
