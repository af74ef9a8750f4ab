/** One new row in the table of spellings must be enough for every command. */

import { assertEquals } from "@std/assert";
import { problemsOf } from "../../src/check/problems.ts";
import { DISK } from "../../src/disk/files.ts";
import { createGit } from "../../src/disk/git.ts";
import { fromSystem } from "../../src/disk/paths.ts";
import {
  respelled,
  SPELLINGS,
} from "../../src/workspace/addresses/spellings.ts";
import { createWorkspace } from "../../src/workspace/workspace.ts";
import { testNeeding } from "../support/capabilities.ts";
import { cli } from "../support/command.ts";
import { configWith, tempFolder } from "../support/folder.ts";
import { tempRepository } from "../support/git.ts";
import { assertMove } from "../support/moves.ts";

const SITE = {
  "deno.json": configWith({ site: { root: "site" }, check: { lenient: true } }),
};

/** Until the test ends, "a.page.md" is also at "a". */
function withRow() {
  SPELLINGS.push(
    respelled("a test's", (plain) => plain.replace(/\.page$/, "")),
  );
  return { [Symbol.dispose]: () => void SPELLINGS.pop() };
}

Deno.test("check accepts the new spelling", async () => {
  using folder = tempFolder({
    ...SITE,
    "site/a.md": "[b](/b)",
    "site/b.page.md": "x",
  });
  const code = async () =>
    (await cli("-R", folder.root, "check", "--strict")).code;
  assertEquals(await code(), 1);
  using _ = withRow();
  assertEquals(await code(), 0);
});

Deno.test("move writes the new spelling", async () => {
  using _ = withRow();
  await assertMove(["site/b.page.md", "site/x/c.page.md"], {
    ...SITE,
    "site/a.md": "[b](/‹b›x/c›)",
    "site/‹b›x/c›.page.md": "x",
  });
});

testNeeding(
  "git",
  "a fix follows git's rename in the new spelling",
  async () => {
    using _ = withRow();
    using repo = await tempRepository({
      ...SITE,
      "site/a.md": "[b](/setup)",
      "site/setup.page.md": "x",
    });
    await repo.move("site/setup.page.md", "site/guide/install.page.md");
    const top = fromSystem(repo.root);
    await using git = createGit();
    const workspace = createWorkspace({
      files: DISK,
      defaultRoot: () => top,
      git,
    });
    const [problem] = await problemsOf(workspace, `${top}/site/a.md`);
    assertEquals(
      problem!.fixes.map(({ isSafe, edits }) => [isSafe, edits[0]!.text]),
      [[true, "/guide/install"]],
    );
  },
);

Deno.test("init finds the root by the new spelling", async () => {
  using _ = withRow();
  using folder = tempFolder({
    "eleventy.config.js": "",
    "site/one.page.md": "[a](/one) [b](/two) [c](/three)",
    "site/two.page.md": "x",
    "site/three.page.md": "x",
  });
  await cli("-RW", folder.root, "init");
  const written = JSON.parse(Deno.readTextFileSync(folder.path("deno.json")));
  assertEquals(written["markdown-linkify"].site, { root: "site" });
});
