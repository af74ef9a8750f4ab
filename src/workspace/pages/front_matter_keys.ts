/** Where a key stands in a page's front matter. */

import { escapeRegExp } from "../../rules/characters.ts";
import type { Range } from "../../shape/places.ts";

/** The key at the start of a line, or in a `{ … }`, and so not within a value. Its name is the first group. */
function keyPattern(name: string, lead: string): RegExp {
  return new RegExp(
    `${lead}["']?(${escapeRegExp(name)})["']?[ \\t]*[:=]`,
    "dgm",
  );
}

function find(text: string, pattern: RegExp, from = 0): Range | undefined {
  pattern.lastIndex = from;
  const [start, end] = pattern.exec(text)?.indices?.[1] ?? [];
  return start === undefined ? undefined : { start, end: end! };
}

/**
 * Where a key stands. `text` is the front matter. Of "sidebar.order", it gives
 * the last name, unless the key is written with its dot.
 */
export function rangeOfKey(text: string, key: string): Range {
  const [outer = "", inner] = key.split(".");
  const atMargin = find(text, keyPattern(key, "^"));
  if (atMargin) return atMargin;
  // YAML's "sidebar:", or TOML's "[sidebar]".
  const holder = inner && text.search(new RegExp(`^[["']?${outer}\\b`, "m"));
  const nested = keyPattern(inner ?? key, "(?:^|[{,])[ \\t]*");
  return find(text, nested, Math.max(0, holder || 0)) ?? { start: 0, end: 0 };
}
