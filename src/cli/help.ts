import { type Command, flagsOf, formsOf } from './command.js';

const WIDTH = 100;
/** A usage line with more optional flags than this names only the first. */
const MOST_NAMED = 3;

export const COMMON_FLAGS: Command['flags'] = {
  limit: { value: 'NAME=N,...', about: 'change a limit on input: maxSide, maxPixels or maxFileBytes' },
  help: { about: 'show this help' },
};

function usageOfFlag([name, { value }]: [string, Command['flags'][string]]): string {
  return value ? `--${name} ${value}` : `--${name}`;
}

function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, 'g')) ?? [];
}

function table(rows: string[][]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.flatMap(([left, right]) =>
    wrapped(right, WIDTH - width - 4).map((line, index) => `  ${(index ? '' : left).padEnd(width)}  ${line}`),
  );
}

function lineOf(name: string, { operands, flags }: Command): string {
  const all = Object.entries(flags);
  const required = all.filter(([, flag]) => flag.required).map(usageOfFlag);
  const optional = all.filter(([, flag]) => !flag.required).map((flag) => `[${usageOfFlag(flag)}]`);
  const shown = optional.length > MOST_NAMED ? [optional[0], '[FLAG...]'] : optional;
  return ['iconport', name, ...operands, ...required, ...shown].join(' ');
}

export function usageOf(name: string, command: Command): string[] {
  return formsOf(command).map((form, index) => `${index === 0 ? 'Usage:' : '      '} ${lineOf(name, form)}`);
}

export function commandHelp(name: string, command: Command): string[] {
  const flags = Object.entries({ ...flagsOf(command), ...COMMON_FLAGS }).map((flag) => [
    usageOfFlag(flag),
    flag[1].about,
  ]);
  const forms = formsOf(command);
  const examples = forms.flatMap((form) => form.examples ?? []).map((line) => `  iconport ${name} ${line}`);
  return [
    ...usageOf(name, command),
    '',
    ...forms.flatMap(({ summary, details = '' }) => [...wrapped(`${summary}. ${details}`.trim(), WIDTH), '']),
    ...table(flags),
    ...(examples.length > 0 ? ['', 'For example:', ...examples] : []),
  ];
}

export function overview(commands: Map<string, Command>): string[] {
  return [
    'Usage: iconport COMMAND [--help]',
    '       iconport --version',
    '',
    ...[...commands].flatMap(([name, command]) =>
      formsOf(command).flatMap((form) => [`  ${lineOf(name, form)}`, `      ${form.summary}`]),
    ),
    '',
    'Where a command reads an icon, you can name any of these:',
    ...table([
      ['logo.svg', 'a picture, icon or cursor file, a Windows program, or an .iconset folder'],
      ['shell32.dll,3', "one of a program's icons, counting from 0"],
      ['theme:folder', "an icon in the desktop's icon theme"],
      ['Notes.app', 'an app: a .lnk, .url, .desktop, .app, MSIX folder or AppImage'],
      ['app:ID', 'an installed app'],
      ['type:.pdf', 'the icon of a file type'],
      ['pid:N, window:N', 'the icon of a running process, or of a window'],
      ['-', 'standard input. As an output, it is standard output'],
    ]),
    '',
    'The exit code is 1 for a bad file and 2 for bad usage.',
  ];
}
