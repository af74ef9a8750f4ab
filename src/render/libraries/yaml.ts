import { load } from "js-yaml";

export function parseYaml(text: string): unknown {
  return load(text);
}
