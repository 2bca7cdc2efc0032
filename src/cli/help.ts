import type { Command } from './command.js';

export const COMMON_FLAGS: Command['flags'] = {
  limit: { value: 'NAME=N,...', about: 'change maxSide, maxPixels or maxFileBytes' },
  help: { about: 'show this help' },
};

function spell([name, { value }]: [string, Command['flags'][string]]): string {
  return value ? `--${name} ${value}` : `--${name}`;
}

function table(rows: string[][]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

export function usageOf(name: string, { operands, flags }: Command): string {
  const spelt = Object.entries(flags).map((flag) => (flag[1].required ? spell(flag) : `[${spell(flag)}]`));
  return ['iconport', name, ...operands, ...spelt].join(' ');
}

export function commandHelp(name: string, command: Command): string[] {
  const flags = Object.entries({ ...command.flags, ...COMMON_FLAGS }).map((flag) => [
    spell(flag),
    flag[1].about,
  ]);
  return [`Usage: ${usageOf(name, command)}`, '', `${command.summary}.`, '', ...table(flags)];
}

export function overview(commands: Map<string, Command>): string[] {
  return [
    'Usage: iconport COMMAND [--help]',
    '       iconport --version',
    '',
    ...[...commands].flatMap(([name, command]) => [
      `  ${usageOf(name, command)}`,
      `      ${command.summary}`,
    ]),
    '',
    'To read one icon of a program, name it like shell32.dll,3.',
    'The exit code is 1 for a bad file and 2 for bad usage.',
  ];
}
