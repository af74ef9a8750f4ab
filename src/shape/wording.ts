/** The pieces of messages. */

/** A short form of any value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "a list";
  if (value instanceof RegExp) return "a regular expression";
  return typeof value === "object" && value ? "an object" : String(value);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** One line of plain text: a file name or a rule must not steer the terminal. */
export function plainLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

/** The known word that `word` misspells, shortens or lengthens, if any. */
export function nearMiss(
  word: string,
  known: readonly string[],
): string | undefined {
  const bare = (name: string): string =>
    name.slice(0, 60).toLowerCase().replace(/^-+/, "");
  const wanted = bare(word);
  const edits = known.map((name) => distance(wanted, bare(name)));
  const least = Math.min(...edits);
  if (least <= (wanted.length < 6 ? 1 : 2)) return known[edits.indexOf(least)];
  return known.find((name) =>
    (wanted.length > 2 && bare(name).startsWith(wanted)) ||
    (bare(name).length > 3 && wanted.startsWith(bare(name)))
  );
}

/** The end of a message about a word that is not among the known ones. */
export function suggest(word: string, known: readonly string[]): string {
  const near = nearMiss(word, known);
  return near ? `did you mean "${near}"?` : `known: ${known.join(", ")}`;
}

/** Edit distance, in which a swap of two neighbours is one edit. */
export function distance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const swapped = row > 0 && column > 0 &&
        from[row] === to[column - 1] && from[row - 1] === to[column];
      current.push(Math.min(
        current[column]! + 1,
        previous[column + 1]! + 1,
        previous[column]! + (from[row] === to[column] ? 0 : 1),
        swapped ? older[column - 1]! + 1 : Infinity,
      ));
    }
    [older, previous] = [previous, current];
  }
  return previous[to.length]!;
}
