/**
 * A user's program against commit b22d2ea, with the results that it gives
 * there. Add to it, but change a result only if that was wrong, and say so in
 * the commit. It imports only the entries, so that it runs on any release.
 */

import { assertEquals } from "@std/assert";
import { createRenderer } from "../../src/render/mod.ts";
import { loadRules } from "../../src/site/mod.ts";
import { cliArguments, spawnCli as cli } from "../support/command.ts";
import { native, tempFolder } from "../support/folder.ts";
import { linksOf } from "../support/html.ts";

const FILES = {
  "deno.jsonc": Deno.readTextFileSync(
    new URL("../fixtures/configuration_6.jsonc", import.meta.url),
  ),
  "team/links.json":
    '[{ "key_prefix": "OPS-", "url_template": "https://ops.example/<num>" }]',
  "CHANGELOG.md": "Fixed #12 and OPS-1.",
  "README.md": "[a](docs/a.md) <https://a.example/blob/main/docs/a.md>",
  "docs/a.md": "See #12 and OPS-2. [x](api.md#made-later) [y](gone.md)",
  "docs/api.md": "# API",
};
const MOVED = "[a](docs/x/b.md) <https://a.example/blob/main/docs/x/b.md>";

Deno.test("release 6: loadRules gives a list, with extends and paths", async () => {
  using folder = tempFolder(FILES);
  const rules = await loadRules(folder.path("deno.jsonc"));
  assertEquals(rules.length, 2);
  const { render } = createRenderer({ rules: [...rules] });
  const linksOn = (pagePath: string) =>
    linksOf(render("#12 OPS-3", { pagePath }).html).map(([, url]) => url);
  assertEquals(["CHANGELOG.md", "docs/a.md", "a.md"].map(linksOn), [
    ["https://a.example/issues/12"],
    ["https://ops.example/3"],
    [],
  ]);
});

Deno.test("release 6: links --context", async () => {
  using folder = tempFolder(FILES);
  const { out } = await cli("-R", folder.root, "links", "--json", "--context");
  assertEquals(
    JSON.parse(out).map(({ raw, context }: Record<string, string>) => [
      raw,
      context,
    ]),
    [["#12", "Fixed #12 and OPS-1."], ["OPS-2", "See #12 and OPS-2."]],
  );
});

Deno.test("release 6: move, its dry run, and the baseline", async () => {
  using folder = tempFolder(FILES);
  const run = (...args: string[]) => cli("-RW", folder.root, ...args);
  await run("check", "--write-baseline");
  const move = ["move", "docs/a.md", "docs/x/b.md"];
  const dry = await cli("-R", folder.root, ...move, "--dry-run");
  assertEquals(
    dry.out.split("\n").filter((line) => line.startsWith(native("docs/"))),
    [
      `${
        native("docs/a.md")
      }:1:24: "api.md#made-later" would be "../api.md#made-later"`,
    ],
  );
  for (const _twice of [1, 2]) {
    assertEquals((await run(...move)).code, 0);
    assertEquals(Deno.readTextFileSync(folder.path("README.md")), MOVED);
  }
  assertEquals((await run("check", "--strict", "--prune-baseline")).code, 0);
});

Deno.test("release 6: move takes git's list", async () => {
  using folder = tempFolder(FILES);
  const child = new Deno.Command(Deno.execPath(), {
    args: [...cliArguments("-RW"), "move", "-"],
    cwd: folder.root,
    stdin: "piped",
    stdout: "null",
    stderr: "null",
  }).spawn();
  await new Blob(["M\tREADME.md\nR100\tdocs/a.md\tdocs/x/b.md\n"]).stream()
    .pipeTo(child.stdin);
  assertEquals((await child.status).code, 0);
  assertEquals(Deno.readTextFileSync(folder.path("README.md")), MOVED);
});
