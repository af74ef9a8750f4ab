/** Maps of lists. */

/** Adds an item to the list under a key, and starts that list if there is none. */
export function addTo<Key, Item>(
  lists: Map<Key, Item[]>,
  key: Key,
  item: Item,
): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}
