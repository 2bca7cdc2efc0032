// Watches for a change of icons or apps, by polling.
// The system's own watchers need one for each of hundreds of folders, and can't watch those that are yet to be made.
import { appFiles } from '../apps/list.js';
import { checkSettings, currentEnvironment, forgetEnvironment, inSlices } from '../desktop/environment.js';
import { themeChain } from '../desktop/theme/chain.js';
import { namesIn } from '../desktop/theme/folders.js';
import { askForUserTheme, isUserThemeKnown, userTheme } from '../desktop/theme/user-theme.js';
import { stampOf, statsOf } from '../desktop/watch.js';
import { after } from '../host/clock.js';
import { PAUSE, type Steps, nothing, runNow } from '../host/steps.js';
import { wrongType } from '../support/arguments.js';
import { scheduler } from './plan.js';

const POLL_MS = 2000;
/** A burst is told of once a poll finds it over, or after this many polls if it goes on. */
const MOST_POLLS_IN_A_BURST = 4;

/** Reads all that the user's icons and apps come from, and gives the paths of that. */
function pathsToWatch(): string[] {
  const environment = currentEnvironment();
  const { memory, looseFolders } = environment;
  for (const { roots } of themeChain(environment, userTheme(environment)).all())
    for (const root of roots) root.readAll();
  for (const folder of looseFolders) namesIn(memory, folder);
  return [...appFiles(environment).values(), ...memory.watch.paths];
}

class Poller {
  #theme = '';
  #stamps = new Map<string, string>();
  #pollsInBurst = 0;

  /** Notes how things are now, and gives whether the theme or a file is not as it was last time. */
  *look(paths: Iterable<string>): Steps<boolean> {
    // A child process is started only if a file of settings has changed.
    checkSettings(currentEnvironment());
    const theme = isUserThemeKnown() ? userTheme(currentEnvironment()) : yield* askForUserTheme();
    const stamps = new Map<string, string>();
    for (const name of new Set(paths)) {
      if (stamps.size % 100 === 0) yield PAUSE;
      stamps.set(name, stampOf(statsOf(name)));
    }
    const hasChanged =
      theme !== this.#theme ||
      [...stamps].some(([name, stamp]) => stamp !== (this.#stamps.get(name) ?? stamp));
    [this.#theme, this.#stamps] = [theme, stamps];
    return hasChanged;
  }

  /** Gives whether it is time to tell of a change. */
  *poll(): Steps<boolean> {
    // Lookups in a theme that the app has named add to what is watched.
    const hasChanged = yield* this.look([...this.#stamps.keys(), ...currentEnvironment().memory.watch.paths]);
    if (hasChanged) this.#pollsInBurst++;
    if (this.#pollsInBurst === 0 || (hasChanged && this.#pollsInBurst < MOST_POLLS_IN_A_BURST)) return false;
    forgetEnvironment();
    yield* askForUserTheme();
    yield* this.look(yield* inSlices(pathsToWatch));
    this.#pollsInBurst = 0;
    return true;
  }
}

/**
 * Calls `listener` within about five seconds when the user's icon theme is switched, or apps or icons come or go, and
 * once for a burst of changes. Lookups then see the change. It gives a function that stops, and keeps no process alive.
 */
export function watchIcons(listener: () => void): () => void {
  if (typeof (listener as unknown) !== 'function') throw wrongType('listener', 'a function', listener);
  const poller = new Poller();
  runNow(poller.look(pathsToWatch()));
  let isStopped = false;
  async function poll(): Promise<void> {
    // A poll that can't read is as if it had not been made.
    const isDue = await scheduler.run({ start: () => poller.poll() }).catch(nothing);
    if (isStopped) return;
    cancel = after(POLL_MS, () => void poll());
    if (isDue) listener();
  }
  let cancel = after(POLL_MS, () => void poll());
  return () => {
    isStopped = true;
    cancel();
  };
}
