// Which app a process is, by Linux's /proc.
import { fs, path } from '../host/builtins.js';
import { isFile, readingOptional } from '../host/files/read-file.js';
import { IconError } from '../support/errors.js';
import { unsupportedOn } from '../support/unsupported.js';
import type { App } from './app.js';
import { programOf } from './command-line.js';

export function noSuchProcess(pid: number): IconError {
  return new IconError('BAD_HANDLE', `there is no process ${pid}: it has ended, or never was`);
}

/** What the process may be, the surest first. */
export function appsOfProcess(pid: number): App[] {
  // Another user's process keeps some of its files to itself.
  const orNothing = (read: () => string): string => readingOptional(`/proc/${pid}`, read) ?? '';
  const read = (name: string): string => orNothing(() => fs.readFileSync(`/proc/${pid}/${name}`, 'utf8'));
  const status = read('status');
  if (status === '' && !isFile('/proc/self/status'))
    throw unsupportedOn(
      'generic',
      `forProcess is unsupported on ${process.platform} with this port: there is no /proc to ask`,
    );
  if (status === '' || /^State:\s*[ZX]/m.test(status)) throw noSuchProcess(pid);
  const variables = read('environ').split('\0');
  const variable = (name: string): string =>
    variables.find((each) => each.startsWith(`${name}=`))?.slice(name.length + 1) ?? '';
  const program = orNothing(() => fs.readlinkSync(`/proc/${pid}/exe`)).replace(/ \(deleted\)$/, '');
  const words = read('cmdline').split('\0').filter(Boolean);

  // A child inherits these variables, so each counts only with its proof.
  const isMounted =
    variable('APPDIR') !== '' &&
    [program, ...words].some((word) => word.startsWith(`${variable('APPDIR')}/`));
  const files = [
    variable('GIO_LAUNCHED_DESKTOP_FILE_PID') === String(pid) ? variable('GIO_LAUNCHED_DESKTOP_FILE') : '',
    isMounted ? variable('APPIMAGE') : '',
  ].filter((file) => path.isAbsolute(file) && isFile(file));
  const group = read('cgroup').replaceAll('\\x2d', '-');
  const sandboxed = [
    /\/app-flatpak-(.+)-\d+\.scope$/m.exec(group)?.[1],
    /\/snap\.([\w-]+)\.([\w-]+?)[.-][\da-f-]{36}\.scope$/m.exec(group)?.slice(1).join('_'),
  ];
  // Chromium and others write their whole command over the first word.
  const commands = [
    words.length === 1 ? words[0].split(' -') : words,
    [program],
    [/^Name:\s*(.*)/.exec(status)?.[1] ?? ''],
  ];
  const names = commands.map((command) => programOf(command)?.name);
  // An AppImage that can't be read may have an entry that runs it.
  const images = isMounted ? [programOf([variable('APPIMAGE')])?.name] : [];
  const games = /^[1-9]\d*$/.test(variable('SteamAppId')) ? [`steam_app_${variable('SteamAppId')}`] : [];
  // A game's Flatpak or Snap is Steam's own.
  const guesses = games.length > 0 ? [images, names, games, sandboxed] : [sandboxed, images, names];
  return [
    ...files.map((file) => ({ file })),
    ...guesses
      .map((ids) => ({ ids: [...new Set(ids)].filter((id): id is string => Boolean(id)) }))
      .filter(({ ids }) => ids.length > 0),
  ];
}
