/** A tail that a rule gives as a regular expression. */

import { isBoundaryAfter, wordCharacterPattern } from "./characters.ts";
import { dropAnchors, requiredRun, requiredSigns } from "./regex_source.ts";
import { type Tail, TAIL_WINDOW, type TailMatch } from "./tail.ts";

export interface TailOptions {
  ignoreCase: boolean;
  boundary: boolean;
  /** The rule has no prefix, so the tail sees the text before it. */
  standsAlone: boolean;
}

/** How far a lookbehind sees. */
const CONTEXT = 256;

/** Compiles a rule's `tail`. Throws a `SyntaxError` if the expression does not parse. */
export function compileTail(tail: string | RegExp, options: TailOptions): Tail {
  // Parsed alone first: "a)(b" would be valid inside a group of ours.
  const pattern = parse(tail, options.ignoreCase);
  const { flags } = pattern;
  // Without context the window starts at the tail, where "^" holds as it is.
  const needsContext = options.standsAlone || /\(\?<[=!]/.test(pattern.source);
  const source = `(?:${
    needsContext ? dropAnchors(pattern.source) : pattern.source
  })`;
  const signs = options.standsAlone ? requiredSigns(pattern) : [];
  const needed = options.standsAlone ? requiredRun(pattern) : undefined;
  let plain: RegExp | undefined;
  let bounded: RegExp | undefined;
  let search: RegExp | undefined;

  function read(
    line: string,
    start: number,
    limit: number,
    floor: number,
  ): TailMatch | undefined {
    const from = needsContext ? Math.max(floor, start - CONTEXT) : start;
    const window = line.slice(from, limit);
    const offset = start - from;
    const match = run(
      plain ??= new RegExp(source, `${flags}y`),
      window,
      offset,
    );
    if (!match) return undefined;
    if (fits(match, window, offset)) return match;
    if (!options.boundary) return undefined;
    // The class of word characters is slow to compile, so it waits until a
    // match has to backtrack to a boundary.
    bounded ??= new RegExp(
      `${source}(?!${wordCharacterPattern(/[uv]/.test(flags))})`,
      `${flags}y`,
    );
    const other = run(bounded, window, offset);
    return other && fits(other, window, offset) ? other : undefined;
  }

  function fits(match: TailMatch, window: string, offset: number): boolean {
    return match[0] !== "" &&
      (!options.boundary || isBoundaryAfter(window, offset + match[0].length));
  }

  function seek(line: string, from: number): number {
    for (const sign of signs) {
      if (!line.includes(sign, from)) return line.length;
    }
    search ??= new RegExp(
      (options.boundary ? "(?<![A-Za-z0-9])" : "") + source,
      `${flags.replace("m", "")}gm`,
    );
    for (let start = from; start < line.length; start += TAIL_WINDOW) {
      const base = Math.max(0, start - CONTEXT);
      const window = line.slice(base, start + 2 * TAIL_WINDOW);
      search.lastIndex = start - base;
      const index = base + (search.exec(window)?.index ?? Infinity);
      // A Unicode regex steps back when it is started inside a surrogate pair.
      if (index < start + TAIL_WINDOW) return Math.max(index, start);
    }
    return line.length;
  }

  function mayMatch(text: string): boolean {
    return signs.every((sign) => text.includes(sign)) &&
      (needed?.test(text) ?? true);
  }

  function groups(): { count: number; names: string[] } {
    const empty = new RegExp(`|${source}`, flags).exec("")!;
    return { count: empty.length - 1, names: Object.keys(empty.groups ?? {}) };
  }

  return { read, seek, mayMatch, groups, pattern };
}

function run(
  regex: RegExp,
  window: string,
  offset: number,
): TailMatch | undefined {
  regex.lastIndex = offset;
  const match = regex.exec(window);
  return match?.index === offset ? match as unknown as TailMatch : undefined;
}

function parse(tail: string | RegExp, ignoreCase: boolean): RegExp {
  const source = typeof tail === "string" ? tail : tail.source;
  let flags = typeof tail === "string" ? "" : tail.flags.replace(/[dguy]/g, "");
  if (ignoreCase && !flags.includes("i")) flags += "i";
  try {
    return new RegExp(source, flags.includes("v") ? flags : `${flags}u`);
  } catch {
    try {
      return new RegExp(source, flags);
    } catch (error) {
      const cause = (error as Error).message.split(": ").at(-1);
      const remedy = source.includes("(?P")
        ? `; write ${
          source.replaceAll("(?P<", "(?<").replace(/\(\?P=(\w+)\)/g, "\\k<$1>")
        }, without Python's P`
        : "";
      throw new SyntaxError(
        `"tail" is not a regular expression: ${cause} in /${source}/${remedy}`,
      );
    }
  }
}
