import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { ROOT, scratchFolder } from '../support/files.js';
import { runScript } from '../support/process.js';

describe('a first build', () => {
  it('compiles the SIMD code without a word', () => {
    const cwd = scratchFolder();
    cpSync(join(ROOT, 'simd'), join(cwd, 'simd'), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    const script = pathToFileURL(join(ROOT, 'scripts/build/compile-simd.js'));
    const outcome = runScript(`await (await import('${script}')).compileSimd();`, { cwd });
    expect(outcome).to.include({ status: 0, stdout: '', stderr: '' });
    expect(readdirSync(join(cwd, 'build'))).to.have.length(1);
  });
});
