// GLib's own lookup of desktop entries, on real ones.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFile, scratchFolder } from '../support/files.js';
import { bind } from '../support/native.js';

/** ICONPORT_ENTRIES names a larger set, such as the `usr/share/applications` of unpacked packages. */
const ENTRIES = process.env.ICONPORT_ENTRIES ?? '/usr/share/applications';

const gio = bind('libgio-2.0.so.0', [
  'void *g_desktop_app_info_new(str)',
  'int g_desktop_app_info_get_is_hidden(void *)',
  'str g_desktop_app_info_get_filename(void *)',
  'str g_desktop_app_info_get_locale_string(void *, str)',
  'void g_object_unref(void *)',
  'void *g_app_info_get_all()',
  'uint g_list_length(void *)',
  'void *g_list_nth_data(void *, uint)',
  'int g_app_info_should_show(void *)',
  'str g_app_info_get_name(void *)',
]);

/** The names of the apps that a menu shows. */
export function listByGio() {
  const list = gio.g_app_info_get_all();
  return Array.from({ length: gio.g_list_length(list) }, (_, index) => gio.g_list_nth_data(list, index))
    .filter((info) => gio.g_app_info_should_show(info))
    .map((info) => gio.g_app_info_get_name(info));
}

export function askGio(id) {
  const info = gio.g_desktop_app_info_new(id);
  if (!info) return undefined;
  const iconKey = gio.g_desktop_app_info_get_locale_string(info, 'Icon');
  const found =
    iconKey && !gio.g_desktop_app_info_get_is_hidden(info)
      ? { iconKey, entry: gio.g_desktop_app_info_get_filename(info) }
      : undefined;
  gio.g_object_unref(info);
  return found;
}

/** A data folder with the real entries, repeated up to `least`. Gio drops one whose program is missing, so each runs `true`. */
export function installEntries(least = 0) {
  const root = scratchFolder();
  const names = readdirSync(ENTRIES, { recursive: true }).filter((name) => name.endsWith('.desktop'));
  const ids = Array.from({ length: Math.max(least, names.length) }, (_, index) => {
    const name = names[index % names.length];
    const copy = index < names.length ? name : `${index}-${name.replaceAll('/', '-')}`;
    const text = readFileSync(join(ENTRIES, name), 'latin1').replace(/^(Try)?Exec=.*/gm, '$1Exec=true');
    scratchFile(`applications/${copy}`, Buffer.from(text, 'latin1'), root);
    return copy.replaceAll('/', '-');
  });
  return { ids, env: { XDG_DATA_HOME: root, XDG_DATA_DIRS: root } };
}
