import type { Stats } from 'node:fs';
import { asBuffer, path } from '../../host/builtins.js';
import { Cache } from '../../support/cache.js';
import { type MimeDatabase, canonicalType, lineage } from './database.js';
import { type MagicRule, matchesMagic } from './magic.js';
import { TYPES } from './types.js';

export const HEAD_BYTES = 16 * 1024;
const TEXT_SAMPLE_BYTES = 128;
const CONTROLS_IN_TEXT = '\b\t\n\f\r';
/** Magic of this priority is surer than a name that several types claim. */
const SURE_PRIORITY = 80;

interface Contest {
  rules: MagicRule[];
  /** All that each of the types is a kind of. */
  lineages: string[][];
}

const contests = new Cache<MimeDatabase, Contest>(256);

function typesByName(database: MimeDatabase, file: string): string[] {
  return database.typesForName(path.basename(file)).map((type) => canonicalType(database, type));
}

/** The name decides where it can. It gives nothing if no type claims the name, or several do. */
export function typeWithoutReading(database: MimeDatabase, file: string, stats: Stats): string | undefined {
  if (!stats.isFile()) return inodeType(stats);
  const named = typesByName(database, file);
  // Files in /proc claim to be empty, and reading one can have effects.
  return named.length === 1 || stats.size === 0 ? (named.at(0) ?? TYPES.text) : undefined;
}

/** For a file that `typeWithoutReading` leaves open. `head` is its first bytes, if it can be read. */
export function typeByContent(database: MimeDatabase, file: string, head: Uint8Array | undefined): string {
  const named = typesByName(database, file);
  if (!head) return named.at(0) ?? TYPES.binary;
  const { rules, lineages } = contests.get(database, named.join(), () => contestOf(database, named));
  const decideBy = (tried: readonly MagicRule[]): string => {
    const { type, priority } = sniff(database, tried, asBuffer(head.subarray(0, HEAD_BYTES)));
    if (named.length === 0 || priority >= SURE_PRIORITY) return type;
    return named.find((_, index) => lineages[index].includes(type)) ?? named[0];
  };
  const likely = decideBy(rules);
  // A match of any other rule would give the first of the types, so that answer needs no second look.
  return named.length === 0 || likely === named[0] ? likely : decideBy(database.magic());
}

/** Of hundreds of rules, only a few can speak for a type other than the first that claims a name. */
function contestOf(database: MimeDatabase, named: string[]): Contest {
  const lineages = named.map((type) => lineage(database, type));
  const kinds = new Set(lineages.flat());
  const decides = ({ type, priority }: MagicRule): boolean =>
    named.length === 0 || priority >= SURE_PRIORITY || kinds.has(canonicalType(database, type));
  return { rules: database.magic().filter(decides), lineages };
}

function sniff(
  database: MimeDatabase,
  rules: readonly MagicRule[],
  head: Buffer,
): { type: string; priority: number } {
  const rule = rules.find((each) => matchesMagic(each, head));
  if (!rule) return { type: looksLikeText(head) ? TYPES.text : TYPES.binary, priority: 0 };
  const type = canonicalType(database, rule.type);
  // A launcher picks its own icon, so one that hides behind another name could pass for a document.
  return { type: type === TYPES.desktopEntry ? TYPES.text : type, priority: rule.priority };
}

function looksLikeText(head: Buffer): boolean {
  const isControl = (byte: number): boolean =>
    byte < 0x20 && !CONTROLS_IN_TEXT.includes(String.fromCharCode(byte));
  return !head.subarray(0, TEXT_SAMPLE_BYTES).some(isControl);
}

function inodeType(stats: Stats): string {
  if (stats.isDirectory()) return TYPES.folder;
  if (stats.isSymbolicLink()) return 'inode/symlink';
  if (stats.isFIFO()) return 'inode/fifo';
  if (stats.isSocket()) return 'inode/socket';
  return stats.isBlockDevice() ? 'inode/blockdevice' : 'inode/chardevice';
}
