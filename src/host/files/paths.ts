import { wrongType, wrongValue } from '../../support/arguments.js';
import { path } from '../builtins.js';

/** By its tag, since under jsdom the global class is not Node's. */
export const isUrl = (value: unknown): value is URL =>
  Object.prototype.toString.call(value) === '[object URL]';

export function expectPath(name: string, value: unknown, expected = 'a path or a file URL'): string {
  if (typeof value === 'string' && !/^(file:\/\/|https?:\/\/|data:\w+\/)/.test(value)) return value;
  if (typeof value !== 'string' && !isUrl(value)) throw wrongType(name, expected, value);
  try {
    return process.getBuiltinModule('node:url').fileURLToPath(value);
  } catch {
    throw wrongValue(name, 'a path or the URL of a local file', String(value));
  }
}

/** What the system would open now. On Unix that is not `path.resolve`, since `link/..` follows the link. */
export function absolutePath(name: string): string {
  if (name === '' || path.isAbsolute(name)) return name;
  try {
    return path.sep === '/' ? `${process.cwd().replace(/\/$/, '')}/${name}` : path.resolve(name);
  } catch {
    // The working folder has been deleted, which reading will report.
    return name;
  }
}
