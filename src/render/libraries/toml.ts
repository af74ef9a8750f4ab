import { parse } from "smol-toml";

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

/** Plain data, as from YAML: a date is the text that names it, and so is an integer that no number holds exactly. */
export function parseToml(text: string, asTyped = false): unknown {
  const data = parse(asTyped ? withQuotedNumbers(text) : text, {
    integersAsBigInt: "asNeeded",
  });
  return JSON.parse(
    JSON.stringify(
      data,
      (_key, value) => typeof value === "bigint" ? String(value) : value,
    ),
  );
}
