// The least that gives a first theme icon by promise. It knows the theme's folder, checks nothing, and frees nothing.
const { readFileSync } = process.getBuiltinModule('node:fs');
const { promisify } = process.getBuiltinModule('node:util');

function sizesOfFolders(root) {
  const sizes = new Map();
  let folder;
  for (const line of readFileSync(`${root}/index.theme`, 'utf8').split('\n')) {
    if (line[0] === '[') folder = line.slice(1, -1);
    else if (line.startsWith('Size=')) sizes.set(folder, Number(line.slice(5)));
  }
  return sizes;
}

function lookUp(root, name, size) {
  const sizes = sizesOfFolders(root);
  const table = readFileSync(`${root}/icon-theme.cache`);
  const word = (at) => table.readUInt32BE(at);
  const text = (at) => table.toString('latin1', word(at), table.indexOf(0, word(at)));
  const hash = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) >>> 0, 0);
  let icon = word(word(4) + 4 + (hash % word(word(4))) * 4);
  while (text(icon + 4) !== name) icon = word(icon);
  const images = word(icon + 8);
  const [nearest] = Array.from({ length: word(images) }, (_, i) => word(images + 4 + i * 8))
    .filter((image) => image & 2)
    .map((image) => text(word(8) + 4 + (image >>> 16) * 4))
    .filter((folder) => sizes.has(folder))
    .sort((a, b) => Math.abs(sizes.get(a) - size) - Math.abs(sizes.get(b) - size));
  return `${root}/${nearest}/${name}.svg`;
}

async function draw(koffi, theme, name, size) {
  const offThread = (library, declaration) => promisify(library.func(declaration).async);
  const mapped = offThread(koffi.load(null), 'void *dlopen(const char *, int)')('librsvg-2.so.2', 1);
  const bytes = readFileSync(lookUp(`/usr/share/icons/${theme}`, name, size));
  await mapped;
  const library = koffi.load('librsvg-2.so.2');
  const open = offThread(library, 'void *rsvg_handle_new_from_data(void *, size_t, void *)');
  const render = offThread(library, 'int rsvg_handle_render_document(void *, void *, void *, void *)');
  const surface = library.func('void *cairo_image_surface_create(int, int, int)')(0, size, size);
  const context = library.func('void *cairo_create(void *)')(surface);
  await render(await open(bytes, bytes.length, null), context, Float64Array.of(0, 0, size, size), null);
  return library.func('void *gdk_pixbuf_new(int, int, int, int, int)')(0, 1, 8, size, size);
}

/** Takes a request for each name, and answers only the first. */
export function firstOf(koffi, theme, names, size, arrived) {
  const requests = [];
  const ask = (name) => new Promise((resolve) => requests.push({ name, resolve }));
  setImmediate(() => requests[0].resolve(draw(koffi, theme, requests[0].name, size)));
  return Promise.race(names.map((name) => ask(name).then(arrived)));
}
