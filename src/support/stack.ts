// A failure can lie thirty calls deep in a loader, and V8 keeps ten. The caller's own line would then be lost.

const USUAL_FRAMES = 10;
const MOST_FRAMES = 48;
/** Of our own frames, these many say where it failed, and the last one says what was called. */
const INNER_FRAMES = 3;

/** The folder in a frame such as `    at name (/folder/file.cjs:1:2)`. A native frame has none. */
const folderOf = (frame: string): string | undefined =>
  /(?:\(|at )([^()]*[\\/])[^\\/]*:\d+\)?$/.exec(frame)?.[1];

function shortened(head: string, stack: string): string {
  // The first lines are the message, and the frames of `captureDeepStack` and the constructor.
  const all = stack.split(/\n(?= +at )/).slice(3);
  const frames = all.filter((frame) => !frame.endsWith('(<anonymous>)'));
  // With source maps, our frames are in many folders of one package.
  const home = folderOf(frames[0] ?? '')?.replace(/(?<=[\\/])(dist|src|ports)[\\/](?!.*node_modules).*/, '');
  const isOurs = (frame: string): boolean =>
    ['dist', 'src', 'ports'].some((folder) => folderOf(frame)?.startsWith(`${home}${folder}`) ?? true);
  // In a bundle, the caller's frames can't be told from ours.
  const caller = frames.findIndex((frame) => !isOurs(frame));
  if (caller < INNER_FRAMES + 2 || frames[caller].includes('node:'))
    return [head, ...frames.slice(0, MOST_FRAMES / 2)].join('\n');
  const outer = frames.slice(caller - 1, caller - 1 + USUAL_FRAMES - INNER_FRAMES);
  return [head, ...frames.slice(0, INNER_FRAMES), ...outer].join('\n');
}

/**
 * Makes the next error take no stack, and gives true, for `captureDeepStack` to follow. An app that has set another limit
 * gets what it asked for, and setting it fails where Node has frozen its intrinsics.
 */
export function skipUsualStack(): boolean {
  return Error.stackTraceLimit === USUAL_FRAMES && Reflect.set(Error, 'stackTraceLimit', 0);
}

/** For the constructor of `error` to call. It gives it a stack that reaches our caller. */
export function captureDeepStack(error: Error): void {
  Error.stackTraceLimit = MOST_FRAMES;
  const deep = new Error();
  Error.stackTraceLimit = USUAL_FRAMES;
  const head = `${error.name}: ${error.message}`;
  let stack: unknown;
  // Writing a stack out takes longer than a failed lookup does, and most are never read. V8 would write out the
  // error's own to redefine it, so that goes first.
  delete error.stack;
  Object.defineProperty(error, 'stack', {
    get: () => (stack ??= typeof deep.stack === 'string' ? shortened(head, deep.stack) : deep.stack),
    set: (value: unknown) => (stack = value),
    configurable: true,
  });
}
