import { stillOrAnimated } from '../animation.js';
import type { Codec } from '../codec.js';
import { colourManaged } from '../rendered/colour/png.js';
import { PNG_SIGNATURE } from './chunks.js';
import { patchesOf } from './frames.js';
import { pngEntry } from './read.js';

export { PNG_SIGNATURE, pngEntry };

/** It only reads. `all.ts` adds the writer, which most programs never load. */
export const png: Codec = {
  format: 'png',
  mediaType: 'image/png',
  signatures: [PNG_SIGNATURE],
  read: (bytes, limits, options) =>
    stillOrAnimated(colourManaged(bytes, pngEntry(bytes), options), patchesOf(bytes), limits, options),
};
