// Squashfs 4, read a block at a time: https://dr-emann.github.io/squashfs/
import { corrupt, truncated, unsupported } from '../../codecs/errors.js';
import { asBuffer } from '../../host/builtins.js';
import { type Limits, checkFileBytes } from '../../image/limits.js';
import type { ByteSource } from '../../support/byte-source.js';
import { allocate } from '../../support/bytes.js';
import { IconError } from '../../support/errors.js';
import type { Tree } from '../tree.js';
import { type Decompress, decompressorOf } from './decompress.js';

export const SQUASHFS_SIGNATURE = 'hsqs';
const SUPERBLOCK_BYTES = 96;
const METADATA_BYTES = 8192;
const METADATA_IS_PLAIN = 0x8000;
const DATA_IS_PLAIN = 1 << 24;
const NO_FRAGMENT = 0xffffffff;
const FRAGMENTS_A_BLOCK = 512;
const LONGEST_LINK = 4096;
const DEEPEST_REROOTED = 16;
const Type = { FOLDER: 1, FILE: 2, LINK: 3, LARGE_FOLDER: 8, LARGE_FILE: 9, LARGE_LINK: 10 } as const;
/** All that is unpacked to find and read one icon. */
const MOST_BYTES = 32 * 2 ** 20;

/** A place in a table: where its block is in the archive, and how far into that block. */
export interface Place {
  block: number;
  offset: number;
}

function wideAt(bytes: Buffer, offset: number): number {
  return Number(bytes.readBigUInt64LE(offset));
}

/** Its nodes are the places of inodes. */
export class Squashfs implements Tree<Place> {
  readonly root: Place;
  readonly #source: ByteSource;
  readonly #start: number;
  readonly #limits: Limits;
  readonly #blockBytes: number;
  readonly #tables: Record<'inodes' | 'folders' | 'fragments', number>;
  readonly #decompress: Decompress;
  readonly #metadata = new Map<number, { bytes: Uint8Array; next: number }>();
  readonly #listings = new Map<string, Map<string, Place>>();
  /** An icon's sizes mostly lie in one. */
  readonly #fragments = new Map<number, Uint8Array>();
  #spent = 0;

