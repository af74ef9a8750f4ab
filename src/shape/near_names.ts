/** Finds the names that a reader would take for a slip of the one that was typed. Each look-up takes about the same time, however many there are. */

import { nearest } from "./edit_distance.ts";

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

/** A short name that happens to be near is another name. */
function allowedEdits({ length }: string): number {
  return length < 5 || length > LONGEST ? 0 : length < 12 ? 1 : 2;
}

/** Two names that are an edit apart share one of these. Names with other numbers share none. */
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

/** The result gives those names that are the fewest edits away, or none. */
export function indexNames(names: Iterable<string>): NearNames {
  const byKey = new Map<string, string[]>();
  for (const name of names) {
    for (const key of keysOf(name)) {
      if (!byKey.has(key)) byKey.set(key, []);
      byKey.get(key)!.push(name);
    }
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
