/** Lines and columns of a text. */

export interface Place {
  /** Both count from 1. */
  line: number;
  column: number;
}

/** Where each line starts. */
export function lineStarts(text: string): number[] {
  const starts = [text[0] === "\ufeff" ? 1 : 0];
  // A lone CR ends a line too.
  const plain = text.includes("\r") ? text.replace(/\r(?!\n)/g, "\n") : text;
  for (let at = 0; (at = plain.indexOf("\n", at) + 1) > 0;) starts.push(at);
  return starts;
}

export function placeOf(starts: readonly number[], offset: number): Place {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: Math.max(0, offset - starts[low]!) + 1 };
}

/** The text with each stretch replaced. They are in order, and do not overlap. */
export function splice(
  text: string,
  edits: { from: number; to: number; source: string }[],
): string {
  let result = "";
  let position = 0;
  for (const { from, to, source } of edits) {
    result += text.slice(position, from) + source;
    position = to;
  }
  return result + text.slice(position);
}

/** For a problem of a whole file. */
export const START: Place = { line: 1, column: 1 };

/** For a part of a text that is to be kept: a slice would keep the whole text in memory. */
export function copyOf(text: string): string {
  return JSON.parse(JSON.stringify(text));
}
