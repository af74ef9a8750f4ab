/** Follows docs/install.md, with its own commands. */

import { assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { deno, folderWithClone, succeed } from "../support/clone.ts";
import { spawnPreview } from "../support/command.ts";
import { configOf, TICKET } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import { codeIn } from "../support/manual.ts";

const PAGE = "docs/install.md";
// So that "deno" is the one that runs the tests.
const PATH = `PATH=${dirname(Deno.execPath())}${delimiter}${
  Deno.env.get("PATH")
}`;

/** Runs the page's first command that holds `words`. */
function follow(words: string, cwd: string, ...env: string[]) {
  const command = codeIn(PAGE, "sh").find((code) => code.includes(words))!;
  return succeed("env", [PATH, ...env, "sh", "-c", command], cwd);
}

async function linksAt(url: string) {
  return linksOf(mainOf(await (await fetch(url)).text()));
}

Deno.test("a Deno project links a clone, imports it and previews its docs", async () => {
  using folder = await folderWithClone();
  const project = folder.path("project");
  folder.write("project/deno.json", configOf({ prefix: "go/" }));
  folder.write("project/docs/README.md", "go/a OPS-1");
  folder.write("project/main.ts", codeIn("README.md", "ts")[0]!);
  await follow("deno link", project);
  if (existsSync(`${folder.clone}/.links`)) await follow(".links/*", project);
  assertEquals(
    linksOf(await deno(project, "run", "--check", "main.ts")).map(([text]) =>
      text
    ),
    ["OPS-41", "#12"],
  );
  await deno(project, "run", "-RW", "@x/linkify-rules/cli", "init");

  await using preview = await spawnPreview(
    Deno.execPath(),
    ["task", "-q", "serve", "docs/", "--port=0"],
    project,
  );
  assertEquals(await linksAt(preview.url), [["go/a", "http://go/a"]]);
  assertEquals(await folder.git("status", "--porcelain"), "");
});

Deno.test("the installed command works in any folder", async () => {
  using folder = await folderWithClone();
  await follow("install -g", folder.clone, `DENO_INSTALL_ROOT=${folder.root}`);
  folder.write("notes/deno.json", configOf(TICKET));
  folder.write("notes/README.md", "go/a OPS-1");
  await using preview = await spawnPreview(
    "env",
    [PATH, folder.path("bin/linkify-rules"), "serve", "--port=0"],
    folder.path("notes"),
  );
  assertEquals(await linksAt(preview.url), [["OPS-1", "https://a.example/1"]]);
  assertEquals(await folder.git("status", "--porcelain"), "");
});
