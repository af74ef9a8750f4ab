/** Lines and columns of a text. */

export interface Place {
  /** Both count from 1. */
  line: number;
  column: number;
}

/** A stretch of a text. Its end is the place after its last character. */
export interface Span extends Place {
  endLine: number;
  endColumn: number;
}

/** A stretch of a text, as indexes in the string. */
export interface Range {
  start: number;
  end: number;
}

/** Puts `text` in place of a span. */
export interface Edit extends Span {
  text: string;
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

export function spanOf(starts: readonly number[], range: Range): Span {
  const { line, column } = placeOf(starts, range.start);
  const end = placeOf(starts, range.end);
  return { line, column, endLine: end.line, endColumn: end.column };
}

export function rangeOf(starts: readonly number[], span: Span): Range {
  return {
    start: starts[span.line - 1]! + span.column - 1,
    end: starts[span.endLine - 1]! + span.endColumn - 1,
  };
}

/** Negative if `left` comes first. */
export function comparePlaces(left: Place, right: Place): number {
  return left.line - right.line || left.column - right.column;
}

/** The text after these edits. They may come in any order, and must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const starts = lineStarts(text);
  return splice(
    text,
    edits.toSorted(comparePlaces).map((edit) => {
      const { start, end } = rangeOf(starts, edit);
      return { from: start, to: end, source: edit.text };
    }),
  );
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

/** The span for a problem of a whole file. */
export const START: Span = { line: 1, column: 1, endLine: 1, endColumn: 1 };

/** A copy of a string, for a part of a text that is to be kept. A slice would keep the whole text in memory. */
export function copyOf(text: string): string {
  return JSON.parse(JSON.stringify(text));
}
