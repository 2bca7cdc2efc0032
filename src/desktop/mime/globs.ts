// The globs2 file: "weight:type:pattern:flags" on each line.
import { contentLines } from '../small-file.js';

export interface Glob {
  readonly weight: number;
  readonly type: string;
  /** In lower case, unless case matters. */
  readonly pattern: string;
  readonly caseSensitive: boolean;
}

/** The pattern that drops a type's globs from the folders that count less. */
export const NO_GLOBS = '__noglobs__';
const LONGEST_PATTERN = 255;

export function parseGlobs(text: string): Glob[] {
  const globs = new Map<string, Glob>();
  for (const line of contentLines(text)) {
    const [weight, type = '', pattern = '', flags = ''] = line.split(':', 4);
    if (!/^\d{1,3}$/.test(weight) || type === '' || pattern === '' || pattern.length > LONGEST_PATTERN)
      continue;
    const caseSensitive = flags.split(',').includes('cs');
    // A case-sensitive pattern is written a second time without its flag, for older readers.
    const key = `${type}:${pattern}`;
    if (globs.has(key) && !caseSensitive) continue;
    const folded = caseSensitive ? pattern : pattern.toLowerCase();
    globs.set(key, { weight: Number(weight), type, pattern: folded, caseSensitive });
  }
  return [...globs.values()];
}

const plainStretchOf = (pattern: string): string => (/^\**([^*?[]*)/.exec(pattern)?.[1] ?? '').toLowerCase();
const extensionOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1).toLowerCase();

/** Gives the types for a file's name. Nearly all patterns end in a plain extension, by which they are looked up. */
export function nameMatcher(globs: readonly Glob[]): (fileName: string) => string[] {
  const byExtension = new Map<string, Glob[]>();
  // Each has a stretch of plain text, which rules out most names at once.
  const others: { glob: Glob; text: string }[] = [];
  for (const glob of globs) {
    const extension = extensionOf(glob.pattern);
    if (/[*?[\]]/.test(extension)) others.push({ glob, text: plainStretchOf(glob.pattern) });
    else if (byExtension.get(extension)?.push(glob) === undefined) byExtension.set(extension, [glob]);
  }
  return (fileName) => {
    const lowerCase = fileName.toLowerCase();
    const fits = (glob: Glob): boolean => matches(glob.pattern, glob.caseSensitive ? fileName : lowerCase);
    const matching = byExtension.get(extensionOf(lowerCase))?.filter(fits) ?? [];
    for (const other of others)
      if (lowerCase.includes(other.text) && fits(other.glob)) matching.push(other.glob);
    return matching.length === 1 ? [matching[0].type] : bestTypes(matching);
  };
}

function bestTypes(matching: Glob[]): string[] {
  matching.sort(
    (a, b) =>
      b.weight - a.weight ||
      b.pattern.length - a.pattern.length ||
      Number(b.caseSensitive) - Number(a.caseSensitive),
  );
  const rivals = matching.filter(({ pattern }) => pattern === matching[0].pattern);
  return [...new Set(rivals.map(({ type }) => type))];
}

// Not a RegExp: one made from a pattern with many stars can run for hours. Only the last star is ever retried.
function matches(pattern: string, name: string): boolean {
  if (pattern.startsWith('*') && !/.[*?[]/.test(pattern)) return name.endsWith(pattern.slice(1));
  let inPattern = 0;
  let inName = 0;
  let retry: { inPattern: number; inName: number } | undefined;
  while (inName < name.length) {
    if (pattern[inPattern] === '*') {
      retry = { inPattern: ++inPattern, inName };
      continue;
    }
    const used = matchCharacter(pattern, inPattern, name[inName]);
    if (used === 0 && !retry) return false;
    inPattern = used === 0 && retry ? retry.inPattern : inPattern + used;
    inName = used === 0 && retry ? ++retry.inName : inName + 1;
  }
  return /^\**$/.test(pattern.slice(inPattern));
}

/** How much of the pattern at `start` stands for `character`: 0 if it stands for another. */
function matchCharacter(pattern: string, start: number, character: string): number {
  const end = pattern[start] === '[' ? pattern.indexOf(']', start + 2) : -1;
  if (end < 0) return Number(pattern[start] === '?' || pattern[start] === character);
  const negated = '!^'.includes(pattern[start + 1]);
  let inSet = false;
  for (let at = start + (negated ? 2 : 1); at < end; at++) {
    const least = pattern[at];
    if (pattern[at + 1] === '-' && at + 2 < end) at += 2;
    inSet ||= character >= least && character <= pattern[at];
  }
  return inSet === negated ? 0 : end + 1 - start;
}
