import { declare, openLibrary, ownKoffi } from '../../host/ffi/libraries.js';
import { type SlowFunction, mapOffThread, slowFunction } from '../../host/ffi/off-thread.js';
import { hasUnixDesktop } from '../../host/platform.js';
import type { Call } from '../../host/steps.js';
import { IS_LITTLE_ENDIAN } from '../../support/bytes.js';
import { isPassing } from '../../support/errors.js';
import { once } from '../../support/once.js';
import { LIBRSVG } from './identity.js';

export type Handle = bigint;

export interface Librsvg {
  open: SlowFunction<[bytes: Uint8Array, length: number, error: null], Handle | null>;
  setStylesheet: SlowFunction<[svg: Handle, css: Uint8Array, length: number, error: null], number>;
  /** The viewport is x, y, width and height. */
  render: SlowFunction<[svg: Handle, context: Handle, viewport: Float64Array, error: null], number>;
  close(svg: Handle): void;
  createSurface(pixels: Uint8Array, format: number, width: number, height: number, stride: number): Handle;
  destroySurface(surface: Handle): void;
  createContext(surface: Handle): Handle;
  destroyContext(context: Handle): void;
}

/** Nothing, where the system has none. */
export const librsvg = once((): Librsvg | undefined => {
  try {
    const library = openLibrary(LIBRSVG, '', { through: ownKoffi() });
    // cairo and GObject are found through librsvg, so they are the very ones that it uses.
    const quick = declare<Omit<Librsvg, 'open' | 'setStylesheet' | 'render'>>(library, {
      close: 'void g_object_unref(void *)',
      createSurface: 'void *cairo_image_surface_create_for_data(void *, int, int, int, int)',
      destroySurface: 'void cairo_surface_destroy(void *)',
      createContext: 'void *cairo_create(void *)',
      destroyContext: 'void cairo_destroy(void *)',
    });
    return {
      ...quick,
      open: slowFunction(library, 'void *rsvg_handle_new_from_data(const void *, size_t, void *)'),
      setStylesheet: slowFunction(
        library,
        'int rsvg_handle_set_stylesheet(void *, const void *, size_t, void *)',
      ),
      render: slowFunction(library, 'int rsvg_handle_render_document(void *, void *, const void *, void *)'),
    };
  } catch (error) {
    if (isPassing(error)) throw error;
    // No koffi, no librsvg, or one older than 2.48.
    return undefined;
  }
});

export function isLibrsvgWanted(): boolean {
  return IS_LITTLE_ENDIAN && hasUnixDesktop() && process.env.ICONPORT_SYSTEM_SVG !== '0';
}

let isAsked = false;
let isMapped = false;

/** It takes about 20 ms, with the libraries that librsvg needs. */
const mapLibrsvg = once(async (): Promise<void> => {
  await mapOffThread(LIBRSVG);
  isMapped = true;
});

/** For a promise to wait for, unless that is done. */
export function mapping(): Call<undefined> | undefined {
  return isMapped
    ? undefined
    : { now: () => void (isMapped = true), later: (done) => void mapLibrsvg().then(() => done(null), done) };
}

/** Starts to map librsvg off the thread, so that it is ready for the first drawing. */
export function mapAhead(): void {
  if (!isAsked && !isMapped && isLibrsvgWanted()) void mapLibrsvg();
  isAsked = true;
}
