export function readFixture(name: string) {
  return JSON.parse(
    Deno.readTextFileSync(new URL(`../fixtures/${name}`, import.meta.url)),
  );
}

export const RULE_SETS = readFixture("links.json").ruleSets;

/** A case gives its rules, or the name of a set. */
export function rulesOf({ rules }: { rules: unknown }) {
  return typeof rules === "string" ? RULE_SETS[rules] : rules;
}
