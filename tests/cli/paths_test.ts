/** Paths as people type them, which differ most between systems. */

import { assertEquals, assertStringIncludes } from "@std/assert";
import { testNeeding } from "../support/capabilities.ts";
import { cli, SERVE, spawnPreview } from "../support/command.ts";
import {
  configWith,
  native,
  tempFolder,
  TICKET,
  until,
} from "../support/folder.ts";

const PAGE = "My Docs/Guide é/Set up.md";
const FILES = {
  "deno.json": configWith({ rules: [TICKET], site: { root: "My Docs" } }),
  [PAGE]: "OPS-1 [a](/guide%20é/Set%20up.md) [b](</Guide é/Set up.md>)",
};

/** Each spelling must give the same page, under the name that it has on disk. */
async function assertSameFolder(spellingsOf: (root: string) => string[]) {
  using folder = tempFolder(FILES);
  for (const path of spellingsOf(folder.root)) {
    const { out, error } = await cli(
      "-R",
      folder.root,
      "check",
      "--json",
      path,
    );
    const problems: Record<string, string>[] = JSON.parse(out || "[]");
    assertEquals(
      problems.map(({ file, column, code }) => [file, column, code]),
      [[native(PAGE), 7, "dead-link"]] as unknown,
      `${path} ${error}`,
    );
    assertEquals(
      (await cli("-RW", folder.root, "expand", "--write", path)).out,
      `${native(PAGE)}\n`,
    );
    assertStringIncludes(Deno.readTextFileSync(folder.path(PAGE)), "[OPS-1](");
    folder.write(PAGE, FILES[PAGE]!);
  }
}

Deno.test("a path may have spaces, either slash, and be whole", () =>
  assertSameFolder((
    root,
  ) => [
    "My Docs/",
    native("./My Docs/../My Docs"),
    native(`${root}/${PAGE}`),
  ]));

testNeeding(
  "names in any letter case",
  "a path may have another letter case, though a link may not",
  () =>
    assertSameFolder((
      root,
    ) => ["my docs", native(`${root}/${PAGE}`).toUpperCase()]),
);

testNeeding(
  "drive letters",
  "a path may have its drive in lower case, or none",
  () =>
    assertSameFolder((root) => [
      `${root[0]!.toLowerCase()}${root.slice(1)}/My Docs`,
      `${root.slice(2)}\\My Docs`,
      `${root.slice(0, 2)}My Docs`,
    ]),
);

Deno.test("the preview tells an open page of a save", async () => {
  using folder = tempFolder(FILES);
  await using preview = await spawnPreview(Deno.execPath(), [
    ...SERVE,
    "My Docs",
    "--port=0",
  ], folder.root);
  const socket = new WebSocket(
    `${preview.url.replace("http", "ws")}__preview/socket`,
  );
  const told: string[] = [];
  socket.onmessage = ({ data }) => told.push(...JSON.parse(data).paths ?? []);
  await until(() => {
    folder.write(PAGE, "Saved");
    return told.includes("Guide é/Set up.md");
  });
  assertStringIncludes(
    await (await fetch(`${preview.url}Guide é/Set up`)).text(),
    "Saved",
  );
  socket.close();
  await new Promise((resolve) => socket.onclose = resolve);
});
