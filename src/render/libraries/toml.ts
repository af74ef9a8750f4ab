import { parse } from "smol-toml";

/** Plain data, as from YAML: a date is the text that names it, and so is an integer that no number holds exactly. */
export function parseToml(text: string): unknown {
  const data = parse(text, { integersAsBigInt: "asNeeded" });
  return JSON.parse(
    JSON.stringify(
      data,
      (_key, value) => typeof value === "bigint" ? String(value) : value,
    ),
  );
}
