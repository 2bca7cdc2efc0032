import type { AdoptOptions, Pointer } from '../../src/handles/types.js';
import type { PortApi } from '../../src/port/api.js';
import { makePort } from '../../src/port/make-port.js';
import { adopt, handleOf } from '../../src/port/members.js';
import { expectBoolean, expectObject, expectPointer, expectPositive } from '../../src/support/arguments.js';
import { bundleOf, findApp, programOf, readWindow } from './apps.js';
import { getBundleImage } from './bundle.js';
import { cursors } from './cursor-handles.js';
import { draw } from './draw.js';
import { examineImage, images } from './handles.js';
import { start } from './library.js';
import { fileIcon, stockIcon, typeIcon } from './shell.js';
import type {
  NSCursorOptions,
  NSImageOptions,
  OsxCursor,
  OsxIcon,
  OsxIconBundleConstructor,
} from './types.js';
import { windows } from './windows.js';

function getNSImage(this: object, options: NSImageOptions = {}): bigint {
  const { scale = 1, template = false } = expectObject('options', options);
  return handleOf(this, images(expectPositive('scale', scale), expectBoolean('template', template)));
}

function createFromNSImage(this: object, image: Pointer, options: AdoptOptions = {}): boolean {
  return adopt(this, options, () => {
    const pointer = expectPointer('image', image);
    const { frame, driver } = examineImage(pointer);
    return { claims: [[driver, pointer]], pixels: frame };
  });
}

function getNSCursor(this: object, options: NSCursorOptions = {}): bigint {
  const { scale = 1 } = expectObject('options', options);
  return handleOf(this, cursors(expectPositive('scale', scale)));
}

const iconMembers = { getNSImage, createFromNSImage, createFromHandle: createFromNSImage };

const api = makePort<OsxIcon, OsxCursor>({
  name: 'osx',
  defaultType: 'any',
  start,
  icons: images(),
  cursors: cursors(1),
  windows,
  draw,
  stockIcon,
  fileIcon,
  typeIcon,
  knowsBundles: true,
  findApp,
  programOf,
  bundleOf,
  readWindow,
  members: { icon: iconMembers, cursor: { getNSCursor }, bundle: { getNSImage: getBundleImage } },
});

export const osx: PortApi<OsxIcon, OsxCursor> & { readonly IconBundle: OsxIconBundleConstructor } = {
  ...api,
  IconBundle: api.IconBundle as OsxIconBundleConstructor,
};
