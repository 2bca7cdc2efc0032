/** Keeps values under an owner and a key. They go when the owner does, and the oldest go when there are too many. */
export class Cache<Owner extends object, Value> {
  readonly #byOwner = new WeakMap<Owner, Map<string, Value>>();
  readonly #capacity: number;

  constructor(capacity = Infinity) {
    this.#capacity = capacity;
  }

  get(owner: Owner, key: string, make: () => Value): Value {
    let values = this.#byOwner.get(owner);
    if (!values) this.#byOwner.set(owner, (values = new Map<string, Value>()));
    if (values.has(key)) return values.get(key) as Value;
    const value = make();
    if (values.size >= this.#capacity) values.delete(values.keys().next().value as string);
    values.set(key, value);
    return value;
  }
}

/** Runs `make` once for each owner. */
export function oncePer<Owner extends object, Value>(make: (owner: Owner) => Value): (owner: Owner) => Value {
  const values = new WeakMap<Owner, Value>();
  return (owner) => {
    if (!values.has(owner)) values.set(owner, make(owner));
    return values.get(owner) as Value;
  };
}
