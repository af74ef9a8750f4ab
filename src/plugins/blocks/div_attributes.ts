/** The text after a div's marker, read as attributes. */

import { isScriptUrl } from "../../rules/script_url.ts";

const VALUE = /(?:"([^"]*)"|'([^']*)')(?=\s|$)|(\S*)/.source;
const PAIR_OR_WORD = new RegExp(`([^\\s=]*)=(?:${VALUE})|\\S+`, "g");
// These would end the name, and start another attribute or tag.
const WRITABLE_NAME = /^[^\p{Cc}"'<>/&]+$/u;
const HOLDS_PROSE = /^(?:title|id|class|aria-.*)$/i;

/** Whether an attribute is safe in a document from a stranger. */
export function isInertAttribute(name: string, value: string): boolean {
  return /^(?!on|style$)[a-z\d-]+$/i.test(name) &&
    (HOLDS_PROSE.test(name) || !isScriptUrl(value));
}

/** Pairs first, then the id, then the classes, as markdown-it-div has them. */
export function parseAttributes(
  info: string,
  allow: (name: string, value: string) => boolean,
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
    } else if (word[0] === "#") id = word.slice(1);
    else if (word !== ".") classes.push(word.replace(/^\./, ""));
  }
  if (id) attributes.push(["id", id]);
  if (classes.length > 0) attributes.push(["class", classes.join(" ")]);
  return attributes;
}

/** Removes Pandoc's trailing colons and braces. */
function unwrap(info: string): string {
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