  constructor(source: ByteSource, start: number, limits: Limits) {
    this.#source = source;
    this.#start = start;
    this.#limits = limits;
    const head = this.#read(0, SUPERBLOCK_BYTES);
    if (head.readUInt16LE(28) !== 4) throw unsupported(`squashfs version ${head.readUInt16LE(28)}`);
    const blockLog = head.readUInt16LE(22);
    this.#blockBytes = head.readUInt32LE(12);
    if (blockLog < 12 || blockLog > 20 || this.#blockBytes !== 2 ** blockLog)
      throw corrupt(`the AppImage declares blocks of ${this.#blockBytes} bytes`);
    this.#decompress = decompressorOf(head.readUInt16LE(20));
    this.#tables = { inodes: wideAt(head, 64), folders: wideAt(head, 72), fragments: wideAt(head, 80) };
    this.root = { block: this.#tables.inodes + head.readUInt32LE(34), offset: head.readUInt16LE(32) };
  }

  child(folder: Place, name: string): Place | undefined {
    return this.list(folder).get(name);
  }

  linkTarget(node: Place): string | undefined {
    const { type, take } = this.#inode(node);
    if (type !== Type.LINK && type !== Type.LARGE_LINK) return undefined;
    const length = take(8).readUInt32LE(4);
    if (length > LONGEST_LINK) throw corrupt(`a link in the AppImage has ${length} bytes`);
    return take(length).toString();
  }

  /** Many links name the folder that the AppImage was built in. The longest end of the path that is here is meant. */
  reroot(link: Place, target: string): string | undefined {
    const parts = target.split('/').filter(Boolean).slice(-DEEPEST_REROOTED);
    for (; parts.length > 0; parts.shift()) {
      const node = parts.reduce<Place | undefined>(
        (folder, name) => folder && this.child(folder, name),
        this.root,
      );
      if (node && node !== link) return parts.join('/');
    }
    return undefined;
  }

  /** Empty for what is no folder. */
  list(folder: Place): ReadonlyMap<string, Place> {
    const key = `${folder.block} ${folder.offset}`;
    const listing = this.#listings.get(key) ?? this.#readListing(folder);
    this.#listings.set(key, listing);
    return listing;
  }

  /** Nothing, for what is no plain file. */
  contents(node: Place): Uint8Array | undefined {
    const { type, take } = this.#inode(node);
    if (type !== Type.FILE && type !== Type.LARGE_FILE) return undefined;
    const inode = take(type === Type.FILE ? 16 : 40);
    const [start, size, fragment, inFragment] =
      type === Type.FILE
        ? [0, 12, 4, 8].map((offset) => inode.readUInt32LE(offset))
        : [wideAt(inode, 0), wideAt(inode, 8), inode.readUInt32LE(28), inode.readUInt32LE(32)];
    checkFileBytes(size, this.#limits);
    this.#spend(size);
    const bytes = allocate(size);
    const tail = fragment === NO_FRAGMENT ? 0 : size % this.#blockBytes;
    const put = (block: Uint8Array, at: number): void => {
      const length = Math.min(this.#blockBytes, size - at);
      if (block.length < length) throw corrupt('a block of the AppImage is too short for its file');
      bytes.set(block.subarray(0, length), at);
    };
    for (let at = 0, from = start; at < size - tail; at += this.#blockBytes) {
      const word = take(4).readUInt32LE();
      // A block of zeros takes no room.
      if (word !== 0) put(this.#dataBlock(from, word), at);
      from += word % DATA_IS_PLAIN;
    }
    if (tail > 0) {
      const block = this.#fragments.get(fragment) ?? this.#fragment(fragment);
      this.#fragments.set(fragment, block);
      put(block.subarray(inFragment), size - tail);
    }
    return bytes;
  }

  #readListing(folder: Place): Map<string, Place> {
    const listing = new Map<string, Place>();
    const { type, take: takeInode } = this.#inode(folder);
    if (type !== Type.FOLDER && type !== Type.LARGE_FOLDER) return listing;
    const inode = takeInode(type === Type.FOLDER ? 16 : 24);
    const [block, offset, size] =
      type === Type.FOLDER
        ? [inode.readUInt32LE(0), inode.readUInt16LE(10), inode.readUInt16LE(8)]
        : [inode.readUInt32LE(8), inode.readUInt16LE(18), inode.readUInt32LE(4)];
    // The size counts three bytes that are not there.
    const bytes = this.#reader({ block: this.#tables.folders + block, offset })(Math.max(0, size - 3));
    const cut = (): IconError => corrupt('a folder of the AppImage ends within an entry');
    for (let at = 0; at < bytes.length;) {
      if (at + 12 > bytes.length) throw cut();
      const inodes = this.#tables.inodes + bytes.readUInt32LE(at + 4);
      let left = bytes.readUInt32LE(at) + 1;
      for (at += 12; left > 0; left--) {
        const end = at + 8 < bytes.length ? at + 9 + bytes.readUInt16LE(at + 6) : Infinity;
        if (end > bytes.length) throw cut();
        // An entry takes far more memory than its bytes.
        this.#spend(128);
        listing.set(bytes.toString('utf8', at + 8, end), { block: inodes, offset: bytes.readUInt16LE(at) });
        at = end;
      }
    }
    return listing;
  }

  #inode(node: Place): { type: number; take: (length: number) => Buffer } {
    const take = this.#reader(node);
    return { type: take(16).readUInt16LE(), take };
  }

  #fragment(index: number): Uint8Array {
    const block = wideAt(
      this.#read(this.#tables.fragments + 8 * Math.floor(index / FRAGMENTS_A_BLOCK), 8),
      0,
    );
    const entry = this.#reader({ block, offset: 16 * (index % FRAGMENTS_A_BLOCK) })(16);
    return this.#dataBlock(wideAt(entry, 0), entry.readUInt32LE(8));
  }

  #dataBlock(at: number, word: number): Uint8Array {
    return this.#unpack(at, word % DATA_IS_PLAIN, word >= DATA_IS_PLAIN, this.#blockBytes);
  }

  /** Gives a function that takes the next bytes of a table, across its blocks. */
  #reader({ block, offset }: Place): (length: number) => Buffer {
    return (length) => {
      this.#spend(length);
      const taken = Buffer.allocUnsafe(length);
      for (let filled = 0; filled < length;) {
        const { bytes, next } = this.#metadataAt(block);
        if (offset >= bytes.length) throw corrupt('a table of the AppImage points past the end of its block');
        const part = bytes.subarray(offset, offset + length - filled);
        taken.set(part, filled);
        filled += part.length;
        offset += part.length;
        if (offset === bytes.length) [block, offset] = [next, 0];
      }
      return taken;
    };
  }

  #metadataAt(at: number): { bytes: Uint8Array; next: number } {
    let block = this.#metadata.get(at);
    if (!block) {
      const word = this.#read(at, 2).readUInt16LE();
      const length = word % METADATA_IS_PLAIN;
      const bytes = this.#unpack(at + 2, length, word >= METADATA_IS_PLAIN, METADATA_BYTES);
      this.#metadata.set(at, (block = { bytes, next: at + 2 + length }));
    }
    return block;
  }

  #unpack(at: number, length: number, isPlain: boolean, most: number): Uint8Array {
    if (length > most)
      throw corrupt(`a block of the AppImage has ${length} bytes, where ${most} is the most`);
    this.#spend(most);
    const bytes = this.#read(at, length);
    return isPlain ? bytes : this.#decompress(bytes, most);
  }

  #read(at: number, length: number): Buffer {
    const from = this.#start + at;
    const bytes = from + length <= this.#source.size ? this.#source.read(from, length) : undefined;
    if (bytes?.length !== length) throw truncated("the AppImage's file system");
    return asBuffer(bytes);
  }

  #spend(bytes: number): void {
    this.#spent += bytes;
    if (this.#spent > MOST_BYTES)
      throw new IconError('LIMIT_EXCEEDED', 'finding its icon would unpack too much: the limit is 32 MiB');
  }
}
