// Every size of one icon, for a bundle.
import type { Entry } from '../codecs/codec.js';
import { currentEnvironment } from '../desktop/environment.js';
import { findThemeSizes, firstInstalled, lookingUp } from '../desktop/theme/lookup.js';
import { isVectorName } from '../desktop/theme/names.js';
import { userTheme } from '../desktop/theme/user-theme.js';
import { type Steps, attempting, stepsAbout } from '../host/steps.js';
import type { Limits } from '../image/limits.js';
import { IconError, unlessPassing } from '../support/errors.js';
import { FIRST_ICON, type Target } from './file.js';
import { type Picture, pictureInBytes, pictureInFile } from './load.js';
import type { LoadRequest, Query } from './request.js';
import { vectorOfFound } from './theme.js';
import { type Vector, entryOfVector, ownSizeOf } from './vector.js';

/** The entries of one file, not yet decoded. */
export interface Sizes {
  entries: Entry[];
  limits: Limits;
  file?: string | undefined;
  /** Where the one entry is an SVG: what it takes to draw it on another thread. */
  vector?: Vector;
  /** For a theme's icon: how to look it up again, since a theme may have other art for a dense display. */
  lookup?: { name: string; query: Query } | undefined;
}

function* sizesOf(picture: Picture, { limits }: LoadRequest, file?: string): Steps<Sizes[]> {
  if (Array.isArray(picture)) return [{ entries: picture, limits, file }];
  const size = yield* stepsAbout(file, ownSizeOf(picture));
  return [{ entries: [entryOfVector(picture, size)], limits, file, vector: picture }];
}

export function* sizesInFile(target: Target, request: LoadRequest): Steps<Sizes[]> {
  return yield* sizesOf(yield* pictureInFile(target, request), request, target.file);
}

export function* sizesInBytes(bytes: Uint8Array, request: LoadRequest): Steps<Sizes[]> {
  return yield* sizesOf(yield* pictureInBytes(bytes, request), request);
}

/** An SVG that was drawn for one size stands for that size. The largest serves for all others too. */
function* sizesOfSvg(file: string, side: number, isFixed: boolean, query: Query): Steps<Sizes[]> {
  const vector = yield* vectorOfFound(file, query);
  const entry = entryOfVector(vector, { width: side, height: side });
  return [
    { entries: [isFixed ? { ...entry, render: undefined } : entry], limits: query.limits, file, vector },
  ];
}

export function* sizesInTheme(names: readonly string[], query: Query): Steps<Sizes[]> {
  const name = yield* lookingUp(query, () => firstInstalled(names, query));
  const files = yield* lookingUp(query, () => findThemeSizes(name, query));
  const largestSvg = files.findLast(({ file }) => isVectorName(file));
  const outcomes = [];
  for (const found of files) {
    const { file, side } = found;
    const sizes =
      side !== undefined && isVectorName(file)
        ? sizesOfSvg(file, side, found !== largestSvg, query)
        : sizesInFile({ file, choice: FIRST_ICON }, query);
    outcomes.push(unlessPassing(yield* attempting(sizes)));
  }
  const whole = outcomes.flatMap((outcome) => (outcome instanceof IconError ? [] : outcome));
  if (whole.length === 0 && outcomes[0] instanceof IconError) throw outcomes[0];
  const lookup = { name, query: { ...query, theme: query.theme ?? userTheme(currentEnvironment()) } };
  return whole.map((sizes) => ({ ...sizes, lookup }));
}
