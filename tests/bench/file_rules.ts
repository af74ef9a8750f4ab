/** A rule with `file` beside the same rule with a `url`, with 5,000 records and a mention on each line. */

import MarkdownIt from "markdown-it";
import { linkifyRules } from "../../mod.ts";
import { cliArguments } from "../support/command.ts";
import { configOf, tempFolder } from "../support/folder.ts";
import { printComparisons } from "./measure.ts";

const RECORDS = 5000;
const WITH_FILE = { prefix: "ADR-", tail: "\\d+", file: "adr/%TAIL%-*.md" };
const WITH_URL = {
  prefix: "ADR-",
  tail: "\\d+",
  url: "https://adr.example/%TAIL%",
};

const files = Array.from(
  { length: RECORDS },
  (_, at) => `adr/${String(at + 1).padStart(4, "0")}-a-decision.md`,
);
const lineFor = (at: number) =>
  `- As we decided in ADR-${
    (at * 7) % RECORDS + 1
  }, the queue has *one* reader.\n`;
const text = files.map((_, at) => lineFor(at)).join("");

using folder = tempFolder({
  ...Object.fromEntries(
    files.map((path, at) => [path, `# A decision\n\n${lineFor(at)}`]),
  ),
  "notes.md": text,
  "file.json": configOf(WITH_FILE),
  "url.json": configOf(WITH_URL),
});
const command = (config: string, ...args: string[]) => () =>
  new Deno.Command(Deno.execPath(), {
    args: [...cliArguments("-R"), ...args, "--config", config],
    cwd: folder.root,
  }).outputSync();
function render(rule: typeof WITH_FILE | typeof WITH_URL) {
  const md = new MarkdownIt().use(linkifyRules, [rule]);
  return () => md.render(text, { files, pagePath: "notes.md" });
}

printComparisons([
  [
    "The plugin, on a page of 5,000 mentions",
    "With a url",
    40,
    render(WITH_FILE),
    render(WITH_URL),
  ],
  [
    "expand on that page",
    "With a url",
    7,
    command("file.json", "expand", "notes.md"),
    command("url.json", "expand", "notes.md"),
  ],
  [
    "check on that page and all records",
    "With a url",
    5,
    command("file.json", "check"),
    command("url.json", "check"),
  ],
]);
