import { bmp } from './bmp.js';
import type { Codec } from './codec.js';
import { ani } from './cursor/ani.js';
import { xcursor } from './cursor/xcursor.js';
import { gif } from './gif/index.js';
import { icns } from './icns/index.js';
import { cur, ico } from './ico/index.js';
import { pe } from './pe/index.js';
import { png } from './png/index.js';
import { RENDERED } from './rendered/index.js';
import { xbm } from './xbm.js';
import { xpm } from './xpm/index.js';

export const CODECS: readonly Codec[] = [
  ico,
  cur,
  icns,
  png,
  bmp,
  gif,
  xpm,
  xbm,
  ani,
  xcursor,
  ...RENDERED,
  pe,
];
