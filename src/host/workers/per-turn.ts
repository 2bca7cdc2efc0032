// None of the app's code runs within a turn, so what only the app can change need be read only once in each.
let turns = 0;
let current: number | undefined;

export function asOneTurn(work: () => void): void {
  current = ++turns;
  try {
    work();
  } finally {
    current = undefined;
  }
}

/** Outside a turn, it reads every time. */
export function oncePerTurn<T>(read: () => T): () => T {
  let readIn: number | undefined;
  let value: T;
  return () => {
    if (current === undefined || current !== readIn) value = read();
    readIn = current;
    return value;
  };
}
