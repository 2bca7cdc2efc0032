// https://specifications.freedesktop.org/shared-mime-info-spec/latest/
import { path } from '../../host/builtins.js';
import { once } from '../../support/once.js';
import { type Environment, currentEnvironment } from '../environment.js';
import { contentLines, readOptionalFile, readOptionalText } from '../small-file.js';
import { builtInDatabase } from './built-in.js';
import { type Glob, NO_GLOBS, nameMatcher, parseGlobs } from './globs.js';
import { type MagicRule, NO_MAGIC, parseMagic } from './magic.js';
import { TYPES } from './types.js';

export interface MimeDatabase {
  readonly globs: readonly Glob[];
  /** The types that claim the pattern that suits a file's name best, likeliest first. */
  typesForName(fileName: string): string[];
  /** The highest priority first. Most files are known by their names, so it is read on first need. */
  magic(): readonly MagicRule[];
  readonly aliases: ReadonlyMap<string, string>;
  readonly parents: ReadonlyMap<string, readonly string[]>;
  readonly icons: ReadonlyMap<string, string>;
  readonly genericIcons: ReadonlyMap<string, string>;
}

const MOST_ANCESTORS = 32;

/** The `mime` folders of all data folders, merged. */
export function mimeDatabase(): MimeDatabase {
  const environment = currentEnvironment();
  return environment.memory.remember('tables', 'types', () => readDatabase(environment));
}

function readDatabase({ dataFolders, memory }: Environment): MimeDatabase {
  for (const folder of dataFolders) memory.watch.add(path.join(folder, 'mime'));
  const files = (name: string): string[] => dataFolders.map((folder) => path.join(folder, 'mime', name));
  const pairs = (name: string, separator: string): [string, string][] =>
    files(name).flatMap((file) => parsePairs(readOptionalText(file), separator));
  // Reversed, so that the folder that counts most is the last to set a key.
  const table = (name: string, separator: string): Map<string, string> =>
    new Map(pairs(name, separator).reverse());

  // The globs take longest to read. As tables of their own, they let a promise give way between the parts.
  const globs = memory.remember('tables', 'globs', () =>
    merge(
      files('globs2').map((file) => parseGlobs(readOptionalText(file))),
      ({ pattern }) => pattern.toLowerCase() === NO_GLOBS,
    ),
  );
  const typesForName = memory.remember('tables', 'glob index', () => nameMatcher(globs));
  const magic = once(() =>
    merge(
      files('magic').map((file) => parseMagic(readOptionalFile(file))),
      ({ tests }) => tests.at(0)?.value.toString('latin1') === NO_MAGIC,
    ).sort((a, b) => b.priority - a.priority),
  );
  const base = globs.length > 0 || magic().length > 0 ? undefined : builtInDatabase();
  const parents = new Map<string, string[]>();
  for (const [type, parent] of pairs('subclasses', ' ')) {
    parents.set(type, [...(parents.get(type) ?? []), parent].slice(0, MOST_ANCESTORS));
  }
  return {
    globs: base?.globs ?? globs,
    typesForName: base ? nameMatcher(base.globs) : typesForName,
    magic: base ? () => base.magic : magic,
    aliases: table('aliases', ' '),
    parents,
    icons: table('icons', ':'),
    genericIcons: new Map([...(base?.genericIcons ?? []), ...table('generic-icons', ':')]),
  };
}

export function canonicalType({ aliases }: MimeDatabase, type: string): string {
  return aliases.get(type) ?? type;
}

/** MIME types are the same in any letter case, but icon names are not. */
export function knownSpelling({ globs }: MimeDatabase, type: string): string {
  const folded = type.toLowerCase();
  return globs.find((glob) => glob.type.toLowerCase() === folded)?.type ?? folded;
}

/** The usual extension of a MIME type, with its dot, for the systems that know types only by that. */
export function extensionOfType(type: string): string | undefined {
  const database = mimeDatabase();
  const wanted = canonicalType(database, knownSpelling(database, type));
  return database.globs
    .find((glob) => glob.type === wanted && /^\*\.[\w.]+$/.test(glob.pattern))
    ?.pattern.slice(1);
}

/** `type` and all that it is a kind of, nearest first. */
export function lineage(database: MimeDatabase, type: string): string[] {
  // A set visits what is added while it is walked, and only once, so a loop of subclasses ends.
  const types = new Set([type]);
  for (const each of types) {
    if (types.size > MOST_ANCESTORS) break;
    for (const parent of database.parents.get(each) ?? []) types.add(canonicalType(database, parent));
  }
  if ([...types].some((each) => each.startsWith('text/'))) types.add(TYPES.text);
  if (!type.startsWith('inode/')) types.add(TYPES.binary);
  return [...types];
}

function parsePairs(text: string, separator: string): [string, string][] {
  return contentLines(text).flatMap((line): [string, string][] => {
    const at = line.indexOf(separator);
    return at > 0 ? [[line.slice(0, at), line.slice(at + 1).trim()]] : [];
  });
}

/** Joins the folders' rules. One that `resets` its type hides that type's rules in all later folders. */
function merge<Rule extends { type: string }>(byFolder: Rule[][], resets: (rule: Rule) => boolean): Rule[] {
  const hidden = new Set<string>();
  return byFolder.flatMap((rules) => {
    const kept = rules.filter(({ type }) => !hidden.has(type));
    for (const { type } of rules.filter(resets)) hidden.add(type);
    return kept;
  });
}
