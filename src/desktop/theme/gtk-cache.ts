// GTK's `icon-theme.cache`: a hash table from an icon's name to the folders that have it. It is big-endian.
import { asBuffer, path } from '../../host/builtins.js';
import { readingOptional, withFile } from '../../host/files/read-file.js';
import { viewOf } from '../../support/bytes.js';
import type { Watch } from '../watch.js';

/** The largest real one, Papirus's, is a tenth of this. */
const MOST_BYTES = 64 * 2 ** 20;
const NO_ICON = 0xffffffff;
const VERSION = 0x10000;
/** A chain of more than this is a loop. */
const LONGEST_CHAIN = 4096;
const LONGEST_TEXT = 1024;

/** The flag of each extension, in the order of preference. */
const FLAGS = Object.entries({ '.png': 4, '.svg': 2, '.xpm': 1 });

/** GTK hashes signed bytes. */
function hashOf(bytes: string): number {
  let hash = 0;
  for (let i = 0; i < bytes.length; i++) hash = (hash * 31 + ((bytes.charCodeAt(i) << 24) >> 24)) | 0;
  return hash >>> 0;
}

/** The folders that have a name, and the extensions that it has in each. */
export interface Images {
  folders: readonly string[];
  extensions: ReadonlyMap<string, readonly string[]>;
}

const NO_IMAGES: Images = { folders: [], extensions: new Map() };

export class GtkCache {
  readonly #bytes: Buffer;
  readonly #view: DataView;
  /** Each list of images, by its bytes. Thousands of names share a few dozen lists. */
  readonly #lists = new Map<string, Images>();

  /** Throws a `RangeError` if the bytes are no such table. */
  constructor(bytes: Uint8Array) {
    this.#bytes = asBuffer(bytes);
    const view = (this.#view = viewOf(bytes));
    if (view.getUint32(0) !== VERSION) throw new RangeError('this is no icon cache');
    // The last folder's name ends the file, so this throws for one that is cut short.
    this.#folderAt(view.getUint32(view.getUint32(8)) - 1);
  }

  /** It gives nothing where the table is broken. */
  imagesOf(name: string): Images | undefined {
    try {
      const icon = this.#find(/^[ -~]*$/.test(name) ? name : Buffer.from(name).toString('latin1'));
      return icon === NO_ICON ? NO_IMAGES : this.#imagesAt(this.#view.getUint32(icon + 8));
    } catch {
      return undefined;
    }
  }

  #find(name: string): number {
    const view = this.#view;
    const table = view.getUint32(4);
    const buckets = view.getUint32(table);
    if (buckets === 0) throw new RangeError('the table is empty');
    let icon = view.getUint32(table + 4 + (hashOf(name) % buckets) * 4);
    for (let links = 0; icon !== NO_ICON && !this.#spells(view.getUint32(icon + 4), name); links++) {
      if (links === LONGEST_CHAIN) throw new RangeError('a chain has no end');
      icon = view.getUint32(icon);
    }
    return icon;
  }

  #imagesAt(offset: number): Images {
    const end = offset + 4 + this.#view.getUint32(offset) * 8;
    const key = this.#bytes.toString('latin1', offset, end);
    let images = this.#lists.get(key);
    if (!images) this.#lists.set(key, (images = this.#readImages(offset + 4, end)));
    return images;
  }

  #readImages(start: number, end: number): Images {
    const extensions = new Map<string, string[]>();
    for (let at = start; at < end; at += 8) {
      const image = this.#view.getUint32(at);
      extensions.set(
        this.#folderAt(image >>> 16),
        FLAGS.flatMap(([extension, flag]) => (image & flag ? extension : [])),
      );
    }
    return { folders: [...extensions.keys()], extensions };
  }

  #spells(offset: number, name: string): boolean {
    const end = offset + name.length;
    return this.#bytes[end] === 0 && this.#bytes.toString('latin1', offset, end) === name;
  }

  #folderAt(index: number): string {
    const list = this.#view.getUint32(8);
    if (index >= this.#view.getUint32(list)) throw new RangeError('a folder is not in the list');
    const start = this.#view.getUint32(list + 4 + index * 4);
    const end = Uint8Array.prototype.indexOf.call(this.#bytes, 0, start);
    if (end < 0 || end > start + LONGEST_TEXT) throw new RangeError('a name has no end');
    return this.#bytes.toString('utf8', start, end);
  }
}

/** The cache in a theme's folder. As in GTK, one that is older than that folder doesn't count. */
export function readGtkCache(root: string, watch: Watch): GtkCache | undefined {
  const file = path.join(root, 'icon-theme.cache');
  const changed = watch.add(root)?.mtimeMs ?? NaN;
  const written = watch.add(file)?.mtimeMs ?? NaN;
  if (!(Math.floor(written / 1000) >= Math.floor(changed / 1000))) return undefined;
  return readingOptional(file, () =>
    withFile(file, (source) =>
      source.size > MOST_BYTES ? undefined : new GtkCache(source.read(0, source.size)),
    ),
  );
}
