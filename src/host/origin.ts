// Where iconport runs from: its own package, a bundle, or a single executable.
import { once } from '../support/once.js';
import { path } from './builtins.js';

/** What a worker is told by the thread that starts it, since its own code is a string with no file. */
export interface Origin {
  /** The file that holds iconport's code. Packages are found from there, and never from the working folder. */
  file: string;
  isCompiledByBun: boolean;
  vendored: Vendored | undefined;
}

/** The module that `iconport vendor` writes puts this on `globalThis`, under the symbol for `VENDOR_KEY`. */
export interface Vendored {
  version: string;
  /** Each is gzipped, and in base64. */
  pieces: Partial<Record<string, string>>;
}

export const VENDOR_KEY = 'iconport.vendor';
/** Set in the same way where no native port started and there was no such module, so that one that comes late can warn. */
export const MISSED_KEY = 'iconport.vendor.missed';

declare const iconportOrigin: Origin | undefined;

/**
 * The file of the nearest call that has one. Bundlers remove `__filename` and `import.meta.url`, or put the path on
 * the machine that builds in their place. A stack has the file that really runs.
 */
function fileInStack(): string | undefined {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is only put back.
  const { prepareStackTrace, stackTraceLimit } = Error;
  // This fails, and doesn't throw, where Node has frozen its intrinsics.
  const setOnError = (values: object): void => {
    for (const [name, value] of Object.entries(values)) Reflect.set(Error, name, value);
  };
  setOnError({ prepareStackTrace: (_: Error, calls: NodeJS.CallSite[]) => calls, stackTraceLimit: 10 });
  const calls = new Error().stack as NodeJS.CallSite[] | string;
  setOnError({ prepareStackTrace, stackTraceLimit });
  if (typeof calls === 'string') return /(file:\/\/|\/|\b[A-Z]:\\).*(?=:\d+:\d+)/.exec(calls)?.[0];
  return calls.map((call) => call.getFileName()).find(Boolean) ?? undefined;
}

// At once, since code that a development bundle evaluates has a file in its stack only now.
const nameInStack = typeof iconportOrigin === 'object' ? undefined : fileInStack();

const isCompiledByBun = /^(\/\$bunfs|B:[\\/]~BUN)[\\/]/.test(
  (globalThis as { Bun?: { main: string } }).Bun?.main ?? '',
);

function isSingleExecutable(): boolean {
  const sea = process.getBuiltinModule('node:sea') as typeof import('node:sea') | undefined;
  return isCompiledByBun || (sea?.isSea() ?? false);
}

const ownFile = once((): string => {
  const name = nameInStack ?? '';
  const file = name.startsWith('file:') ? process.getBuiltinModule('node:url').fileURLToPath(name) : name;
  return path.isAbsolute(file) && !isSingleExecutable() ? file : process.execPath;
});

export function origin(): Origin {
  if (typeof iconportOrigin === 'object') return iconportOrigin;
  return {
    file: ownFile(),
    isCompiledByBun,
    vendored: (globalThis as Record<symbol, Vendored>)[Symbol.for(VENDOR_KEY)],
  };
}
