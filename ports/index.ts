import type { Candidate } from '../src/port/select.js';
import { generic } from './generic/port.js';
import type { GenericCursor, GenericIcon } from './generic/types.js';
import type { GtkCursor, GtkIcon } from './gtk/types.js';
import type { MotifCursor, MotifIcon } from './motif/types.js';
import type { MswCursor, MswIcon } from './msw/types.js';
import type { OsxCursor, OsxIcon } from './osx/types.js';

const { platform } = process;

/** In the order that they are tried. A native port's code is read only if it is. */
export const PORTS: readonly Candidate<
  MswIcon | GtkIcon | MotifIcon | OsxIcon | GenericIcon,
  MswCursor | GtkCursor | MotifCursor | OsxCursor | GenericCursor
>[] = [
  {
    name: 'msw',
    load: () => (require('./msw/port.js') as typeof import('./msw/port.js')).msw,
    whyOnlyByName: platform !== 'win32' && `it runs on Windows, and this is ${platform}`,
  },
  { name: 'gtk', load: () => (require('./gtk/port.js') as typeof import('./gtk/port.js')).gtk },
  { name: 'motif', load: () => (require('./motif/port.js') as typeof import('./motif/port.js')).motif },
  {
    name: 'osx',
    load: () => (require('./osx/port.js') as typeof import('./osx/port.js')).osx,
    whyOnlyByName: platform !== 'darwin' && `it is chosen only on macOS, and this is ${platform}`,
  },
  { name: 'generic', load: () => generic },
];
