// zstddec holds libzstd, and xz-decompress holds XZ Embedded, as WebAssembly. Their own interfaces are only
// asynchronous, so the modules are called directly, and package.json pins both versions.
import { corrupt, unsupported } from '../../codecs/errors.js';
import { zlib } from '../../host/builtins.js';
import { readPackageFile, usingPackage } from '../../host/optional.js';
import { concat } from '../../support/bytes.js';
import { IconError, reasonOf } from '../../support/errors.js';

/** Throws if the data is broken, or holds more than `most` bytes. */
export type Decompress = (packed: Uint8Array, most: number) => Uint8Array;

declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

type Exports<Name extends string> = Record<Name, (...args: number[]) => number> & {
  memory: { buffer: ArrayBuffer };
};

const OTHER_METHODS: Partial<Record<number, string>> = { 2: 'LZMA', 3: 'LZO', 5: 'LZ4' };
/** By method. Starting one takes longer than reading an icon. */
const started = new Map<number, Decompress>();

function instantiate(name: string, method: string): unknown {
  return usingPackage(name, `an AppImage that is packed with ${method}`, () => {
    const [code] = /AGFzbQ[\w+/=]+/.exec(readPackageFile(name).toString('latin1')) ?? [''];
    const imports = { env: { emscripten_notify_memory_growth: () => undefined } };
    return new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(code, 'base64')), imports).exports;
  });
}

function zstd(): Decompress {
  const library = instantiate('zstddec', 'zstd') as Exports<'malloc' | 'free' | 'ZSTD_decompress'>;
  return (packed, most) => {
    const from = library.malloc(packed.length + most);
    const to = from + packed.length;
    new Uint8Array(library.memory.buffer).set(packed, from);
    const length = library.ZSTD_decompress(to, most, from, packed.length);
    if (length < 0) throw new Error(`zstd error ${-length}`);
    const bytes = new Uint8Array(library.memory.buffer, to, length).slice();
    library.free(from);
    return bytes;
  };
}

/** The words of xz-decompress's context. */
const Xz = { ROOM: 0, IN: 1, IN_USED: 2, IN_SIZE: 3, OUT: 4, OUT_USED: 5 } as const;
const XZ_STREAM_END = 1;
const XZ_OPTIONS_ERROR = 6;

function xz(): Decompress {
  type Name = 'create_context' | 'destroy_context' | 'supply_input' | 'get_next_output';
  const library = instantiate('xz-decompress', 'xz') as Exports<Name>;
  return (packed, most) => {
    const context = library.create_context();
    const words = (): Uint32Array => new Uint32Array(library.memory.buffer, context, 6);
    const parts: Uint8Array[] = [];
    for (let taken = 0, length = 0, status = 0; status !== XZ_STREAM_END;) {
      if (words()[Xz.IN_USED] === words()[Xz.IN_SIZE]) {
        const next = packed.subarray(taken, (taken += words()[Xz.ROOM]));
        new Uint8Array(library.memory.buffer).set(next, words()[Xz.IN]);
        library.supply_input(context, next.length);
      }
      // Data that ends too soon is an error here too, once a second call has made no progress.
      status = library.get_next_output(context);
      if (status === XZ_OPTIONS_ERROR)
        throw unsupported("an AppImage that is packed with one of xz's filters");
      if (status > XZ_STREAM_END) throw new Error(`xz error ${status}`);
      if ((length += words()[Xz.OUT_USED]) > most) throw new Error('it is too long');
      parts.push(new Uint8Array(library.memory.buffer, words()[Xz.OUT], words()[Xz.OUT_USED]).slice());
      words()[Xz.OUT_USED] = 0;
    }
    library.destroy_context(context);
    return concat(parts);
  };
}

function gzip(): Decompress {
  return (packed, most) => zlib().inflateSync(packed, { maxOutputLength: most });
}

/** `method` is squashfs's number for it. */
export function decompressorOf(method: number): Decompress {
  const start = ({ 1: gzip, 4: xz, 6: zstd } as Partial<Record<number, () => Decompress>>)[method];
  if (!start)
    throw unsupported(`an AppImage that is packed with ${OTHER_METHODS[method] ?? `method ${method}`}`);
  const running = (): Decompress => {
    const decompress = started.get(method) ?? start();
    started.set(method, decompress);
    return decompress;
  };
  // Here, so that a missing package is not taken for a broken file.
  running();
  return (packed, most) => {
    const decompress = running();
    try {
      return decompress(packed, most);
    } catch (error) {
      // It has not freed its memory.
      started.delete(method);
      if (error instanceof IconError) throw error;
      throw corrupt(`a block of the AppImage can't be unpacked (${reasonOf(error)})`);
    }
  };
}
