// The sets of files, and each contender's way from one of them to pixels. A loader gives the width that it made.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { corpusPath } from './inputs.js';

const ICONS = '/usr/share/icons';
const BOTH = ['sharp', '@napi-rs/image'];

function filesIn(pattern, ...folders) {
  return folders
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((file) => pattern.test(file))
    .sort();
}

const depthOfBmp = (file) => readFileSync(file).readUInt16LE(readFileSync(file)[14] === 12 ? 24 : 28);
const pngsOf = (side, pattern = /\.png$/) =>
  filesIn(pattern, `${ICONS}/Adwaita`, `${ICONS}/Tango`, `${ICONS}/oxygen`).filter(
    (file) => readFileSync(file).readUInt32BE(16) === side,
  );

export const SETS = {
  XPMs: {
    goal: 2,
    files: () => filesIn(/\.xpm$/, '/usr/share/pixmaps', '/usr/share/icons', corpusPath('.')),
  },
  'BMPs of 4 to 24 bits': {
    goal: 1,
    files: () =>
      filesIn(/\.bmp$/, corpusPath('.')).filter((file) => depthOfBmp(file) >= 4 && depthOfBmp(file) <= 24),
  },
  'ICOs, the same entry': { goal: 1, files: () => filesIn(/\.ico$/, corpusPath('.')) },
  'PNGs of 16 px': { goal: 1, packages: BOTH, files: () => pngsOf(16) },
  'PNGs of 48 px': { goal: 1, packages: BOTH, files: () => pngsOf(48) },
  'PNGs of 128 px, loaded at 32': { goal: 0.7, size: 32, packages: BOTH, files: () => pngsOf(128) },
  'PNGs of 512 px, loaded at 48': { size: 48, packages: BOTH, files: () => pngsOf(512) },
};

const MAKERS = {
  async iconport(size) {
    const { Icon } = await import('iconport/gtk');
    new Icon().dispose();
    return (file) => {
      const icon = Icon.fromFile(file, { size });
      const width = icon.getPixbuf() && icon.getWidth();
      icon.dispose();
      return width;
    };
  },
  'gdk-pixbuf'(size) {
    const library = createRequire(import.meta.url)('koffi').load('libgdk_pixbuf-2.0.so.0');
    const whole = library.func('void *gdk_pixbuf_new_from_file(const char *, void *)');
    const sized = library.func('void *gdk_pixbuf_new_from_file_at_size(const char *, int, int, void *)');
    const widthOf = library.func('int gdk_pixbuf_get_width(void *)');
    const unref = library.func('void g_object_unref(void *)');
    return (file) => {
      const pixbuf = size ? sized(file, size, size, null) : whole(file, null);
      const width = pixbuf && widthOf(pixbuf);
      if (pixbuf) unref(pixbuf);
      return width;
    };
  },
  async sharp(size) {
    const { sharp } = await import('./peers/index.js');
    sharp.cache(false);
    return (file) => (size ? sharp(file).resize(size, size) : sharp(file)).ensureAlpha().raw().toBuffer();
  },
  '@napi-rs/image'(size) {
    const { Transformer } = createRequire(new URL('peers/', import.meta.url))('@napi-rs/image');
    return (file) => {
      const image = new Transformer(readFileSync(file));
      return (size ? image.fastResize({ width: size, height: size }) : image).rawPixelsSync();
    };
  },
};

export async function loadersFor({ size }, names) {
  const loaders = {};
  for (const name of names) loaders[name] = await MAKERS[name](size);
  return loaders;
}
