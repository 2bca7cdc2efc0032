// A theme may be spread over several base folders. Its folder in one of them is a root.
import { path } from '../../host/builtins.js';
import { exists, isFile } from '../../host/files/read-file.js';
import type { Memory } from '../memory.js';
import { namesEndingIn, namesIn } from './folders.js';
import { type GtkCache, readGtkCache } from './gtk-cache.js';
import type { ThemeIndex } from './index-file.js';
import { SYMBOLIC_NAME, fileNamesOf } from './names.js';

/** Where a root has one icon. */
export interface Whereabouts {
  /** The only folders that may have it. Left out where any may. */
  folders?: readonly string[] | undefined;
  fileIn(folder: string): string | undefined;
}

/** Knows a root's files by GTK's cache where that is fresh, and else by listing each folder when it is first needed. */
export class ThemeRoot {
  readonly #memory: Memory;
  readonly #path: string;
  readonly #cacheKey: string;
  readonly #index: ThemeIndex;
  /** Set by `#listAll`: each folder that has files which no cache lists, with their names. */
  #listed: Map<string, ReadonlySet<string>> | undefined;

  constructor(memory: Memory, root: string, index: ThemeIndex) {
    this.#memory = memory;
    this.#path = root;
    this.#cacheKey = `${root}\0cache`;
    this.#index = index;
  }

  get #cache(): GtkCache | undefined {
    return this.#memory.remember('listings', this.#cacheKey, () =>
      readGtkCache(this.#path, this.#memory.watch),
    );
  }

  find(name: string): Whereabouts {
    const cache = this.#cache;
    const plain = cache?.imagesOf(name);
    const drawn = SYMBOLIC_NAME.test(name) ? cache?.imagesOf(`${name}.symbolic`) : undefined;
    if (!plain) return this.#findListed(name, cache ? undefined : this.#listed);
    const fileIn = (folder: string): string | undefined => {
      const stem = this.#pathOf(folder) + path.sep + name;
      // The cache lists only files, but one may have gone since. Asking just that costs half as much as a `stat`.
      if (drawn?.extensions.get(folder)?.includes('.png') && exists(`${stem}.symbolic.png`))
        return `${stem}.symbolic.png`;
      const extension = plain.extensions.get(folder)?.find((each) => exists(stem + each));
      return extension && stem + extension;
    };
    return {
      folders: drawn?.folders.length ? [...new Set([...drawn.folders, ...plain.folders])] : plain.folders,
      fileIn,
    };
  }

  /** Finds what GTK's cache leaves out, which is KDE's `.svgz` files. That takes listing every folder once. */
  findUncached(name: string): Whereabouts {
    return this.#findListed(name, this.#listAll());
  }

  /** Reads, and so watches, all that `find` may depend on. */
  readAll(): void {
    if (!this.#cache) this.#listAll();
  }

  /** After this, a name that the root lacks costs no reading. */
  #listAll(): Map<string, ReadonlySet<string>> {
    if (this.#listed) return this.#listed;
    const [memory, cache, listed] = [this.#memory, this.#cache, new Map<string, ReadonlySet<string>>()];
    // hicolor's index has hundreds of folders, and most roots have few of them.
    const outer = new Set(['.', ...namesIn(memory, this.#path)]);
    for (const { path: folder } of this.#index.folders()) {
      if (!outer.has(folder.split('/', 1)[0])) continue;
      const names = cache
        ? namesEndingIn(memory, this.#pathOf(folder), '.svgz')
        : namesIn(memory, this.#pathOf(folder));
      if (names.size > 0) listed.set(folder, names);
    }
    return (this.#listed = listed);
  }

  #findListed(name: string, listed: Map<string, ReadonlySet<string>> | undefined): Whereabouts {
    const fileNames = fileNamesOf(name);
    const fileNamesIn = (folder: string): string[] => {
      const names = listed ? listed.get(folder) : namesIn(this.#memory, this.#pathOf(folder));
      return fileNames.filter((fileName) => names?.has(fileName));
    };
    return {
      folders: listed && [...listed.keys()].filter((folder) => fileNamesIn(folder).length > 0),
      fileIn: (folder) =>
        fileNamesIn(folder)
          .map((fileName) => this.#pathOf(folder) + path.sep + fileName)
          .find(isFile),
    };
  }

  #pathOf(folder: string): string {
    return this.#path + path.sep + folder.replaceAll('/', path.sep);
  }
}
