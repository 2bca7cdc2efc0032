import type { PortApi } from '../../src/port/api.js';
import { makePort } from '../../src/port/make-port.js';
import { adopter, lender } from '../../src/port/members.js';
import { IconError, attempt } from '../../src/support/errors.js';
import { findApp, programOf, readWindow } from './apps.js';
import { displayDepth } from './bitmaps.js';
import { draw } from './draw.js';
import { cursors, icons } from './handles.js';
import { route } from './library.js';
import { fileIconAsync, fileIconIndexAsync, stockIconAsync, typeIconAsync } from './shell-async.js';
import { fileIcon, fileIconIndex, stockIcon, typeIcon } from './shell.js';
import type { MswCursor, MswIcon } from './types.js';
import { windows } from './windows.js';

export const msw: PortApi<MswIcon, MswCursor> = makePort({
  name: 'msw',
  defaultType: 'ico-resource',
  start: route,
  route() {
    const started = attempt(route);
    return started instanceof IconError ? undefined : started.about;
  },
  displayDepth,
  icons,
  cursors,
  windows,
  draw,
  stockIcon,
  fileIcon,
  fileIconIndex,
  typeIcon,
  stockIconAsync,
  fileIconAsync,
  fileIconIndexAsync,
  typeIconAsync,
  findApp,
  programOf,
  readWindow,
  members: {
    icon: { getHICON: lender(icons), createFromHICON: adopter('handle', icons) },
    cursor: { getHCURSOR: lender(cursors), createFromHCURSOR: adopter('handle', cursors) },
  },
});
