// A port whose handles count how often they are freed, for tests of lifetimes.
import { definePort } from 'iconport/port';

/** `calls` may hold `create`, `destroy`, `read`, `start`, `draw`, `setIcon`, `sizes` and `isGone`, to run inside each. */
export function countingPort(calls = {}, define = definePort) {
  const made = [];
  const create = (image) => {
    calls.create?.();
    return made[made.push({ ...image, frees: 0 }) - 1];
  };
  const destroy = (handle) => {
    handle.frees++;
    calls.destroy?.(handle);
  };
  const port = define({
    name: 'counting',
    start: () => calls.start?.(),
    icons: { create, destroy, read: (handle) => (calls.read?.(handle), handle) },
    cursors: { create, destroy },
    windows: {
      setIcon(window, handles) {
        window.handles = handles;
        calls.setIcon?.(window, handles);
      },
      ...(calls.sizes && { sizes: calls.sizes }),
      isGone: (window) => (calls.isGone?.(window), window.isClosed),
    },
    draw: (target, handle) => calls.draw?.(handle),
  });
  return { ...port, made, frees: () => made.map(({ frees }) => frees) };
}

/** Runs `work` the first time only. */
export function firstTime(work) {
  let isDone = false;
  return (...args) => {
    if (isDone) return;
    isDone = true;
    work(...args);
  };
}
