import type { Stats } from 'node:fs';
import { asBuffer, path } from '../../host/builtins.js';
import { withFileInSteps } from '../../host/files/read-file.js';
import { type Steps, attempting } from '../../host/steps.js';
import { IconError, unlessPassing } from '../../support/errors.js';
import { type MimeDatabase, canonicalType, lineage } from './database.js';
import { matchesMagic } from './magic.js';
import { TYPES } from './types.js';

const HEAD_BYTES = 16 * 1024;
const TEXT_SAMPLE_BYTES = 128;
const CONTROLS_IN_TEXT = '\b\t\n\f\r';
/** Magic of this priority is surer than a name that several types claim. */
const SURE_PRIORITY = 80;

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

export function* contentTypeOf(database: MimeDatabase, file: string, stats: Stats): Steps<string> {
  const plain = typeWithoutReading(database, file, stats);
  if (plain !== undefined) return plain;
  const named = typesByName(database, file);
  const reading = withFileInSteps(file, (source) => source.read(0, HEAD_BYTES), { firstBytes: HEAD_BYTES });
  const head = unlessPassing(yield* attempting(reading));
  if (head instanceof IconError) return named.at(0) ?? TYPES.binary;
  const { type, priority } = sniff(database, asBuffer(head));
  if (named.length === 0 || priority >= SURE_PRIORITY) return type;
  return named.find((each) => lineage(database, each).includes(type)) ?? named[0];
}

function sniff(database: MimeDatabase, head: Buffer): { type: string; priority: number } {
  const rule = database.magic().find((each) => matchesMagic(each, head));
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
