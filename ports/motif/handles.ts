import { type Frame, isMonochrome } from '../../src/image/image.js';
import type { HandleDriver } from '../../src/port/driver.js';
import { forgetHandles } from '../../src/port/members.js';
import { Connection } from '../../src/x11/connection.js';
import { type XImage, createPixmap } from '../../src/x11/drawables.js';
import { packMask, packPixels } from '../../src/x11/pixels.js';
import type { CursorFrame } from '../../src/sources/cursor.js';
import { attempt } from '../../src/support/errors.js';
import { createCursor, freeCursors } from './cursor-handles.js';

const X_IDS = { name: 'XID' };

let current: Connection | undefined;

/** The live connection. If the server has gone, its handles are forgotten and a new one is tried. */
export function connect(): Connection {
  if (current && !current.isAlive()) {
    current.close();
    current = undefined;
    forgetHandles(X_IDS);
  }
  return (current ??= new Connection());
}

function upload(pack: (connection: Connection) => XImage): number {
  const connection = current ?? connect();
  const image = pack(connection);
  const pixmap = connection.newId();
  const requests = createPixmap(connection, pixmap, image);
  try {
    connection.run(...requests);
  } catch (error) {
    destroy(pixmap);
    throw error;
  }
  return pixmap;
}

function destroy(pixmap: number): void {
  // It may have gone with its server, or with the client that made it.
  attempt(() => current?.run(['FreePixmap', pixmap]));
}

export function imageAtDepth(connection: Connection, frame: Frame, depth: number): XImage {
  return {
    width: frame.width,
    height: frame.height,
    depth,
    bytes: packPixels(frame, connection.formatOf(depth)),
  };
}

export const pixmaps: HandleDriver<number> = {
  space: X_IDS,
  create: (frame) =>
    upload((connection) =>
      imageAtDepth(connection, frame, isMonochrome(frame) ? 1 : connection.screen.depth),
    ),
  destroy,
  refresh: connect,
};

export const masks: HandleDriver<number> = {
  ...pixmaps,
  create: (frame) =>
    upload((connection) => ({ ...frame, depth: 1, bytes: packMask(frame, connection.formatOf(1)) })),
};

export const cursors: HandleDriver<number> = {
  space: X_IDS,
  create: (_, steps) => createCursor(current ?? connect(), steps as CursorFrame[]),
  destroy(cursor) {
    if (current) freeCursors(current, [cursor]);
  },
  refresh: connect,
};
