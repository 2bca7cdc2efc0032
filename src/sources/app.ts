// The icons of apps: from where `apps/` says that one is, to its pixels.
import { type App, type AppIcon, type Picture, findAppIcon, isFileId } from '../apps/index.js';
import { meaningOfIconKey } from '../desktop/desktop-entry.js';
import { HEAVY, type Steps, attempting, stepsAbout } from '../host/steps.js';
import type { Frame } from '../image/image.js';
import { IconError, aboutFile, unlessPassing } from '../support/errors.js';
import { FIRST_ICON, choiceOfIndex } from './file.js';
import { loadFile } from './load.js';
import { type Query, choose } from './request.js';
import { type Sizes, sizesInBytes, sizesInFile } from './sizes.js';
import { sizesInTheme } from './theme-sizes.js';

/** The icon of a type is for the port's shell to give. */
type InFiles = Exclude<AppIcon, { type: string }>;

export function* locateAppIcon(app: App, { limits, scheme }: Query): Steps<AppIcon> {
  if (!('ids' in app && isFileId(app.ids[0]))) yield HEAVY;
  return findAppIcon(app, limits, scheme);
}

/** Those that are broken are left out, unless all are. */
function* sizesInPictures(pictures: Picture[], query: Query): Steps<Sizes[]> {
  yield HEAVY;
  const [whole, failures]: [Sizes[], IconError[]] = [[], []];
  for (const { file, index = 0, bytes } of pictures) {
    const opening = bytes
      ? sizesInBytes(bytes, query)
      : sizesInFile({ file, choice: choiceOfIndex(index) }, query);
    const opened = unlessPassing(yield* attempting(stepsAbout(file, opening)));
    if (opened instanceof IconError) failures.push(opened);
    else whole.push(...opened.map((sizes) => ({ ...sizes, file })));
  }
  if (whole.length === 0) throw failures[0];
  return whole;
}

export function* loadAppPictures(pictures: Picture[], query: Query): Steps<Frame> {
  const [{ file, index = 0, bytes }, ...others] = pictures;
  if (!bytes && others.length === 0) return yield* loadFile({ file, choice: choiceOfIndex(index) }, query);
  const entries = (yield* sizesInPictures(pictures, query)).flatMap((sizes) => sizes.entries);
  return aboutFile(file, () => choose(entries, query));
}

export function* sizesOfAppIcon(icon: InFiles, query: Query): Steps<Sizes[]> {
  if ('pictures' in icon) return yield* sizesInPictures(icon.pictures, query);
  const meaning = aboutFile(icon.entry, () => meaningOfIconKey(icon.iconKey));
  if ('file' in meaning) return yield* sizesInFile({ file: meaning.file, choice: FIRST_ICON }, query);
  return yield* stepsAbout(icon.entry, sizesInTheme([...meaning.names, ...meaning.twins], query));
}
