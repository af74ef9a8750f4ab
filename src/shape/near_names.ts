/**
 * Finds the names that someone may have meant by a mistyped one. Each look-up
 * takes about the same time, however many names there are.
 */

import { nearest } from "./edit_distance.ts";
import { addTo } from "./lists.ts";

export type NearNames = (typed: string) => string[];

/** A longer name is compared by its letters alone. */
const LONGEST = 80;

/** The letters and digits, whatever their case and Unicode form. */
export function lettersOf(name: string): string {
  return name.normalize("NFKC").toLowerCase().replace(
    /[^\p{L}\p{N}\p{M}]/gu,
    "",
  );
}

/**
 * How many edits a name may be away. A short one gets none, since it is easily
 * near another by chance.
 */
function allowedEdits({ length }: string): number {
  return length < 5 || length > LONGEST ? 0 : length < 12 ? 1 : 2;
}

/**
 * The keys under which a name is indexed. Two names that are an edit apart
 * share one, and names with other numbers share none.
 */
function keysOf(name: string): string[] {
  const numbers = name.match(/\d+/g)?.join(".") ?? "";
  const letters = lettersOf(name).replace(/\d/g, "");
  const shortened = Array.from(
    { length: letters.length > LONGEST ? 0 : letters.length },
    (_, at) => letters.slice(0, at) + letters.slice(at + 1),
  );
  return [...new Set([letters, ...shortened])].map((key) =>
    `${numbers} ${key}`
  );
}

/** Gives a look-up of the names that are the fewest edits away from a typed one. */
export function indexNames(names: Iterable<string>): NearNames {
  const byKey = new Map<string, string[]>();
  for (const name of names) {
    for (const key of keysOf(name)) addTo(byKey, key, name);
  }
  return (typed) => {
    const wanted = lettersOf(typed);
    const rivals = new Set(
      keysOf(typed).flatMap((key) => byKey.get(key) ?? []),
    );
    const allowed = allowedEdits(wanted.replace(/\d/g, ""));
    return wanted === ""
      ? []
      : nearest(wanted, [...rivals], allowed, lettersOf);
  };
}
