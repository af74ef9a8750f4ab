/** Reads a tag as JSX and Vue write it. Unlike HTML's, it may hold `{…}`, and in that anything. */

import type { Range } from "../../shape/places.ts";

export interface Tag {
  name: string;
  kind: "open" | "close" | "whole";
  hasExpression: boolean;
  /** The attributes that have a literal value, each with the range of that. */
  attributes: (Range & { name: string })[];
}

/**
 * A tag, and the index after it. If there is no tag, `end` says how far the
 * text was read in vain.
 */
export interface TagReading {
  tag?: Tag;
  end: number;
}

const LONGEST_EXPRESSION = 20_000;
const START = /<(\/?)([A-Za-z][\w.-]*)(?=[\s/>])/y;
const END = /\s*(\/?)>/y;
const QUOTED = `"([^"]*)"|'([^']*)'`;
const STRING_IN_BRACES = /\{\s*(?:"([^"\\]*)"|'([^'\\]*)')\s*\}/.source;
const BARE = /((?:[^\s"'<>{/]|\/(?!>))+)/.source;
const ATTRIBUTE = new RegExp(
  `\\s*([\\w:@.#-]+)(?:\\s*=\\s*(?:${QUOTED}|${STRING_IN_BRACES}|${BARE}|(?=\\{)))?`,
  "dy",
);
const EXPRESSION_START = /\s*\{/y;

function matchAt(
  form: RegExp,
  text: string,
  at: number,
): RegExpExecArray | null {
  form.lastIndex = at;
  return form.exec(text);
}

/** The index after the `}` for the `{` that stands before `from`, or else where the search has stopped. */
function endOfExpression(text: string, from: number): number {
  const limit = Math.min(text.length, from + LONGEST_EXPRESSION);
  let at = from;
  for (let depth = 1; depth > 0 && at < limit; at++) {
    if (text[at] === "{") depth++;
    else if (text[at] === "}") depth--;
  }
  return at;
}

export function readTag(text: string, start: number): TagReading {
  const [lead, slash, name] = matchAt(START, text, start) ?? [];
  if (!lead) return { end: start + 1 };
  const tag: Tag = {
    name: name!,
    kind: slash ? "close" : "open",
    hasExpression: false,
    attributes: [],
  };
  for (let at = start + lead.length;;) {
    const end = matchAt(END, text, at);
    if (end) {
      if (end[1]) tag.kind = "whole";
      return { tag, end: END.lastIndex };
    }
    if (matchAt(EXPRESSION_START, text, at)) {
      tag.hasExpression = true;
      at = endOfExpression(text, EXPRESSION_START.lastIndex);
      continue;
    }
    const attribute = matchAt(ATTRIBUTE, text, at);
    if (!attribute) return { end: at };
    at = ATTRIBUTE.lastIndex;
    const value = attribute.indices!.slice(2).find(Boolean);
    tag.hasExpression ||= (attribute[4] ?? attribute[5]) !== undefined;
    if (value) {
      tag.attributes.push({
        name: attribute[1]!,
        start: value[0],
        end: value[1],
      });
    }
  }
}
