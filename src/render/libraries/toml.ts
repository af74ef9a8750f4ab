import { parse } from "smol-toml";

/** Plain data, as from YAML: a date is the text that names it. */
export function parseToml(text: string): unknown {
  return JSON.parse(JSON.stringify(parse(text)));
}
