import { type Library, declare, openLibrary, ownKoffi } from '../host/ffi/libraries.js';
import { checkUnixDesktop } from '../host/platform.js';
import { starting } from '../port/start.js';
import { isPassing } from '../support/errors.js';
import { once } from '../support/once.js';

export interface Cookie {
  sequence: number;
}

interface Xcb {
  connect(display: string, screen: Int32Array): bigint;
  disconnect(connection: bigint): void;
  hasError(connection: bigint): number;
  setup(connection: bigint): bigint;
  largestRequest(connection: bigint): number;
  generateId(connection: bigint): number;
  pollForEvent(connection: bigint): bigint | null;
  waitForReply(connection: bigint, sequence: number, error: (bigint | null)[]): bigint | null;
}

/** Each request's function, and its arguments after the connection. Errors come back by cookie, never by handler. */
const REQUESTS = {
  CreatePixmap: ['create_pixmap_checked', 'uint8 uint32 uint32 uint16 uint16'],
  FreePixmap: ['free_pixmap_checked', 'uint32'],
  CreateGC: ['create_gc_checked', 'uint32 uint32 uint32 void*'],
  FreeGC: ['free_gc_checked', 'uint32'],
  PutImage: ['put_image_checked', 'uint8 uint32 uint32 uint16 uint16 int16 int16 uint8 uint8 uint32 void*'],
  ChangeProperty: ['change_property_checked', 'uint8 uint32 uint32 uint32 uint8 uint32 void*'],
  DeleteProperty: ['delete_property_checked', 'uint32 uint32'],
  GetImage: ['get_image', 'uint8 uint32 int16 int16 uint16 uint16 uint32'],
  GetGeometry: ['get_geometry', 'uint32'],
  GetWindowAttributes: ['get_window_attributes', 'uint32'],
  GetProperty: ['get_property', 'uint8 uint32 uint32 uint32 uint32 uint32'],
  InternAtom: ['intern_atom', 'uint8 uint16 str'],
  QueryTree: ['query_tree', 'uint32'],
  QueryExtension: ['query_extension', 'uint16 str'],
  CreateCursor: ['create_cursor_checked', `uint32 uint32 uint32${' uint16'.repeat(8)}`],
  FreeCursor: ['free_cursor_checked', 'uint32'],
} as const;

const RENDER_REQUESTS = {
  RenderQueryVersion: ['render_query_version', 'uint32 uint32'],
  RenderQueryPictFormats: ['render_query_pict_formats', ''],
  RenderCreatePicture: ['render_create_picture_checked', 'uint32 uint32 uint32 uint32 void*'],
  RenderFreePicture: ['render_free_picture_checked', 'uint32'],
  RenderCreateCursor: ['render_create_cursor_checked', 'uint32 uint32 uint16 uint16'],
  RenderCreateAnimCursor: ['render_create_anim_cursor_checked', 'uint32 uint32 void*'],
} as const;

export type RequestName = keyof typeof REQUESTS | keyof typeof RENDER_REQUESTS;
export type RequestArgument = number | string | ArrayBufferView | null;
type Requests = Record<RequestName, (connection: bigint, ...args: RequestArgument[]) => Cookie>;

export const xcbLibrary = once(() =>
  starting('motif', () => {
    checkUnixDesktop();
    return openLibrary('libxcb.so.1', 'Install libxcb (Debian: libxcb1)', { through: ownKoffi() });
  }),
);

const cookieType = once(() => ownKoffi().struct({ sequence: 'uint' }));

function bindRequests(library: Library, table: Record<string, readonly [string, string]>): Partial<Requests> {
  const requests = Object.entries(table).map(([name, [symbol, types]]) => [
    name,
    library.func(`xcb_${symbol}`, cookieType(), ['void *', ...types.split(' ').filter(Boolean)]),
  ]);
  return Object.fromEntries(requests) as Partial<Requests>;
}

export const xcb = once(() => {
  const library = xcbLibrary();
  return {
    /** Those of RENDER come with `loadRender`. */
    requests: bindRequests(library, REQUESTS) as Requests,
    check: library.func('xcb_request_check', 'void *', ['void *', cookieType()]) as (
      connection: bigint,
      cookie: Cookie,
    ) => bigint | null,
    ...declare<Xcb>(library, {
      connect: 'void *xcb_connect(const char *, void *)',
      disconnect: 'void xcb_disconnect(void *)',
      hasError: 'int xcb_connection_has_error(void *)',
      setup: 'void *xcb_get_setup(void *)',
      largestRequest: 'uint32_t xcb_get_maximum_request_length(void *)',
      generateId: 'uint32_t xcb_generate_id(void *)',
      pollForEvent: 'void *xcb_poll_for_event(void *)',
      waitForReply: 'void *xcb_wait_for_reply(void *, unsigned int, _Out_ void **)',
    }),
  };
});

/** Whether the system has libxcb-render, which only cursors use. */
export const loadRender = once((): boolean => {
  try {
    Object.assign(
      xcb().requests,
      bindRequests(openLibrary('libxcb-render.so.0', '', { through: ownKoffi() }), RENDER_REQUESTS),
    );
    return true;
  } catch (error) {
    if (isPassing(error)) throw error;
    return false;
  }
});
