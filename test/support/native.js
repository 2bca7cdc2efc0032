import { createRequire } from 'node:module';

export const koffi = createRequire(import.meta.url)('koffi');

/** The functions of a library by their C names, each bound on first use. */
export function bind(file, declarations) {
  let library;
  const functions = {};
  for (const text of declarations) {
    const [, name] = /(\w+)\(/.exec(text);
    let bound;
    functions[name] = (...args) => (bound ??= (library ??= koffi.load(file)).func(text))(...args);
  }
  return functions;
}

export const bytesAt = (address, length) => new Uint8Array(koffi.view(address, length));
