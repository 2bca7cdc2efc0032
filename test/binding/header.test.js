// iconport.h: it compiles cleanly, and header-cases.js passes on it under AddressSanitizer.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, scratchFile, scratchFolder } from '../support/files.js';
import { runNode } from '../support/process.js';
import { requireTool, runs } from '../support/tools.js';
import { EXCEPTIONS, MINGW, NO_EXCEPTIONS, compile } from './tools.js';

const SOURCE = join(ROOT, 'test/binding/addon.cc');
const BUILDS = {
  'with C++ exceptions': EXCEPTIONS,
  'without them': NO_EXCEPTIONS,
  'with finalizers that run inside the collector': [
    ...EXCEPTIONS,
    '-DNAPI_EXPERIMENTAL',
    '-DNODE_API_EXPERIMENTAL_NO_WARNING',
  ],
};

describe('iconport/native', () => {
  it("gives the header's folder to require and to import, and loads nothing else", async () => {
    const source = `console.log(JSON.stringify([require('iconport/native').include_dir, Object.keys(require.cache)]))`;
    const [folder, loaded] = JSON.parse(runNode(['-e', source]).stdout);
    expect([existsSync(join(ROOT, folder, 'iconport.h')), loaded.length]).to.deep.equal([true, 1]);
    expect((await import('iconport/native')).include_dir).to.equal(folder);
  });
});

describe('iconport.h', () => {
  const addons = {};
  before(async function () {
    for (const compiler of ['g++', 'clang++', MINGW])
      requireTool(this, runs(compiler, '--version'), compiler);
    const flags =
      '-g -O0 -fPIC -shared -pthread -fsanitize=address,undefined -fno-sanitize-recover=all'.split(' ');
    await Promise.all(
      Object.entries(BUILDS).map(([name, mode]) =>
        compile('g++', [
          ...mode,
          ...flags,
          '-o',
          (addons[name] = join(scratchFolder(), 'addon.node')),
          SOURCE,
        ]),
      ),
    );
  });

  for (const compiler of ['clang++', MINGW])
    it(`compiles with no warning under ${compiler}, with exceptions and without`, () =>
      Promise.all(
        [EXCEPTIONS, NO_EXCEPTIONS].map((mode) => compile(compiler, [...mode, '-fsyntax-only', SOURCE])),
      ));

  it("doesn't compile a cast that nothing would check", async () => {
    const source = `#include <iconport.h>
      void f(iconport::Icon icon, iconport::Cursor cursor) {
        icon.Handle<void*>(); icon.Handle<_GdkTexture*>("gtk"); cursor.Handle<_GdkPixbuf*>();
      }`;
    const { stderr } = await compile('g++', [
      ...EXCEPTIONS,
      '-fsyntax-only',
      scratchFile('a.cc', source),
    ]).catch((error) => error);
    expect(stderr.match(/static assertion failed/g)).to.have.length(3);
  });

  for (const name of Object.keys(BUILDS))
    it(`passes its cases ${name}`, () => {
      // Node isn't built with the sanitizer, so that must be loaded first. It needs the C++ library to catch a throw.
      const preload = ['libasan.so', 'libstdc++.so'].map((file) =>
        String(execFileSync('g++', [`-print-file-name=${file}`])).trim(),
      );
      const { status, stdout, stderr } = runNode(
        ['--expose-gc', '--test-reporter=tap', 'test/binding/header-cases.js'],
        {
          env: {
            TEST_ADDON: addons[name],
            TEST_DEFERS: name.includes('collector') ? '1' : '',
            LD_PRELOAD: preload.join(' '),
            ASAN_OPTIONS: 'detect_leaks=0',
          },
        },
      );
      expect([status, stderr], stdout).to.deep.equal([0, '']);
      expect(Number(/^# pass (\d+)/m.exec(stdout)[1])).to.be.at.least(19);
    });
});
