/** The pieces of messages. */

import { nearest } from "./edit_distance.ts";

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

/** A number with commas, such as "1,204". */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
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
  const [near] = nearest(wanted, known, wanted.length < 6 ? 1 : 2, bare);
  return near ??
    known.find((name) =>
      (wanted.length > 2 && bare(name).startsWith(wanted)) ||
      (bare(name).length > 3 && wanted.startsWith(bare(name)))
    );
}

/** The end of a message about a word that is not among the known ones. */
export function suggest(word: string, known: readonly string[]): string {
  const near = nearMiss(word, known);
  return near ? `did you mean "${near}"?` : `known: ${known.join(", ")}`;
}
