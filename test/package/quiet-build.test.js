import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { ROOT, scratchFolder } from '../support/files.js';
import { runScript } from '../support/process.js';

describe('a first build', () => {
  it('compiles the WebAssembly without a word', () => {
    const cwd = scratchFolder();
    for (const folder of ['simd', 'src/renderers/system-svg/gate'])
      cpSync(join(ROOT, folder), join(cwd, folder), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    const script = pathToFileURL(join(ROOT, 'scripts/build/compile-wasm.js'));
    const outcome = runScript(
      `import { compileWasm } from '${script}';
      await compileWasm('simd');
      await compileWasm('gate');`,
      { cwd },
    );
    expect(outcome).to.include({ status: 0, stdout: '', stderr: '' });
    expect(readdirSync(join(cwd, 'build'))).to.have.length(2);
  });
});
