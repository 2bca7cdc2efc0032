import { parseArgs } from 'node:util';
import version from '../host/version.js?version';
import { guardDrafts } from '../host/files/write-file.js';
import { resolveLimits, setDefaultLimits } from '../image/limits.js';
import { IconError, reasonOf, systemCodeOf } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { build } from './build.js';
import { type Command, type Flags, UsageError, flagsOf, pairsOf, parseInteger } from './command.js';
import { convert } from './convert.js';
import { embed } from './embed.js';
import { extract } from './extract.js';
import { find } from './find.js';
import { COMMON_FLAGS, commandHelp, overview, usageOf } from './help.js';
import { info } from './info.js';
import { removeOnInterrupt } from './interrupt.js';
import { PIPE } from './pipes.js';
import { ports } from './ports.js';
import { show } from './show.js';
import { ExitCode, fail, print } from './terminal.js';
import { vendor } from './vendor.js';

const COMMANDS = new Map(Object.entries({ info, show, convert, extract, find, build, embed, vendor, ports }));

function parse(command: Command, args: string[]): { values: Flags; positionals: string[] } {
  const flags = Object.entries({ ...flagsOf(command), ...COMMON_FLAGS });
  const options = Object.fromEntries(
    flags.map(
      ([name, { value, repeats = false }]) =>
        [
          name,
          { type: value ? 'string' : 'boolean', multiple: repeats, ...(name === 'help' && { short: 'h' }) },
        ] as const,
    ),
  );
  // parseArgs takes the -1 of `--index -1` for a flag.
  const isNegativeValue = (i: number): boolean =>
    i > 0 && /^-\d+$/.test(args.at(i) ?? '') && /^--[a-z]+$/.test(args[i - 1]);
  const joined = args
    .flatMap((arg, i) => (isNegativeValue(i) ? [] : isNegativeValue(i + 1) ? `${arg}=${args[i + 1]}` : arg))
    .map((arg) => arg.replace(/^--color(?==|$)/, '--colour'));
  let parsed;
  try {
    parsed = parseArgs({ args: joined, options, allowPositionals: true, tokens: true });
  } catch (error) {
    throw new UsageError(reasonOf(error).split('. To specify')[0]);
  }
  // parseArgs would keep the last, and drop the others unseen.
  const named = parsed.tokens.flatMap((token) => (token.kind === 'option' && token.value ? token.name : []));
  const twice = named.find((name, index) => named.indexOf(name) !== index && !options[name].multiple);
  if (twice) throw new UsageError(`--${twice} is given twice. A list takes commas`);
  return parsed;
}

function checkComplete({ operands, flags }: Command, given: string[], values: Flags): void {
  if (given.length < operands.length)
    throw new UsageError(`${operands[given.length].replace('...', '')} is missing`);
  if (given.length > operands.length && !operands.at(-1)?.endsWith('...')) {
    throw new UsageError(`${quote(given[operands.length])} is one argument too many`);
  }
  if (given.filter((operand, index) => operand === PIPE && operands[index] !== 'OUT').length > 1)
    throw new UsageError('standard input can be read only once');
  for (const [name, { required, value }] of Object.entries(flags)) {
    if (values[name] === '' || (required && !values[name]))
      throw new UsageError(`--${name} is missing, or empty`);
    if (value === 'DIR' && values[name] === PIPE)
      throw new UsageError(`--${name} takes a folder, not standard output`);
  }
}

async function runCommand(name: string, command: Command, args: string[]): Promise<void> {
  try {
    const { values, positionals } = parse(command, args);
    if (values.help) {
      print(commandHelp(name, command));
      return;
    }
    const form = (values.out === undefined ? undefined : command.withOut) ?? command;
    checkComplete(form, positionals, values);
    for (const [limit, text] of pairsOf(values, 'limit', Object.keys(resolveLimits())))
      setDefaultLimits({ [limit]: parseInteger('limit', text) });
    await form.run(positionals, values);
  } catch (error) {
    if (error instanceof UsageError) fail(error.message, ExitCode.BAD_USAGE, usageOf(name, command));
    else if (error instanceof IconError) fail(error.message);
    else throw error;
  }
}

guardDrafts(removeOnInterrupt);
process.stdout.on('error', (error) => {
  // A reader such as `head` may leave early.
  if (systemCodeOf(error) !== 'EPIPE') fail(`standard output can't be written: ${reasonOf(error)}`);
});

const [name = '', ...args] = process.argv.slice(2);
const command = COMMANDS.get(name);
if (command) void runCommand(name, command, args);
else if (['--help', '-h', 'help'].includes(name)) print(overview(COMMANDS));
else if (['--version', '-v'].includes(name)) print(version);
else
  fail(
    name ? `${quote(name)} is not a command` : 'a command is missing',
    ExitCode.BAD_USAGE,
    overview(COMMANDS),
  );
