// An icon of the desktop takes two parts: a lookup gives a file, and the file gives a picture, which is remembered.
import { latestEnvironment } from '../desktop/environment.js';
import { isInTheme } from '../desktop/theme/folders.js';
import { lookingUp } from '../desktop/theme/lookup.js';
import { watchFileByTime, watchFiles } from '../desktop/watch.js';
import type { AbortOptions } from '../host/abort.js';
import { type Steps, runNow } from '../host/steps.js';
import type { SmallJob } from '../host/workers/scheduler.js';
import type { Frame } from '../image/image.js';
import { mapAhead } from '../renderers/system-svg/library.js';
import { currentIconCache } from './icon-cache.js';
import { type Origin, type RememberedPicture, pictureOf } from './picture-memory.js';
import { type Plan, ifFailed, planOf, scheduler } from './plan.js';
import type { Query } from './request.js';

/** Gives the path of a picture. It runs on the calling thread, and must not yield `HEAVY`. */
type Lookup<Subject> = (subject: Subject, query: Query) => Steps<string>;

/** It is a class and not a set of closures, since thousands wait at a time, and the collector copies all that each holds. */
export class LookupPlan<Subject> implements Plan<Frame>, SmallJob {
  readonly #lookUp: Lookup<Subject>;
  readonly #subject: Subject;
  readonly #query: Query;
  readonly #fallback: Lookup<Subject> | undefined;

  /** `fallback` serves where the file that `lookUp` gives can't be loaded. */
  constructor(lookUp: Lookup<Subject>, subject: Subject, query: Query, fallback?: Lookup<Subject>) {
    this.#lookUp = lookUp;
    this.#subject = subject;
    this.#query = query;
    this.#fallback = fallback;
  }

  now(): Frame {
    const file = runNow(this.#lookUp(this.#subject, this.#query));
    return this.#planOfFile(file, this.#pictureOf(file)).now();
  }

  later(options: AbortOptions): Promise<Frame> {
    // Most themes need librsvg, which can load while the caller asks for more. A hit in the disk cache needs none.
    if (!currentIconCache()) mapAhead();
    return scheduler.run(this, options) as Promise<Frame>;
  }

  *start(options: AbortOptions): Steps<Frame | Promise<Frame>> {
    const file = yield* this.#lookUp(this.#subject, this.#query);
    const picture = this.#pictureOf(file);
    return picture.frame ?? this.#planOfFile(file, picture).later(options);
  }

  #pictureOf(file: string): RememberedPicture {
    const environment = latestEnvironment();
    const originOf = (): Origin =>
      // When a theme's links are turned, its folders or its cache change too, and all is forgotten.
      isInTheme(file, environment)
        ? { isInstalled: true, isCurrent: watchFileByTime(file) }
        : { isInstalled: false, isCurrent: watchFiles([file]) };
    return pictureOf(file, this.#query, originOf, environment);
  }

  #planOfFile(file: string, picture: RememberedPicture): Plan<Frame> {
    const query = this.#query;
    const fallback = this.#fallback;
    const plan = picture.madeBy(() => planOf('loadFound', file, query, picture.origin.isInstalled));
    return fallback ? ifFailed(plan, () => new LookupPlan(fallback, this.#subject, query)) : plan;
  }
}

/** Makes the plan for a plain function that reads only the desktop's own files, such as a theme's. */
export function planOfLookup<Subject>(
  find: (subject: Subject, query: Query) => string,
  subject: Subject,
  query: Query,
): Plan<Frame> {
  return new LookupPlan(() => lookingUp(query, () => find(subject, query)), subject, query);
}
