// GSettings merges a binary database, the distribution's overrides and a schema's defaults, so its own tool is asked.
import { path } from '../../host/builtins.js';
import { readFailure } from '../../host/files/read-file.js';
import { type Steps, call } from '../../host/steps.js';
import { isPassing, systemCodeOf } from '../../support/errors.js';
import { type Environment, MS_BETWEEN_CHECKS } from '../environment.js';
import { unquote } from '../key-file.js';

const OPTIONS = { encoding: 'utf8', timeout: 1000, killSignal: 'SIGKILL', maxBuffer: 4096 } as const;
/** Where dconf keeps a schema, unless that is plain from its name. */
const DCONF_FOLDERS: Partial<Record<string, string>> = {
  'org.mate.interface': 'org/mate/desktop/interface',
  'org.mate.peripherals-mouse': 'org/mate/desktop/peripherals/mouse',
};

/** The promises that ask at the same time share one child process. */
const running = new Map<string, Promise<string>>();
let timeouts = 0;

function run([command, ...args]: string[]): Steps<string> {
  const { execFile, execFileSync } = process.getBuiltinModule('node:child_process');
  const start = (key: string): Promise<string> =>
    new Promise<string>((resolve, reject) => {
      execFile(command, args, OPTIONS, (error: Error | null, output) =>
        error ? reject(error) : resolve(output),
      );
    }).finally(() => running.delete(key));
  return call(
    () => execFileSync(command, args, { ...OPTIONS, stdio: ['ignore', 'pipe', 'ignore'] }),
    (done) => {
      const key = args.join();
      const output = running.get(key) ?? start(key);
      running.set(key, output);
      output.then((text) => done(null, text), done);
    },
  );
}

/** A string setting, or nothing if it can't be had in time. */
export function* readGSetting(
  environment: Environment,
  schema: string,
  key: string,
): Steps<string | undefined> {
  // Windows would look for the tools in the working folder.
  if (process.platform === 'win32') return undefined;
  const { watch } = environment.settings;
  for (const file of ['dconf/user', 'glib-2.0/settings/keyfile'])
    for (const folder of environment.configFolders.slice(0, 1)) watch.add(path.join(folder, file));
  watch.add('/etc/dconf/db');
  const dconfKey = `/${DCONF_FOLDERS[schema] ?? schema.replaceAll('.', '/')}/${key}`;
  for (const words of [
    ['gsettings', 'get', schema, key],
    ['dconf', 'read', dconfKey],
  ]) {
    try {
      const value = unquote((yield* run(words)).trim());
      timeouts = 0;
      return value;
    } catch (error) {
      // A busy machine gets another try. The waits grow, so that a tool that always hangs costs little.
      if ((error as { signal?: unknown }).signal) watch.expireIn(MS_BETWEEN_CHECKS * 2 ** timeouts++);
      else if (isPassing(error)) throw readFailure(words[0], error);
      if (systemCodeOf(error) !== 'ENOENT') break;
    }
  }
  return undefined;
}
