/** YAML between `---` lines, or TOML between `+++` lines, at the top of a document. */

import { isRecord } from "../shape/checks.ts";
import type { Budget } from "./budget.ts";
import type { Libraries } from "./libraries.ts";

/** A page, split into its front matter and its body. */
export interface SplitPage {
  data: Record<string, unknown>;
  /** The data for showing it, in which `1.10` is that text and not the number 1.1. */
  asTyped(): Record<string, unknown>;
  body: string;
  /** Front matter that does not parse or lost a key, so that the page can still show it. */
  unparsed?: string;
}

interface Format {
  opener: RegExp;
  closer: RegExp;
  /** A first key. A block that does not parse is still front matter if it starts so. */
  firstKey: RegExp;
  name: "yaml" | "toml";
}

const FORMATS: Format[] = [{
  opener: /^\ufeff?---[ \t]*(?:\r\n?|\n)/,
  closer: /^(?:---|\.\.\.)[ \t]*$/m,
  firstKey: /^(?:#.*\r?\n)*[ \t]*["']?[\p{L}\p{N}_$-]+["']?[ \t]*:/u,
  name: "yaml",
}, {
  opener: /^\ufeff?\+\+\+[ \t]*(?:\r\n?|\n)/,
  closer: /^\+\+\+[ \t]*$/m,
  firstKey: /^(?:#.*\r?\n)*[ \t]*["']?[\w.-]+["']?[ \t]*=/,
  name: "toml",
}];

/** The format that the first line of a document opens, if any. */
export function frontMatterFormat(markdown: string): Format | undefined {
  return FORMATS.find(({ opener }) => opener.test(markdown));
}

/** How deep a value may be. js-yaml has the same limit, but does not count aliases. */
const MAX_DEPTH = 100;
const NODE = 8;
/**
 * The share of the budget that front matter may take, so that the text below
 * still renders.
 */
const SHARE = 0.25;

interface Size {
  units: number;
  depth: number;
}

/** A value's size with its aliases written out, as `JSON.stringify` would. A cycle is infinite. */
function sizeOf(value: unknown, known: Map<unknown, Size>): Size {
  if (typeof value !== "object" || !value) {
    return { units: NODE + String(value).length, depth: 0 };
  }
  if (known.has(value)) return known.get(value)!;
  known.set(value, { units: Infinity, depth: Infinity });
  const size = { units: NODE, depth: 1 };
  for (const [key, part] of Object.entries(value)) {
    const { units, depth } = sizeOf(part, known);
    size.units += key.length + units;
    size.depth = Math.max(size.depth, depth + 1);
  }
  known.set(value, size);
  return size;
}

function typedAs(
  entries: [string, unknown][],
  parseAsTyped: () => unknown,
): Record<string, unknown> {
  let typed: Record<string, unknown> = {};
  try {
    typed = parseAsTyped() as typeof typed;
  } catch {
    // A tag such as "!!int" asks for a number.
  }
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key,
      value !== null && Object.hasOwn(typed, key) ? typed[key] : value,
    ]),
  );
}

export function splitFrontMatter(
  markdown: string,
  libraries: Libraries,
  budget: Budget,
): SplitPage {
  const empty = { data: {}, asTyped: () => ({}) };
  const none = { ...empty, body: markdown.replace(/^\ufeff/, "") };
  const format = frontMatterFormat(markdown);
  if (!format) return none;
  const rest = markdown.replace(format.opener, "");
  const closer = format.closer.exec(rest);
  if (!closer) return none;
  const typed = rest.slice(0, closer.index);
  const body = rest.slice(closer.index + closer[0].length);
  if (typed.trim() === "") return { ...empty, body };
  try {
    const { parse } = libraries[format.name]!;
    const data = parse(typed);
    // Anything else is Markdown between two horizontal rules.
    if (!isRecord(data)) return none;
    const sizes = new Map<unknown, Size>();
    const entries = Object.entries(data);
    const kept = entries.filter(([, value]) => {
      const { units, depth } = sizeOf(value, sizes);
      return depth <= MAX_DEPTH && budget.affords(units, SHARE);
    });
    const asTyped = (): SplitPage["data"] =>
      typedAs(kept, () => parse(typed, true));
    return kept.length === entries.length
      ? { data, asTyped, body }
      : { data: Object.fromEntries(kept), asTyped, body, unparsed: typed };
  } catch {
    return format.firstKey.test(typed)
      ? { ...empty, body, unparsed: typed }
      : none;
  }
}
