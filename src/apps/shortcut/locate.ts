// From a path in a shortcut to a file on this machine, and never on another.
import { path } from '../../host/builtins.js';
import {
  expandVariables,
  isNetworkPath,
  networkRefusal,
  withoutDrivePrefix,
} from '../../host/files/windows-paths.js';
import { decodeText } from '../../support/text.js';
import { childInAnyCase, linkTargetAt } from '../disk.js';
import { MOST_LINKS } from '../tree.js';
import type { WinePrefix } from './wine-prefix.js';

/** The path that a `file:` URL with no host stands for. Anything else stays as it is. */
function pathOfUrl(name: string): string {
  const written = /^file:(?:\/\/(?:localhost)?(?=\/|[a-z][:|]))?((?:\/|[a-z][:|])[^#]*)/i.exec(name)?.[1];
  if (written === undefined) return name;
  const plain = written.replace(/(%[\da-f]{2})+/gi, (run) =>
    decodeText(Buffer.from(run.replaceAll('%', ''), 'hex')),
  );
  const onDrive = /^\/?([a-z])[:|](.*)$/is.exec(plain);
  return onDrive ? `${onDrive[1]}:${onDrive[2].replaceAll('/', '\\')}` : plain;
}

/** The spellings with their variables expanded. It throws if the surest is not local, and drops others that aren't. */
export function localSpellings(
  what: string,
  spellings: readonly string[],
  variables?: Record<string, string>,
): string[] {
  const names = spellings
    .map((name) => expandVariables(pathOfUrl(name.trim().replace(/^"(.*)"$/s, '$1')), variables))
    .filter((name) => name !== '')
    .map(withoutDrivePrefix);
  // An IconLocation's variables are expanded once more when it is opened.
  const isRemote = (name: string): boolean => isNetworkPath(name) || isNetworkPath(expandVariables(name));
  if (names.length > 0 && isRemote(names[0])) throw networkRefusal(what, names[0]);
  return [...new Set(names.filter((name) => !isRemote(name)))];
}

export function isRelative(name: string): boolean {
  return !/^([\\/%]|[a-z]:)/i.test(name);
}

/** The file or folder that `name` means in a shortcut that lies in `folder`. */
export function locate(name: string, folder: string, prefix?: WinePrefix): string | undefined {
  const drive = /^([a-z]):/i.exec(name)?.[1];
  const rest = path.posix.normalize((drive === undefined ? name : `/${name.slice(2)}`).replaceAll('\\', '/'));
  let root: string | undefined = folder;
  if (process.platform === 'win32') {
    if (rest.startsWith('/')) root = drive === undefined ? path.parse(folder).root : `${drive}:\\`;
  } else if (name.startsWith('/')) root = '/';
  else if (rest.startsWith('/')) root = prefix?.drive(drive ?? 'c');
  const found = root === undefined ? undefined : walk(root, rest);
  if (found !== undefined || /[\\/:]/.test(name)) return found;
  // A bare name, such as shell32.dll, is one of the system's files.
  const places = localSpellings(
    'the system folder',
    [`%SystemRoot%\\System32\\${name}`, `%SystemRoot%\\${name}`],
    prefix?.variables,
  );
  return places.map((place) => locate(place, folder, prefix)).find((file) => file !== undefined);
}

/** Links are followed here, since Windows would follow one to another machine. */
function walk(root: string, name: string): string | undefined {
  const pending = name.split('/').reverse();
  let at = root;
  for (let links = 0, part; (part = pending.pop()) !== undefined;) {
    const child = childInAnyCase(at, part);
    if (child === undefined) return undefined;
    const written = part === '' ? undefined : linkTargetAt(child);
    if (written === undefined) {
      at = child;
      continue;
    }
    if (isNetworkPath(written)) throw networkRefusal(`the target of the link ${child}`, written);
    if (++links > MOST_LINKS) return undefined;
    const target = withoutDrivePrefix(written);
    const start = path.parse(target).root;
    if (start !== '') at = path.resolve(at, start);
    pending.push(...target.slice(start.length).split(path.sep).reverse());
  }
  return at;
}
