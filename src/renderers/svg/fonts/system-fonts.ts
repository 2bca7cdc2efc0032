import { fs, path } from '../../../host/builtins.js';
import { readingOptional } from '../../../host/files/read-file.js';
import { once } from '../../../support/once.js';
import type { Face } from './face.js';
import { facesIn } from './font-file.js';

const DEEPEST_FOLDER = 6;

const SERIF = 'times new roman,times,liberation serif,tinos,nimbus roman,dejavu serif,noto serif,freeserif';
const SANS = 'arial,helvetica,liberation sans,arimo,nimbus sans,dejavu sans,noto sans,freesans';
const MONO = 'menlo,consolas,dejavu sans mono,noto sans mono,liberation mono,courier new,freemono';
const INTERFACE = `segoe ui,system font,helvetica neue,dejavu sans,noto sans,${SANS}`;

/** The families that stand for each generic name, best first. */
const GENERICS: [RegExp, string][] = [
  [/^((ui-)?serif|math|fangsong)$/, SERIF],
  [/^sans(-serif)?$/, SANS],
  [/^(ui-)?monospace$/, MONO],
  [/^(system-ui|ui-sans-serif|ui-rounded)$/, INTERFACE],
  [/^cursive$/, `comic sans ms,apple chancery,${SERIF}`],
  [/^fantasy$/, `impact,papyrus,${SERIF}`],
  [/^emoji$/, 'apple color emoji,segoe ui emoji,noto color emoji'],
];

/** Families whose letters have the same widths, so that one can stand for another. */
const TWINS = [
  'arial,helvetica,liberation sans,arimo,nimbus sans',
  'times new roman,times,liberation serif,tinos,nimbus roman',
  'courier new,courier,liberation mono,cousine,nimbus mono ps',
  'arial narrow,liberation sans narrow',
  'calibri,carlito',
  'cambria,caladea',
  'georgia,gelasio',
];

function variable(name: string): string {
  try {
    return process.env[name] ?? '';
  } catch {
    // Deno throws where it is not allowed.
    return '';
  }
}

function fontFolders(): string[] {
  const home = variable('HOME');
  if (process.platform === 'win32')
    return [
      `${variable('SystemRoot') || 'C:\\Windows'}\\Fonts`,
      `${variable('LOCALAPPDATA')}\\Microsoft\\Windows\\Fonts`,
    ];
  if (process.platform === 'darwin') return ['/System', '', home].map((top) => `${top}/Library/Fonts`);
  const data = [variable('XDG_DATA_HOME') || `${home}/.local/share`, ...variable('XDG_DATA_DIRS').split(':')];
  const shared = [...data, '/usr/local/share', '/usr/share']
    .filter(Boolean)
    .map((top) => path.join(top, 'fonts'));
  return [...new Set([...shared, `${home}/.fonts`, '/run/host/fonts'])];
}

function fontFilesIn(folder: string, depth = 0): string[] {
  if (depth > DEEPEST_FOLDER) return [];
  const entries = readingOptional(folder, () => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (/\.[to]t[fc]$/i.test(entry.name)) return [file];
      return entry.isFile() ? [] : fontFilesIn(file, depth + 1);
    });
}

export const systemFaces = once(() =>
  fontFolders()
    .flatMap((folder) => fontFilesIn(folder))
    .flatMap(facesIn),
);

const byFamily = once(() => {
  const families = new Map<string, Face[]>();
  for (const face of systemFaces()) {
    for (const name of face.families.map((family) => family.toLowerCase()))
      families.set(name, [...(families.get(name) ?? []), face]);
  }
  return families;
});

export const isGeneric = (family: string): boolean => GENERICS.some(([names]) => names.test(family));

/** The installed faces of a family, whose name is in lower case. */
export function systemFamily(family: string): Face[] {
  const standIns =
    GENERICS.find(([names]) => names.test(family))?.[1] ??
    TWINS.find((twins) => twins.split(',').includes(family));
  const found = [family, ...(standIns?.split(',') ?? [])].find((name) => byFamily().has(name));
  return byFamily().get(found ?? '') ?? [];
}
