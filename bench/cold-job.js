// Usage: cold-job.js WAY, with JSON on standard input. It does one job in this fresh process, and prints the
// milliseconds of the imports before it, to its end and to its first icon, the longest that a 1 ms timer had to wait,
// and the peak memory.
const { readFileSync } = process.getBuiltinModule('node:fs');

const FORCE_SIZE = 16;
const { theme, names, size, file, files, count, cache } = JSON.parse(readFileSync(0, 'utf8'));

let firstAt;
function arrived(handle) {
  if (!handle) throw new Error('an icon is missing');
  firstAt ??= performance.now();
}
const shown = (icon) => arrived(icon.getPixbuf());

async function iconport(entry, isCached) {
  const library = await import(entry);
  if (isCached) library.setIconCache(cache);
  return library.Icon;
}

async function launcher(isCached) {
  const Icon = await iconport('iconport', isCached);
  return () => Promise.all(names.map((name) => Icon.promises.fromTheme(name, { theme, size }).then(shown)));
}

const logo = (isCached) => async () =>
  arrived((await iconport('iconport/generic', isCached)).fromFile(file, { size }).toImage());

async function gtkTheme() {
  const gtk = (await import('koffi')).default.load('libgtk-3.so.0');
  const create = gtk.func('void *gtk_icon_theme_new()');
  const choose = gtk.func('void gtk_icon_theme_set_custom_theme(void *, const char *)');
  function open() {
    const icons = create();
    choose(icons, theme);
    return icons;
  }
  return {
    gtk,
    open,
    load: gtk.func('void *gtk_icon_theme_load_icon(void *, const char *, int, int, void *)'),
  };
}

/** Each of `names` is missing. One miss comes before the job, so that the theme's folders are known. */
function missing(load) {
  load('no-such-icon');
  return () => names.forEach(load);
}

/** Each imports what it needs, unless that is part of its job, and gives the job. */
const WAYS = {
  async 'GTK 3'() {
    const { open, load } = await gtkTheme();
    return () => {
      const icons = open();
      for (const name of names) arrived(load(icons, name, size, FORCE_SIZE, null));
    };
  },
  async 'GTK 3, files'() {
    const { gtk, open } = await gtkTheme();
    const [fileAt, infoOf, iconOf, lookUp, load, free] = [
      'void *g_file_new_for_path(const char *)',
      'void *g_file_query_info(void *, const char *, int, void *, void *)',
      'void *g_file_info_get_icon(void *)',
      'void *gtk_icon_theme_lookup_by_gicon(void *, void *, int, int)',
      'void *gtk_icon_info_load_icon(void *, void *)',
      'void g_object_unref(void *)',
    ].map((declaration) => gtk.func(declaration));
    return () => {
      const icons = open();
      for (const name of files) {
        const file = fileAt(name);
        const info = infoOf(file, 'standard::icon', 0, null, null);
        const found = lookUp(icons, iconOf(info), size, FORCE_SIZE);
        const pixbuf = load(found, null);
        arrived(pixbuf);
        for (const object of [pixbuf, found, info, file]) free(object);
      }
    };
  },
  async forFile() {
    const Icon = await iconport('iconport');
    const showAndFree = (icon) => (shown(icon), icon.dispose());
    return () =>
      Promise.all(files.map((name) => Icon.promises.forFile(name, { theme, size }).then(showAndFree)));
  },
  async 'GTK 3, misses'() {
    const { open, load } = await gtkTheme();
    const icons = open();
    return missing((name) => load(icons, name, size, FORCE_SIZE, null));
  },
  async misses() {
    const Icon = await iconport('iconport');
    return missing((name) => {
      try {
        Icon.fromTheme(name, { theme, size });
      } catch (error) {
        if (error.code !== 'ICON_NOT_FOUND') throw error;
      }
    });
  },
  async fromTheme() {
    const Icon = await iconport('iconport');
    return () => names.forEach((name) => shown(Icon.fromTheme(name, { theme, size })));
  },
  promises: () => launcher(false),
  'promises, cached': () => launcher(true),
  async 'a bare first'() {
    const { default: koffi } = await import('koffi');
    const { firstOf } = await import('./bare-first-icon.js');
    koffi.load('libgdk_pixbuf-2.0.so.0');
    return () => firstOf(koffi, theme, names, size, arrived);
  },

  'gdk-pixbuf': () => async () => {
    const library = (await import('koffi')).default.load('libgdk_pixbuf-2.0.so.0');
    arrived(library.func('void *gdk_pixbuf_new_from_file(const char *, void *)')(file, null));
  },
  fromFile: () => async () => shown((await iconport('iconport')).fromFile(file)),
  load: () => async () => shown(await (await iconport('iconport')).load(file)),

  sharp: () => async () => {
    const { default: sharp } = await import('./peers/sharp.js');
    arrived(await sharp(file).resize(size, size).raw().toBuffer());
  },
  logo: () => logo(false),
  'logo, cached': () => logo(true),

  async many() {
    const Icon = await iconport('iconport');
    const load = async () => (await Icon.load(file, { size })).dispose();
    return () => Promise.all(Array.from({ length: count }, load));
  },
};

const began = performance.now();
const job = await WAYS[process.argv[2]]();
const imports = performance.now() - began;
let [tick, wait] = [0, 0];
function noteTick() {
  wait = Math.max(wait, performance.now() - tick);
  tick = performance.now();
}
const timer = setInterval(noteTick, 1);
const start = (tick = performance.now());
await job();
noteTick();
clearInterval(timer);
const megabytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]) / 1024;
console.log(JSON.stringify({ imports, time: tick - start, first: firstAt - start, wait, megabytes }));
