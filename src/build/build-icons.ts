import { encodeWith } from '../codecs/encode.js';
import { path } from '../host/builtins.js';
import { isFile } from '../host/files/read-file.js';
import { writerForFile } from '../host/files/save-frames.js';
import { checkNotSource, makeFolder, writeFileAtomically } from '../host/files/write-file.js';
import type { Frame } from '../image/image.js';
import { previewSheet } from './sheet/preview-sheet.js';
import { IconError, aboutFile } from '../support/errors.js';
import { oncePer } from '../support/cache.js';
import { ArtSizes } from './art-sizes.js';
import { type Art, type ArtSource, type Reading, inRole, readArt } from './art.js';
import { Canvas } from './canvas.js';
import { FileSet, type PngCache } from './file-set.js';
import { type BuildOptions, type Settings, distinct, settingsOf } from './options.js';
import type { ArtRole } from './roles.js';
import { TARGETS } from './targets/index.js';
import { trimmed } from './trim.js';

/** What `buildIcons` or `embedIcon` did. */
export interface BuildResult {
  /** The paths of the files that were written. */
  files: string[];
  /** One line for each thing that may not look as you expect, such as art that is too small. Nothing is printed. */
  warnings: string[];
}

/** A file from an earlier build may be the user's own by now, so it is not removed. */
function staleWarnings({ omitted }: FileSet, out: string, inUse: readonly (string | undefined)[]): string[] {
  return omitted
    .map(([relative, reason]) => [path.join(out, relative), reason])
    .filter(([file]) => isFile(file) && !inUse.some((used) => used && path.relative(used, file) === ''))
    .map(([file, reason]) => `${file}: ${reason}, so this keeps its old art. Remove it`);
}

/** Of the forms of one piece of art. A source is unused only if none of them uses it. */
function warningsOf([first, ...others]: ArtSizes[]): string[] {
  const unused = first
    .unusedWarnings()
    .filter((text) => others.every((art) => art.unusedWarnings().includes(text)));
  return [...[first, ...others].flatMap((art) => art.warnings()), ...unused];
}

/** `read` opens the art of a role. */
export function buildFromArt(
  main: readonly Art[],
  settings: Settings,
  read: (source: ArtSource, reading: Reading) => Art,
): BuildResult & { drawSheet: () => Frame } {
  const { out, name, sizes, background, colour, isPixelArt, sheet, entryFormat, limits } = settings;
  const sizesOf = (art: readonly Art[]): ArtSizes => new ArtSizes(art, limits, isPixelArt);
  const mainSizes = sizesOf(main);
  const roles: Partial<Record<ArtRole, ArtSizes>> = {};
  for (const [role, sources] of settings.roles)
    roles[role] = sizesOf(
      sources.map((source) => inRole(role, () => read(source, { limits, colour, role }))),
    );
  const allArt = [mainSizes, ...Object.values(roles)];
  const trimmedOf = oncePer((art: ArtSizes) =>
    sizesOf(art.sources.map((one) => trimmed(one, { limits, colour }))),
  );
  /** Each piece of art, as it is and trimmed, where a target draws it so. */
  const forms = new Map(allArt.map((art) => [art, new Set<ArtSizes>()]));
  const pngs: PngCache = new Map();
  // Everything is made before anything is written.
  const sets = settings.targets.map(({ target, margin, hasPlate, isTrimmed }) => {
    const files = new FileSet(target, entryFormat, pngs);
    const given = roles[target] ?? (target === 'pwa' ? roles.web : undefined) ?? mainSizes;
    const art = isTrimmed ? trimmedOf(given) : given;
    forms.get(given)?.add(art);
    const canvas = new Canvas(art, { margin, background, hasPlate }, files.warnings);
    TARGETS[target](files, { out, name, sizes, colour, limits, isTrimmed, canvas, roles });
    return files;
  });
  const outputs = sets
    .flatMap((set) => set.outputs)
    .map(([relative, bytes]) => ({ file: path.join(out, relative), bytes }));
  const drawSheet = (): Frame => previewSheet(sets, limits);
  if (sheet !== undefined) {
    if (outputs.some(({ file }) => path.relative(file, sheet) === ''))
      throw new IconError('WRITE_FAILED', 'this is one of the icons. Give the sheet another name', {
        file: sheet,
      });
    outputs.push({
      file: sheet,
      bytes: aboutFile(sheet, () => encodeWith(writerForFile(sheet), [drawSheet()], {})),
    });
  }

  const sources = allArt.flatMap((art) => art.sources.map(({ file }) => file));
  for (const { file } of outputs) checkNotSource(file, sources);
  for (const { file, bytes } of outputs) {
    makeFolder(path.dirname(file));
    writeFileAtomically(file, bytes);
  }
  const files = outputs.map(({ file }) => file);
  return {
    files,
    warnings: [
      ...new Set([
        ...settings.warnings,
        ...[...forms].flatMap(([art, drawn]) => warningsOf(drawn.size > 0 ? [...drawn] : [art])),
        ...sets.flatMap((set) => [...set.warnings, ...staleWarnings(set, out, [...sources, ...files])]),
      ]),
    ],
    drawSheet,
  };
}

/**
 * Writes the icon files that an app ships, for each platform in `options.for`.
 *
 * Several sources are one picture at several sizes. Art that is supplied at a size is used untouched, and other sizes
 * come from an SVG or from the nearest larger art. If any source is bad, it throws an `IconError` and writes nothing.
 */
export function buildIcons(sources: ArtSource | readonly ArtSource[], options: BuildOptions): BuildResult {
  const settings = settingsOf(options);
  const art = distinct('sources', [sources].flat(), (source) => readArt(source as ArtSource, settings));
  const { files, warnings } = buildFromArt(art, settings, readArt);
  return { files, warnings };
}
