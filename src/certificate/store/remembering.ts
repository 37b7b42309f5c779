/** A cache of fixed size, so that no input can make it large or slow. */

/** Keeps the latest answer for each remainder of the key, a 32-bit integer. `slots` is a power of two. */
export function remembering<T extends object>(slots: number, compute: (key: number) => T): (key: number) => T {
  const keys = new Int32Array(slots);
  const values = new Array<T | undefined>(slots);
  return (key) => {
    const slot = key & (slots - 1);
    const known = values[slot];
    if (known !== undefined && keys[slot] === key) return known;
    const value = compute(key);
    keys[slot] = key;
    return (values[slot] = value);
  };
}
