/** The text after a div's marker, read as attributes. */

import type { MarkdownIt } from "../host.ts";
import { isScriptUrl } from "../../rules/script_url.ts";

export type AllowAttribute = (name: string, value: string) => boolean;

const VALUE = /(?:"([^"]*)"|'([^']*)')(?=\s|$)|(\S*)/.source;
const PAIR_OR_WORD = new RegExp(`([^\\s=]*)=(?:${VALUE})|\\S+`, "g");
// These would end the name, and start another attribute or tag.
const WRITABLE_NAME = /^[^\p{Cc}"'<>/&]+$/u;
const HOLDS_PROSE = /^(?:title|id|class|aria-.*)$/i;

/** Whether an attribute is safe in a document from a stranger. */
export function isInertAttribute(name: string, value: string): boolean {
  return /^(?!on|style$)[a-z\d-]+$/i.test(name) &&
    isInertValue(name, value);
}

export function isInertValue(name: string, value: string): boolean {
  return HOLDS_PROSE.test(name) || !isScriptUrl(value);
}

/**
 * The default test for an attribute. With the host's `html` on it allows any,
 * and else only those that run nothing.
 */
export function allowByDefault(md: MarkdownIt): AllowAttribute {
  return (name, value) =>
    Boolean(md.options.html) || isInertAttribute(name, value);
}

/** Whether a text has nothing but `#id`, `.class`, `key=value` and these flags. */
export function isAttributeList(text: string, ...flags: string[]): boolean {
  const words = [...text.matchAll(PAIR_OR_WORD)];
  return words.length > 0 &&
    words.every(([word, name]) =>
      name === undefined
        ? /^[#.][^#.]/.test(word) || flags.includes(word)
        : /^\S+$/.test(name)
    );
}

/**
 * Reads the words after a marker as attributes. Pairs come first, then the id,
 * then the classes, as in markdown-it-div.
 */
export function parseAttributes(
  info: string,
  allow: AllowAttribute,
  ...flags: string[]
): [string, string][] {
  const attributes: [string, string][] = [];
  const classes: string[] = [];
  let id = "";
  for (const [word, name, ...values] of unwrap(info).matchAll(PAIR_OR_WORD)) {
    if (name !== undefined) {
      const value = values.join("");
      if (WRITABLE_NAME.test(name) && allow(name, value)) {
        attributes.push([name, value]);
      }
    } else if (flags.includes(word)) attributes.push([word, ""]);
    else if (word[0] === "#") id = word.slice(1);
    else if (word !== ".") classes.push(word.replace(/^\./, ""));
  }
  if (id) attributes.push(["id", id]);
  if (classes.length > 0) attributes.push(["class", classes.join(" ")]);
  return attributes;
}

/** Removes Pandoc's trailing colons and braces. */
export function unwrap(info: string): string {
  let end = info.length;
  while (info[end - 1] === ":") end--;
  // The colon in "title=Note:" is part of the value.
  const isFence = info.length - end >= 3 || /[\s}]/.test(info[end - 1] ?? " ");
  const text = (isFence ? info.slice(0, end) : info).trim();
  // The braces may follow a class: "card {#intro}".
  const brace = /^(?:[^\s={]+\s+)?\{/.exec(text)?.[0];
  return brace && text.endsWith("}")
    ? brace.slice(0, -1) + text.slice(brace.length, -1)
    : text;
}
