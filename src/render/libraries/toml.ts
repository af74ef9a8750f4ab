import { parse as parseToml } from "smol-toml";
import type { StringValue } from "../libraries.ts";

const LONG_STRING = /"{3}(?:\\[^]|[^\\])*?"{3,5}|'{3}[^]*?'{3,5}/.source;
const STRING = /"(?:\\.|[^"\\\n])*"|'[^'\n]*'/.source;
const NUMBER_OR_DATE = /(?<![\w.:+-])[+-]?\d[\w.:+-]*(?: \d[\w.:+-]*)?/.source;
const END_OF_VALUE = /[ \t]*(?:[,\]}#\r\n]|$)/.source;
const PIECE = new RegExp(
  `${LONG_STRING}|${STRING}|#.*|(${NUMBER_OR_DATE})(?=${END_OF_VALUE})`,
  "g",
);

function withQuotedNumbers(text: string): string {
  return text.replace(PIECE, (piece, bare) => bare ? `"${bare}"` : piece);
}

/**
 * Parses TOML into plain data, as YAML gives. A date is the text that names it,
 * and so is an integer that no number holds exactly.
 */
export function parse(text: string, asTyped = false): unknown {
  const data = parseToml(asTyped ? withQuotedNumbers(text) : text, {
    integersAsBigInt: "asNeeded",
  });
  return JSON.parse(
    JSON.stringify(
      data,
      (_key, value) => typeof value === "bigint" ? String(value) : value,
    ),
  );
}

const NAME = `(?:[\\w-]+|${STRING})`;
const KEY = `${NAME}(?:[ \\t]*\\.[ \\t]*${NAME})*`;
/** A table's head, a key, a string, a brace, or a comment. */
const ITEM = new RegExp(
  `^[ \\t]*\\[\\[?[ \\t]*(${KEY})[ \\t]*\\]\\]?(?=[ \\t]*(?:#|$))|(${LONG_STRING})|(?<![\\w.-])(${KEY})[ \\t]*=|(${STRING})|[{}]|#.*`,
  "gm",
);

function namesIn(key: string): string[] {
  return key.match(new RegExp(NAME, "g"))!.map((name) =>
    name.replace(/^["']|["']$/g, "")
  );
}

/**
 * All the string values in a TOML text. The parser tells no places, so this
 * finds the strings, and has it read each.
 */
export function stringsIn(text: string): StringValue[] {
  const strings: StringValue[] = [];
  /** The keys of the table, and of each inline table that is open in it. */
  let tables: string[][] = [[]];
  let keys: string[] = [];
  for (
    const { 0: item, 1: head, 2: long, 3: key, 4: short, index } of text
      .matchAll(ITEM)
  ) {
    if (head) tables = [namesIn(head)];
    else if (key) keys = [...tables.at(-1)!, ...namesIn(key)];
    else if (item === "{") tables.push(keys);
    else if (item === "}" && tables.length > 1) keys = tables.pop()!;
    else if (long ?? short) {
      const quotes = long ? 3 : 1;
      const value = String(parseToml(`value = ${item}`).value);
      strings.push({
        keys,
        value,
        start: index + quotes,
        end: index + item.length - quotes,
      });
    }
  }
  return strings;
}
