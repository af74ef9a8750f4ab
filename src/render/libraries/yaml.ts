import { FAILSAFE_SCHEMA, load } from "js-yaml";

export function parseYaml(text: string, asTyped = false): unknown {
  return load(text, asTyped ? { schema: FAILSAFE_SCHEMA } : {});
}
