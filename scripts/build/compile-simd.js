import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';

const FLAGS = '-O3 --converge --noAssert --runtime stub --enable simd --initialMemory 4'.split(' ');

/** The WebAssembly for simd/. The compiler is slow to start, so its result is kept in build/. */
export async function compileSimd() {
  const inputs = [
    ...readdirSync('simd').map((name) => `simd/${name}`),
    'node_modules/assemblyscript/package.json',
  ];
  const hash = inputs.reduce(
    (sum, file) => sum.update(readFileSync(file)),
    createHash('sha256').update(FLAGS.join()),
  );
  const out = `build/simd-${hash.digest('hex').slice(0, 16)}.wasm`;
  if (!existsSync(out)) {
    mkdirSync('build', { recursive: true });
    const { main } = await import('assemblyscript/asc');
    // It remarks on its own passes, which matters only on a failure.
    const { error, stderr } = await main(['simd/index.ts', '--outFile', out, ...FLAGS]);
    if (error) throw new Error(String(stderr), { cause: error });
  }
  return readFileSync(out);
}
