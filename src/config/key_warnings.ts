/** Keys of a JSON file that were meant for us, and do not reach us. */

import type { Node } from "jsonc-parser";
import { isWithin } from "../shape/edit_distance.ts";
import { describe } from "../shape/wording.ts";
import { CONFIG_KEY, isConfigKey } from "./settings.ts";

type Finding = [property: Node, message: string];

function keyOf(property: Node): string {
  return property.children![0]!.value;
}

function holdsRules(list: Node | undefined): boolean {
  return list?.type === "array" &&
    list.children!.some((rule) =>
      rule.type === "object" &&
      rule.children!.some((key) => /^(?:prefix|tail|preset)$/.test(keyOf(key)))
    );
}

/** The keys that look like ours but are not, in a file that is shared with other tools. */
export function strayKeys(tree: Node): Finding[] {
  if (tree.type !== "object") return [];
  return tree.children!.flatMap((property): Finding[] => {
    const key = keyOf(property);
    if (isConfigKey(key)) return [];
    const value = property.children![1];
    const name = key.split(".")[0]!.toLowerCase().replace(/[^a-z]/g, "");
    const inner = value?.type === "object" ? value.children! : [];
    const hasRules = holdsRules(value) ||
      inner.some((rules) =>
        keyOf(rules) === "rules" && holdsRules(rules.children![1])
      );
    const remedy = key === "rules" && hasRules
      ? `move it into "${CONFIG_KEY}": { … }`
      : isWithin(2, name, "markdownlinkify") ||
          (/linkify/i.test(key) && hasRules)
      ? `did you mean "${CONFIG_KEY}"?`
      : inner.some((nested) => isConfigKey(keyOf(nested)))
      ? `move the "${CONFIG_KEY}" in it to the top of the file`
      : undefined;
    return remedy
      ? [[property, `${describe(key)} is not read for rules; ${remedy}`]]
      : [];
  });
}

/**
 * The keys that stand twice in one object, where JSON keeps only the last.
 * `isOurs` picks among those at the top.
 */
export function repeatedKeys(
  node: Node,
  isOurs: (key: string) => boolean,
): Finding[] {
  if (node.type !== "object") {
    return (node.children ?? []).flatMap((child) =>
      repeatedKeys(child, isOurs)
    );
  }
  const own = node.children!.filter((property) => isOurs(keyOf(property)));
  const lasts = new Map(own.map((property) => [keyOf(property), property]));
  return own.flatMap((property): Finding[] =>
    lasts.get(keyOf(property)) === property
      ? repeatedKeys(property, () => true)
      : [[
        property,
        `${
          describe(keyOf(property))
        } stands again below, and only that counts; merge the two`,
      ]]
  );
}
