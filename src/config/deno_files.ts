/** Where the configuration usually stands. */

export const DENO_FILES: readonly string[] = ["deno.json", "deno.jsonc"];

export const HOW_TO_ADD_A_RULE: string = "Add a rule to deno.json: " +
  '{ "markdown-linkify": { "rules": [{ "prefix": "go/", "url": "https://go.example.com/%TAIL%" }] } }';
