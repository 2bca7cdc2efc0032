import type { SizedFolder } from './index-file.js';

/**
 * Sorts folders by how well they suit a size, best first. Equals keep their order. The specification takes
 * the nearest size on either side. Like GTK, this prefers a larger one, since an enlarged icon is blurred.
 */
export function bestFirst(folders: readonly SizedFolder[], size: number, scale: number): SizedFolder[] {
  return folders
    .map((folder) => ({ folder, faults: faultsOf(folder, size, scale) }))
    .sort((a, b) => compareFaults(a.faults, b.faults))
    .map(({ folder }) => folder);
}

/** What speaks against a folder, gravest first. */
function faultsOf(folder: SizedFolder, size: number, scale: number): number[] {
  const pixels = Math.round(size * scale);
  const tooSmallBy = Math.max(0, pixels - folder.most);
  const tooLargeBy = Math.max(0, folder.least - pixels);
  // Art for 16 px at scale 2 has 32 px, but is too plain for 22 px.
  const tooPlainBy = tooSmallBy + tooLargeBy > 0 ? Math.max(0, size - folder.most / folder.scale) : 0;
  return [
    tooPlainBy,
    tooSmallBy,
    tooLargeBy,
    Number(folder.scale !== Math.ceil(scale)),
    Number(folder.scalable),
    Math.abs(folder.nominal - pixels),
    // For 48 px, art for 24 px at scale 2 has more detail than art for 16 px at scale 3.
    folder.scale,
  ];
}

function compareFaults(a: readonly number[], b: readonly number[]): number {
  let first = 0;
  while (first < a.length - 1 && a[first] === b[first]) first++;
  return a[first] - b[first];
}
