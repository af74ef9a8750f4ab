/** Keeps what was used last, up to a number of bytes. */

export interface Cache<Value> {
  get(key: string): Value | undefined;
  set(key: string, value: Value, bytes: number): void;
}

/** For the map's entry and the objects around a value. */
const OVERHEAD = 1024;

export function createCache<Value>(maxBytes: number): Cache<Value> {
  // Two generations, so that a hit has nothing to reorder.
  let young = new Map<string, { value: Value; bytes: number }>();
  let old: typeof young = new Map();
  let used = 0;

  function keep(key: string, entry: { value: Value; bytes: number }): void {
    old.delete(key);
    used -= young.get(key)?.bytes ?? 0;
    young.delete(key);
    if (entry.bytes > maxBytes / 2) return;
    if (used + entry.bytes > maxBytes / 2) {
      [old, young, used] = [young, new Map(), 0];
    }
    young.set(key, entry);
    used += entry.bytes;
  }

  return {
    get(key: string): Value | undefined {
      const entry = young.get(key) ?? old.get(key);
      if (entry && !young.has(key)) keep(key, entry);
      return entry?.value;
    },
    set: (key, value, bytes) =>
      keep(key, { value, bytes: bytes + 2 * key.length + OVERHEAD }),
  };
}
