// Every format. Most programs read only PNG and SVG, and parsing is most of what an import costs, so `table.ts` loads this late.
import { transparencyOf } from '../image/image.js';
import { bmp } from './bmp.js';
import type { Codec } from './codec.js';
import { ani } from './cursor/ani.js';
import { xcursor } from './cursor/xcursor.js';
import { gif } from './gif/index.js';
import { icns } from './icns/index.js';
import { cur, ico } from './ico/index.js';
import { pe } from './pe/index.js';
import { png } from './png/index.js';
import { writePng } from './png/write.js';
import { RENDERED } from './rendered/index.js';
import { xbm } from './xbm.js';
import { xpm } from './xpm/index.js';

export { spansOf } from './c-source.js';
export { chooseGroup, contentsOfGroups, noSuchIcon, readIconGroups } from './pe/index.js';
export { xpmEntry } from './xpm/index.js';

export const CODECS: readonly Codec[] = [
  ico,
  cur,
  icns,
  {
    ...png,
    write: (frame) => writePng(frame, frame.depth <= 24 && transparencyOf(frame) === 'none' ? 3 : 4),
  },
  bmp,
  gif,
  xpm,
  xbm,
  ani,
  xcursor,
  ...RENDERED,
  pe,
];
