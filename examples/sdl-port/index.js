// A port for SDL 2. An icon's handle is an SDL_Surface*, a cursor's is an SDL_Cursor*, and a window is its id.
import { definePort } from 'iconport/port';
import koffi from 'koffi';

const FILES = new Map([
  ['win32', 'SDL2.dll'],
  ['darwin', 'libSDL2-2.0.0.dylib'],
]);
export const sdl = koffi.load(FILES.get(process.platform) ?? 'libSDL2-2.0.so.0');

const init = sdl.func('int SDL_InitSubSystem(uint32_t)');
const lastError = sdl.func('str SDL_GetError()');
const newSurface = sdl.func('void *SDL_CreateRGBSurfaceWithFormat(uint32_t, int, int, int, uint32_t)');
const convertSurface = sdl.func('void *SDL_ConvertSurfaceFormat(void *, uint32_t, uint32_t)');
const freeSurface = sdl.func('void SDL_FreeSurface(void *)');
const newCursor = sdl.func('void *SDL_CreateColorCursor(void *, int, int)');
const freeCursor = sdl.func('void SDL_FreeCursor(void *)');
const windowOfId = sdl.func('void *SDL_GetWindowFromID(uint32_t)');
const setIcon = sdl.func('void SDL_SetWindowIcon(void *, void *)');
const copy = sdl.func('void *SDL_memcpy(void *, const void *, size_t)');

const INIT_VIDEO = 0x20;
/** SDL_PIXELFORMAT_ARGB8888, whose bytes are B, G, R and A on a little-endian CPU. */
const ARGB8888 = 0x16362004;
/** The start of an SDL_Surface. Rows of four bytes a pixel have no padding. */
const Surface = koffi.struct({
  flags: 'uint32_t',
  format: 'void *',
  width: 'int',
  height: 'int',
  pitch: 'int',
  pixels: 'void *',
});

/** @param {bigint | null} pointer */
function checked(pointer) {
  if (!pointer) throw new Error(lastError());
  return pointer;
}

/** @param {import('iconport/port').RgbaImage} image */
function create({ width, height, data }) {
  const surface = checked(newSurface(0, width, height, 32, ARGB8888));
  copy(koffi.decode(surface, Surface).pixels, data, data.length);
  return surface;
}

/**
 * Runs `use` on a surface, and then frees that.
 * @template T
 * @param {bigint} surface
 * @param {(surface: bigint) => T} use
 */
function withSurface(surface, use) {
  try {
    return use(surface);
  } finally {
    freeSurface(surface);
  }
}

export const sdlPort = definePort({
  name: 'sdl',
  start() {
    if (init(INIT_VIDEO) !== 0) throw new Error(lastError());
  },

  icons: {
    layout: { order: 'bgra' },
    create,
    destroy: (surface) => freeSurface(surface),
    read(surface) {
      // SDL can't tell a surface from other memory, so this is all that can be checked.
      if (typeof surface !== 'bigint') throw new TypeError('it is not a pointer');
      // A caller's surface may have any format.
      return withSurface(checked(convertSurface(surface, ARGB8888, 0)), (converted) => {
        const { width, height, pixels } = koffi.decode(converted, Surface);
        const data = new Uint8Array(width * height * 4);
        copy(data, pixels, data.length);
        return { width, height, data };
      });
    },
  },

  cursors: {
    // SDL 2 can't animate a cursor, so this takes the first frame.
    create: (frame) =>
      withSurface(create(frame), (surface) => checked(newCursor(surface, frame.hotspot.x, frame.hotspot.y))),
    destroy: (cursor) => freeCursor(cursor),
  },

  windows: {
    // SDL takes one size, and the desktop scales it.
    sizes: () => [64],
    /** @param {number} id from SDL_GetWindowID, which unlike a pointer is safe to use after the window has gone */
    setIcon(id, [surface]) {
      // SDL can't take an icon away, so a transparent one clears it.
      if (surface) setIcon(windowOfId(id), surface);
      else withSurface(checked(newSurface(0, 1, 1, 32, ARGB8888)), (clear) => setIcon(windowOfId(id), clear));
    },
    isGone: (id) => !windowOfId(id),
  },
});

export const { Icon, IconBundle, NullIcon, Cursor, setWindowIcon } = sdlPort;
