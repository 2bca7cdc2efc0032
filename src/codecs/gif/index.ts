import type { Codec } from '../codec.js';
import { readGif } from './read.js';
import { writeGif } from './write.js';

export const gif: Codec = {
  format: 'gif',
  mediaType: 'image/gif',
  signatures: ['GIF87a', 'GIF89a'],
  read: readGif,
  write: writeGif,
};
