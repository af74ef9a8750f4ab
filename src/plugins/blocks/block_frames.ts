/** The blocks that are open during a parse, and which of them a line closes. */

import type { StateBlock } from "markdown-it";

/** A block that has been opened, and not yet closed. */
export interface Frame {
  marker: string;
  /** The length of the opening run of markers. */
  length: number;
  /** How many block quotes it stands in. */
  quotes: number;
}

export interface Closer {
  frame: Frame;
  line: number;
  markup: string;
}

export interface Nesting {
  frames: Frame[];
  /** Set while the parser unwinds to the block that a line closed. */
  closer: Closer | undefined;
  /** Levels that the host does not count just now. */
  hiddenLevels: number;
  /** The last result of `frameEnd` for each indent and quote depth. */
  ends: Map<string, number>;
}

const MIN_MARKERS = 3;

const nestings = new WeakMap<StateBlock, Nesting>();

export function nestingOf(state: StateBlock): Nesting {
  let nesting = nestings.get(state);
  if (!nesting) {
    nesting = {
      frames: [],
      closer: undefined,
      hiddenLevels: 0,
      ends: new Map(),
    };
    nestings.set(state, nesting);
  }
  return nesting;
}

/** The run of markers that starts a line, and the text after it. */
export function readMarker(
  state: StateBlock,
  line: number,
  marker: string,
): { markup: string; rest: string } | undefined {
  const start = state.bMarks[line]! + state.tShift[line]!;
  let end = start;
  while (state.src.startsWith(marker, end)) end += marker.length;
  if (end - start < MIN_MARKERS * marker.length) return undefined;
  return {
    markup: state.src.slice(start, end),
    rest: state.src.slice(end, state.eMarks[line]),
  };
}

/** The quote marks, bullets and indent before a line's content. */
function leadOf(state: StateBlock, line: number): string {
  return state.src.slice(
    line === 0 ? 0 : state.eMarks[line - 1]! + 1,
    state.bMarks[line]! + state.tShift[line]!,
  );
}

export function countQuotes(state: StateBlock, line: number): number {
  return leadOf(state, line).split(">").length - 1;
}

/**
 * The open block that this line closes, if any. A closing line reaches out of a
 * list item, but not out of a quote.
 */
export function findCloser(
  state: StateBlock,
  line: number,
  frames: readonly Frame[],
): Closer | undefined {
  let shorter: Closer | undefined;
  let quotes: number | undefined;
  let marker = "";
  let markup: string | undefined;
  for (let index = frames.length - 1; index >= 0; index--) {
    const frame = frames[index]!;
    if (frame.marker !== marker) {
      marker = frame.marker;
      const read = readMarker(state, line, marker);
      const isBare = read?.rest.trim() === "" &&
        /^[\s>]*$/.test(leadOf(state, line));
      markup = isBare ? read.markup : undefined;
    }
    if (markup === undefined) continue;
    if (frame.quotes !== (quotes ??= countQuotes(state, line))) break;
    if (frame.length === markup.length) return { frame, line, markup };
    if (frame.length < markup.length) shorter ??= { frame, line, markup };
  }
  return shorter;
}

/** Where a block ends at the latest: with the list item or quote around it. */
export function frameEnd(
  state: StateBlock,
  line: number,
  endLine: number,
  frame: Frame,
): number {
  if (state.blkIndent === 0 && frame.quotes === 0) return endLine;
  // Siblings share their end, and a search for each would be quadratic.
  const { ends } = nestingOf(state);
  const key = `${state.blkIndent} ${frame.quotes}`;
  let end = Math.max(line + 1, ends.get(key) ?? 0);
  while (
    end < endLine &&
    (state.isEmpty(end) || state.sCount[end]! >= state.blkIndent)
  ) end++;
  ends.set(key, end);
  return Math.min(end, endLine);
}
