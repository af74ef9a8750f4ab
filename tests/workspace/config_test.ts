import { assert, assertEquals, assertMatch } from "@std/assert";
import { formatProblem } from "../../src/config/problem.ts";
import { configAt } from "../../src/workspace/config/config.ts";
import { scopeAt } from "../../src/workspace/scope.ts";
import type { Workspace } from "../../src/workspace/workspace.ts";
import { configOf, configWith, TICKET } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";

const problemsAt = async (workspace: Workspace, folder: string) =>
  (await configAt(workspace, folder)).problems.map((one) =>
    `${formatProblem(one.file, one)} [${one.code}]`
  );

Deno.test("a page has the nearest configuration, unless one is given", async () => {
  const files = {
    "deno.json": configOf(TICKET),
    "a/deno.json": "{}",
    "a/b/deno.jsonc": configOf(),
    "own.json": '{ "rules": [] }',
  };
  const fileAt = async (folder: string, config?: string) =>
    (await configAt(memoryWorkspace(files, { config }).workspace, folder)).file;
  assertEquals(await fileAt("/w/a"), "/w/deno.json");
  assertEquals(await fileAt("/w/a/b/c"), "/w/a/b/deno.jsonc");
  assertEquals(await fileAt("/w/a/b/c", "/w/own.json"), "/w/own.json");
});

Deno.test("the last good configuration stays, and an unchanged one keeps its renderer", async () => {
  const { workspace, write } = memoryWorkspace({
    "deno.json": configOf(TICKET),
  });
  const { pipeline } = await scopeAt(workspace, "/w");
  write("a.md", "x");
  assert((await scopeAt(workspace, "/w")).pipeline === pipeline);
  write("deno.json", "{");
  const broken = await scopeAt(workspace, "/w");
  assert(broken.config.isBroken && broken.pipeline === pipeline);
  write("deno.json", undefined);
  assertEquals((await configAt(workspace, "/w")).settings.rules, []);
});

Deno.test("rules that only the editor applies get a warning", async () => {
  const { workspace, write } = memoryWorkspace({
    ".vscode/settings.json": `{\n"markdown-linkify.rules": [${
      JSON.stringify(TICKET)
    }] }`,
    "pkg/deno.json": configOf(),
  });
  assertEquals(await problemsAt(workspace, "/w"), []);
  assertEquals(await problemsAt(workspace, "/w/pkg"), [
    "/w/.vscode/settings.json:2:27: warning: only the editor applies these rules, since pkg/deno.json wins elsewhere; move them there [editor-only-rules]",
  ]);
  write("pkg/deno.json", configWith({ check: { off: ["editor-only-rules"] } }));
  assertEquals(await problemsAt(workspace, "/w/pkg"), []);
});

Deno.test("site.root holds the pages inside it, and must be a folder under the configuration's", async () => {
  const site = (root: string) => configWith({ site: { root, base: "d" } });
  const { workspace, write } = memoryWorkspace({
    "deno.json": site("./docs/"),
    "docs/a/b.md": "",
  });
  const mountAt = async (folder: string) => {
    const { root, base } = await scopeAt(workspace, folder);
    return [root, base];
  };
  assertEquals([await mountAt("/w/docs/a"), await mountAt("/w")], [[
    "/w/docs",
    "/d/",
  ], ["/w", "/"]]);
  for (const root of ["none", "docs/a/b.md", "../w", "/w/docs"]) {
    write("deno.json", site(root));
    assert((await configAt(workspace, "/w")).isBroken, root);
    assertMatch(
      (await problemsAt(workspace, "/w")).join(),
      /^\/w\/deno\.json:4:7: .*"site\.root".*\[config-error\]$/,
    );
  }
});
