import { assert, assertEquals } from "@std/assert";
import { Ajv } from "npm:ajv@^8.17.1";
import schema from "../../schema.json" with { type: "json" };
import { CONFIG_SHAPE, parseConfig } from "../../src/config/settings.ts";
import { RULE_SHAPE } from "../../src/rules/compile_rule.ts";
import { PRESETS } from "../../src/rules/presets/presets.ts";

const isValid = new Ajv({ strict: false }).compile(schema);
const { config, rule, preset } = schema.definitions;
const keysOf = (object: object) => Object.keys(object).sort();

Deno.test("the schema has the keys that the checks have", () => {
  assertEquals(keysOf(config.properties), keysOf(CONFIG_SHAPE));

  assertEquals(keysOf(rule.properties), keysOf(RULE_SHAPE));
  assertEquals(
    preset.allOf.map(({ then }) => keysOf(then.properties)),
    Object.values(PRESETS).map(({ required, optional }) =>
      keysOf({ ...preset.properties, ...required, ...optional })
    ),
  );
});

const SOUND = {
  $schema: "schema.json",
  rules: [
    {
      prefix: "a",
      tail: "b",
      url: "/",
      text: "",
      title: "",
      attrs: { rel: "x" },
      name: "",
      matchCase: "all",
      boundary: true,
      examples: { a: null },
      paths: ["a"],
    },
    { tail: "c", ignore: true },
    {
      preset: "github",
      repository: "a/b",
      host: "a.example",
      kinds: ["urls"],
      paths: [["a"], ["b"]],
      attrs: {},
      matchCase: "none",
    },
    { preset: "gitlab", project: "a/b/c", kinds: ["epics"] },
    { preset: "jira", url: "https://a.example", projects: ["A"] },
    { preset: "wiki", url: "/w" },
  ],
  linkify: {
    fuzzyLink: true,
    fuzzyIP: true,
    fuzzyEmail: true,
    "---": true,
    tlds: ["a"],
    schemas: { "ftp:": null },
  },
  containers: { a: { title: "", details: true }, b: false },
  divs: { attributes: ["lang"] },
  site: {
    root: "docs",
    base: "/docs/",
    static: "static",
    title: "A",
    lang: "pt-BR",
    order: ["a"],
  },
  check: {
    ignore: ["a/**"],
    off: ["dead-link"],
    mounts: { "/blog/": "blog" },
    lenient: true,
  },
  headings: true,
  html: true,
  math: true,
  emoji: true,
  admonitions: true,
  typographer: true,
};
const VALUES = [
  undefined,
  null,
  true,
  1,
  "",
  "a b",
  "../a",
  "a/b",
  "wiki",
  "epics",
  "safe",
  [],
  [1],
  {},
  { onclick: "a" },
];

/** The value with one part replaced or left out, in every way. */
function* variantsOf(value: unknown): Generator<unknown> {
  yield* VALUES;
  for (
    const [key, part] of Object.entries(
      typeof value === "object" ? value ?? {} : {},
    )
  ) {
    for (const variant of variantsOf(part)) {
      yield Object.assign(structuredClone(value)!, { [key]: variant });
    }
  }
}

Deno.test("the schema admits just what loads", () => {
  for (const variant of [SOUND, ...variantsOf(SOUND)]) {
    const bare = JSON.parse(JSON.stringify(variant ?? null));
    for (const file of [bare, { "markdown-linkify": bare, tasks: 1 }]) {
      let cause = "";
      try {
        parseConfig(file);
      } catch (error) {
        cause = (error as Error).message;
      }
      // A schema cannot follow aliases.
      if (!cause.includes("alias")) {
        assertEquals(isValid(file), !cause, `${cause} ${JSON.stringify(file)}`);
      }
    }
  }
  assert(isValid(SOUND));
});
