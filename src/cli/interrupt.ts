import { fs } from '../host/builtins.js';
import { systemCodeOf } from '../support/errors.js';

const KILLED_BY_SIGINT = 130;

/**
 * Lets Ctrl+C end the command at once, and leave no draft of a file behind. A listener for the signal would have to wait
 * for the event loop, and so for the whole command. Only `node:vm` can break into running code.
 */
export function removeOnInterrupt(draft: string, write: () => void): void {
  const vm = process.getBuiltinModule('node:vm');
  const key = Symbol.for('iconport.write');
  Reflect.set(globalThis, key, write);
  try {
    vm.runInThisContext(`globalThis[Symbol.for('${key.description}')]()`, {
      breakOnSigint: true,
      displayErrors: false,
    });
  } catch (error) {
    if (systemCodeOf(error) !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    fs.rmSync(draft, { force: true });
    // A shell stops its script only if the command ends by the signal itself.
    process.kill(process.pid, 'SIGINT');
    process.exit(KILLED_BY_SIGINT);
  }
}
