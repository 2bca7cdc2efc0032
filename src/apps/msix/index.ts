// An unpacked MSIX or APPX package. Its manifest names a logo, and each file of that logo has qualifiers in its path.
import { corrupt } from '../../codecs/errors.js';
import { exists, isFile } from '../../host/files/read-file.js';
import type { Scheme } from '../../image/colour/colour.js';
import type { Limits } from '../../image/limits.js';
import { IconError, aboutFile, attempt } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import type { AppIcon } from '../app-icon.js';
import { childInAnyCase, fileInside, folderTree, listFolder, readDescription } from '../disk.js';
import { follow } from '../tree.js';
import { childrenNamed, readXml } from '../xml.js';
import {
  type Qualifiers,
  faultsOf,
  isHighContrast,
  parseFolderQualifiers,
  parseQualifiers,
} from './qualifiers.js';

export const MANIFEST = 'AppxManifest.xml';
/** The icon of the taskbar comes first, under the names of Windows 10, 8.1 and 8. Then come the tiles. */
const LOGOS = ['Square44x44Logo', 'Square30x30Logo', 'SmallLogo', 'Square150x150Logo', 'Logo'];
const MOST_FOLDERS = 1024;
const MOST_SIZES = 64;

interface Candidate {
  /** From the package's root. */
  name: string;
  qualifiers: Qualifiers;
}

/** Which of a package's apps is meant, and for what background. */
interface Choice {
  /** Its `Id` in the manifest. */
  id?: string;
  /** What it runs, from the package's root. */
  program?: string | undefined;
  scheme: Scheme | undefined;
}

/** The two halves of `folder!App`, if that folder is a package. A file of the whole name comes first. */
export function appInPackage(name: string): { root: string; id: string } | undefined {
  const at = name.lastIndexOf('!');
  const [root, id] = [name.slice(0, at), name.slice(at + 1)];
  if (at < 1 || !/^[^\\/]+$/.test(id) || exists(name)) return undefined;
  return childInAnyCase(root, MANIFEST) === undefined ? undefined : { root, id };
}

export function findPackageIcon(root: string, limits: Limits, choice: Choice): AppIcon {
  const manifest = fileInside(root, MANIFEST);
  if (manifest === undefined) throw new IconError('ICON_NOT_FOUND', `the package has no ${MANIFEST}`);
  const logos = aboutFile(manifest, () => logosOf(readDescription(manifest, limits), choice));
  for (const logo of logos) {
    const pictures = bestOf(candidatesOf(root, logo), choice.scheme)
      .map(({ name }) => fileInside(root, name))
      .flatMap((file) => (file === undefined ? [] : { file }));
    if (pictures.length > 0) return { pictures };
  }
  throw new IconError(
    'ICON_NOT_FOUND',
    logos.length === 0
      ? `its ${MANIFEST} names no logo`
      : `its ${MANIFEST} names ${logos[0].slice(0, 1024)}, and there is no such file, with any qualifiers but high contrast`,
  );
}

function logosOf(bytes: Uint8Array, { id, program }: Choice): string[] {
  const top = [readXml(bytes, "a package's manifest")];
  if (top[0].name !== 'Package') throw corrupt("the manifest's first element is not Package");
  const fold = (name = ''): string => name.replaceAll('\\', '/').toLowerCase();
  const apps = childrenNamed(childrenNamed(top, 'Applications'), 'Application');
  const [key, wanted] = id === undefined ? ['Executable', program] : ['Id', id];
  const meant = apps.filter(({ attributes }) => wanted && fold(attributes[key]) === fold(wanted));
  if (id !== undefined && meant.length === 0) {
    const ids = apps.slice(0, 16).map(({ attributes }) => quote(attributes.Id ?? ''));
    throw new IconError(
      'ICON_NOT_FOUND',
      `it has no app ${quote(id)}, but ${ids.join(', ') || 'none at all'}`,
    );
  }
  const looks = childrenNamed(meant.length > 0 ? meant : apps, 'VisualElements');
  const look = looks.find(({ attributes }) => attributes.AppListEntry !== 'none') ?? looks.at(0);
  const storeLogo = childrenNamed(childrenNamed(top, 'Properties'), 'Logo').at(0)?.text;
  return [...LOGOS.map((name) => look?.attributes[name]), storeLogo]
    .map((logo = '') => logo.trim())
    .filter(Boolean);
}

/** Folders of qualifiers may stand anywhere among the folders that the manifest names. */
function candidatesOf(root: string, logo: string): Candidate[] {
  const tree = folderTree(root);
  // For its error, where the path leads out.
  follow(tree, logo);
  const folders = logo
    .toLowerCase()
    .split(/[\\/]/)
    .filter((part) => part !== '' && part !== '.');
  const [, stem = '', extension = ''] = /^(.*?)(\.[^.]*)?$/s.exec(folders.pop() ?? '') ?? [];
  const found: Candidate[] = [];
  const pending = [{ name: '.', qualifiers: {}, depth: 0 }];
  for (const { name, qualifiers, depth } of pending) {
    const folder = attempt(() => follow(tree, name));
    for (const child of typeof folder === 'string' && !isFile(folder) ? listFolder(folder) : []) {
      const within = (more: Qualifiers): Candidate => ({
        name: `${name}/${child}`,
        qualifiers: { ...qualifiers, ...more },
      });
      const lower = child.toLowerCase();
      const ofFile = depth === folders.length ? qualifiersOfFile(lower, stem, extension) : undefined;
      const ofFolder = parseFolderQualifiers(child);
      if (ofFile) found.push(within(ofFile));
      else if (pending.length >= MOST_FOLDERS) continue;
      else if (lower === folders[depth]) pending.push({ ...within({}), depth: depth + 1 });
      else if (ofFolder) pending.push({ ...within(ofFolder), depth });
    }
  }
  return found;
}

function qualifiersOfFile(name: string, stem: string, extension: string): Qualifiers | undefined {
  if (name === stem + extension) return {};
  if (!name.startsWith(`${stem}.`) || !name.endsWith(extension)) return undefined;
  return parseQualifiers(name.slice(stem.length + 1, name.length - extension.length));
}

/** One look, in each size that it has. */
function bestOf(candidates: Candidate[], scheme?: Scheme): Candidate[] {
  const usable = candidates.filter(({ qualifiers }) => !isHighContrast(qualifiers));
  const faults = usable.map(({ qualifiers }) => faultsOf(qualifiers, scheme));
  const least = faults.toSorted().at(0);
  // A picture that was drawn for its size goes before a scaled one of the same size.
  const isScaled = ({ qualifiers }: Candidate): number => Number(qualifiers.targetsize === undefined);
  return usable
    .filter((_, index) => faults[index] === least)
    .sort((a, b) => isScaled(a) - isScaled(b))
    .slice(0, MOST_SIZES);
}
