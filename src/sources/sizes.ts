// Every size of one icon, for a bundle.
import type { Entry } from '../codecs/codec.js';
import { type Steps, stepsAbout } from '../host/steps.js';
import type { Limits } from '../image/limits.js';
import { type Target } from './file.js';
import { type Picture, pictureInBytes, pictureInFile } from './load.js';
import type { LoadRequest, Query } from './request.js';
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
