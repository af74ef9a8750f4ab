/**
 * A user's program against commit 0629a52, with the results that it gives
 * there. Add to it, but change a result only if that was wrong, and say so in
 * the commit. It imports only the entries, so that it runs on any release.
 */

import { assertEquals } from "@std/assert";
import { createRenderer } from "../../src/render/mod.ts";
import { spawnCli as cli } from "../support/command.ts";
import { tempFolder } from "../support/folder.ts";
import { linksOf } from "../support/html.ts";

const FILES = {
  "deno.jsonc": Deno.readTextFileSync(
    new URL("../fixtures/configuration_5.jsonc", import.meta.url),
  ),
  "blog/2020-01-02-hello.md": "# Hello",
  "docs/adr/0007-queues.md": "# Queues",
  "docs/guide/setup.md": "# Set up",
  "docs/a.md": "ADR-7 adr 8 [a](/blog/hello) [b](setup.md#set-up) [c](gone.md)",
};

Deno.test("release 5: a rule with file, in a renderer of one's own", () => {
  const { render } = createRenderer({
    rules: [{ prefix: "ADR-", tail: "\\d+", file: "adr/%TAIL%-*.md" }],
  });
  const { html } = render("ADR-7 ADR-8", {
    files: ["adr/0007-a.md"],
    pagePath: "docs/a.md",
  });
  assertEquals(linksOf(html), [["ADR-7", "../adr/0007-a.md"]]);
});

Deno.test("release 5: fixes in check --json, check --fix and the baseline", async () => {
  using folder = tempFolder(FILES);
  const run = (...args: string[]) => cli("-RW", folder.root, ...args);
  const [moved, gone] = JSON.parse((await run("check", "--json")).out);
  assertEquals([moved.fixes, gone.fixes], [[{
    title: 'Link to "guide/setup.md#set-up"',
    safe: true,
    edits: [{
      line: 1,
      column: 34,
      endLine: 1,
      endColumn: 49,
      text: "guide/setup.md#set-up",
    }],
  }], []]);
  await run("check", "--fix", "--write-baseline");
  assertEquals(
    (await run("expand", "docs/a.md")).out,
    "[ADR-7](adr/0007-queues.md) [adr 8](https://adr.example/8) [a](/blog/hello) [b](guide/setup.md#set-up) [c](gone.md)",
  );
  assertEquals((await run("check", "--strict")).code, 0);
  assertEquals((await run("check", "--strict", "--no-baseline")).code, 1);
});
