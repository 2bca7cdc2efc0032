// GSettings merges a binary database, the distribution's overrides and a schema's defaults, so its own tool is asked.
import { Cache } from '../../support/cache.js';
import { systemCodeOf } from '../../support/errors.js';
import type { Environment } from '../environment.js';
import { unquote } from '../key-file.js';

const TIMEOUT_MS = 1000;
const MOST_OUTPUT_BYTES = 4096;

const values = new Cache<Environment, string | undefined>();

/** A string setting, or nothing if it can't be had in time. Either outcome is kept. */
export function readGSetting(environment: Environment, schema: string, key: string): string | undefined {
  // Windows would look for the tool in the working folder.
  if (process.platform === 'win32') return undefined;
  return values.get(environment, `${schema} ${key}`, () => {
    const answer = run('gsettings', 'get', schema, key);
    return (answer.absent ? run('dconf', 'read', dconfPath(schema, key)) : answer).value;
  });
}

function dconfPath(schema: string, key: string): string {
  const folder = schema === 'org.mate.interface' ? 'org.mate.desktop.interface' : schema;
  return `/${folder.replaceAll('.', '/')}/${key}`;
}

function run(command: string, ...args: string[]): { value?: string; absent?: boolean } {
  try {
    const output = process.getBuiltinModule('node:child_process').execFileSync(command, args, {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
      timeout: TIMEOUT_MS,
      killSignal: 'SIGKILL',
      maxBuffer: MOST_OUTPUT_BYTES,
    });
    return { value: unquote(output.trim()) };
  } catch (error) {
    return { absent: systemCodeOf(error) === 'ENOENT' };
  }
}
