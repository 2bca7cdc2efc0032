// No specification says where the chosen icon theme and cursor theme are kept. Each desktop has its own place.
import { path } from '../../host/builtins.js';
import type { Steps } from '../../host/steps.js';
import { type Environment, unixOnly } from '../environment.js';
import { parseKeyFile, unquote } from '../key-file.js';
import { readOptionalText } from '../small-file.js';
import { readGSetting } from './gsettings.js';
import { isPlainName } from './names.js';

/** A key file within a folder of settings, and the group and the key in it. */
type KeyPlace = [file: string, group: string, key: string];

/** What one setting is called in each place. */
interface Setting {
  gsettings: string;
  mateSchema: string;
  gtk: string;
  /** As XSETTINGS has it, which Xfce and LXDE follow. */
  xsettings: [group: string, key: string];
  kde: KeyPlace;
  kdeDefault: string;
  lxqt: KeyPlace;
}

const SETTINGS: Record<'icons' | 'cursors', Setting> = {
  icons: {
    gsettings: 'icon-theme',
    mateSchema: 'org.mate.interface',
    gtk: 'gtk-icon-theme-name',
    xsettings: ['Net', 'IconThemeName'],
    kde: ['kdeglobals', 'Icons', 'Theme'],
    kdeDefault: 'breeze',
    lxqt: ['lxqt/lxqt.conf', 'General', 'icon_theme'],
  },
  cursors: {
    gsettings: 'cursor-theme',
    mateSchema: 'org.mate.peripherals-mouse',
    gtk: 'gtk-cursor-theme-name',
    xsettings: ['Gtk', 'CursorThemeName'],
    kde: ['kcminputrc', 'Mouse', 'cursorTheme'],
    kdeDefault: 'breeze_cursors',
    lxqt: ['lxqt/session.conf', 'Mouse', 'cursor_theme'],
  },
};

const GNOME_SCHEMA = 'org.gnome.desktop.interface';

/** The first installed theme that the user's settings name. Those of the running desktop come first. */
export function* readChosenTheme(
  environment: Environment,
  kind: keyof typeof SETTINGS,
  isInstalled: (name: string) => boolean,
): Steps<string | undefined> {
  const setting = SETTINGS[kind];
  const { desktops, settings } = environment;
  // A server has neither a desktop nor a dconf database, and is spared the child process.
  const usesGnome =
    desktops.length > 0 || configFiles(environment, 'dconf/user').some((file) => settings.watch.add(file));
  const running = desktops.map((desktop) =>
    desktop.replace(/^x-/, '').replace(/^(unity|budgie|pantheon)$/, 'gnome'),
  );
  for (const place of new Set([...running, 'gtk', 'kde', 'xfce', ...(usesGnome ? ['gnome'] : [])])) {
    const schemas = {
      gnome: GNOME_SCHEMA,
      cinnamon: 'org.cinnamon.desktop.interface',
      mate: setting.mateSchema,
    };
    const schema = new Map(Object.entries(schemas)).get(place);
    const names = schema
      ? [(yield* readGSetting(environment, schema, setting.gsettings)) ?? '']
      : namesInFiles(environment, setting, place);
    if (place === 'kde' && running.includes(place)) names.push(setting.kdeDefault);
    const name = names.find((each) => isPlainName(each) && isInstalled(each));
    if (name !== undefined) return name;
  }
  return undefined;
}

/** The values that a desktop's files hold, with the one that counts most first. */
function namesInFiles(
  environment: Environment,
  { gtk, xsettings, kde, lxqt }: Setting,
  desktop: string,
): string[] {
  const { home, settings } = environment;
  const textOf = (file: string): string => (settings.watch.add(file) ? readOptionalText(file) : '');
  const values = (files: string[], groupName: string, key: string): string[] =>
    files.map((file) => {
      const group = parseKeyFile(textOf(file)).get(groupName);
      // KDE marks a key that an administrator has locked with [$i].
      return unquote(group?.get(`${key}[$i]`) ?? group?.get(key) ?? '');
    });
  switch (desktop) {
    case 'kde':
      return values(configFiles(environment, kde[0], `kdedefaults/${kde[0]}`), kde[1], kde[2]);
    case 'lxqt':
      return values(configFiles(environment, lxqt[0]), lxqt[1], lxqt[2]);
    case 'lxde':
      return values(
        configFiles(environment, 'lxsession/LXDE/desktop.conf'),
        'GTK',
        `s${xsettings.join('/')}`,
      );
    case 'xfce':
      return configFiles(environment, 'xfce4/xfconf/xfce-perchannel-xml/xsettings.xml').map((file) => {
        const property = textOf(file)
          .split('<')
          .find((tag) => /\sname=["'](\w+)["']/.exec(tag)?.[1] === xsettings[1]);
        return /\svalue=(["'])(.*?)\1/.exec(property ?? '')?.[2] ?? '';
      });
    case 'gtk':
      return [
        ...values(configFiles(environment, 'gtk-3.0/settings.ini', 'gtk-4.0/settings.ini'), 'Settings', gtk),
        ...values(home === undefined ? [] : [path.join(home, '.gtkrc-2.0')], '', gtk),
        ...values(unixOnly('/etc/gtk-3.0/settings.ini'), 'Settings', gtk),
      ];
    default:
      return [];
  }
}

function configFiles({ configFolders }: Environment, ...names: string[]): string[] {
  return configFolders.flatMap((folder) => names.map((name) => path.join(folder, name)));
}
