import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

const MODULES = {
  simd: 'simd/index.ts -O3 --enable simd --initialMemory 4',
  // Small functions are quicker for V8 to compile. With no `abort` to call, a throw is a trap.
  gate: 'simd/gate.ts --optimizeLevel 3 --shrinkLevel 1 --use abort= --uncheckedBehavior always --initialMemory 8',
};
const SOURCE_FOLDERS = ['simd', 'src/renderers/system-svg/gate'];

/** The source spells its imports for Node, with `.js`, and the compiler adds `.ts` to that. */
function readSource(name, folder) {
  const file = resolve(folder, name.replace(/\.js\.ts$/, '.ts'));
  return existsSync(file) ? readFileSync(file, 'utf8') : null;
}

/** The WebAssembly of one of `MODULES`. The compiler is slow to start, so its result is kept in build/. */
export async function compileWasm(name) {
  const args = `${MODULES[name]} --converge --noAssert --runtime stub`.split(' ');
  const inputs = [
    ...SOURCE_FOLDERS.flatMap((folder) => readdirSync(folder).map((file) => join(folder, file))),
    'node_modules/assemblyscript/package.json',
  ];
  const hash = inputs.reduce(
    (sum, file) => sum.update(readFileSync(file)),
    createHash('sha256').update(args.join()),
  );
  const out = `build/${name}-${hash.digest('hex').slice(0, 16)}.wasm`;
  if (!existsSync(out)) {
    mkdirSync('build', { recursive: true });
    const { main } = await import('assemblyscript/asc');
    // It remarks on its own passes, which matters only on a failure.
    const { error, stderr } = await main([...args, '--outFile', out], { readFile: readSource });
    if (error) throw new Error(String(stderr), { cause: error });
  }
  return readFileSync(out);
}
