/** The job file: one that a clone has brought, and a move's own after an interruption. */

import { fileURLToPath } from "node:url";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { testNeeding } from "../support/capabilities.ts";
import { cli, cliArguments, run } from "../support/command.ts";
import { configWith, tempFolder } from "../support/folder.ts";
import { type Texts, textsIn, version } from "../support/moves.ts";
import { fc } from "../support/property.ts";

const JOB = ".linkify-move.json";
const SMALL = { "‹a›b›.md": "x", "c.md": "[x](‹a›b›.md)" };

const baselineOf = (file: string, subject: string) =>
  `{\n  "version": 1,\n  "warnings": [\n    ${
    JSON.stringify({ file, code: "dead-anchor", subject, count: 1 })
  }\n  ]\n}\n`;

/** Most of these links are alive from both places, so nothing shows a second move of them. */
const DEEPER = ["move", "x/it's", "x/deep/y"];
const FILES: Texts = {
  "deno.json": configWith({ rules: [{ preset: "wiki" }] }),
  ".linkify-baseline.json": baselineOf(
    "x/‹it's›deep/y›/1.md",
    "‹›../›../README.md#no",
  ),
  "README.md": "[x](x/‹it's›deep/y›/2.md)",
  "x/README.md": "x",
  "x/‹it's›deep/y›/y/inner.md": "x",
  "x/‹it's›deep/y›/1.md": "[x](‹›../›../README.md#no)",
  "x/‹it's›deep/y›/2.md": "[x](‹›../›../README.md) [y](‹›../›../../README.md)",
  "x/‹it's›deep/y›/3.md": "[[‹›../›../README]]",
  "x/‹it's›deep/y›/4.mdx": 'import X from "‹›../›../README.md";',
  "x/‹it's›deep/y›/5.md": "[x](‹›../›../README.md)",
};

function disturbed(how: string, moment: number, cwd: string, args: string[]) {
  const script = new URL("../support/disturbed_cli.ts", import.meta.url);
  return run(Deno.execPath(), [
    ...cliArguments("-A").slice(0, -1),
    fileURLToPath(script),
    how,
    String(moment),
    ...args,
  ], cwd);
}

/** Killed with the baseline and two pages written, and the copy of a third beside it. */
async function halfMoved() {
  const folder = tempFolder(version(FILES, "$1"));
  await disturbed("SIGKILL", 15, folder.root, DEEPER);
  const texts = textsIn(folder.root);
  assert(Object.keys(texts).some((path) => path.endsWith(".tmp")));
  assertEquals(
    [texts["x/deep/y/1.md"], texts["x/deep/y/5.md"]],
    ["[x](../../README.md#no)", "[x](../README.md)"],
  );
  return folder;
}

Deno.test("a job file that a clone has brought is not obeyed", async () => {
  const others = { ".git/config": "keep", "d.md": "keep" };
  const planted = JSON.stringify({
    request: "a.md b.md",
    moves: [{ from: "d.md", to: "e.md" }],
    texts: [
      { file: ".git/config", before: "keep", after: "changed" },
      { file: "d.md", before: "keep" },
    ],
  });
  using folder = tempFolder({
    ...version(SMALL, "$1"),
    ...others,
    [JOB]: planted,
  });
  const { code, error } = await cli("-RW", folder.root, "move", "a.md", "b.md");
  assertEquals(code, 0);
  assertStringIncludes(error, `Removed ${JOB}, which no move in this folder`);
  assertEquals(textsIn(folder.root), { ...version(SMALL, "$2"), ...others });
});

testNeeding("symbolic links", "no job is written through a link", async () => {
  for (const link of [Deno.symlinkSync, Deno.linkSync]) {
    using outside = tempFolder({ "empty": "" });
    using folder = tempFolder(version(SMALL, "$1"));
    link(outside.path("empty"), folder.path(JOB));
    await cli("-RW", folder.root, "move", "a.md", "b.md");
    assertEquals(textsIn(folder.root), version(SMALL, "$2"));
    assertEquals(textsIn(outside.root), { "empty": "" });
  }
});

testNeeding(
  "signals",
  "a real job counts only where it was written",
  async () => {
    using folder = await halfMoved();
    const job = Deno.readTextFileSync(folder.path(JOB));
    assert(!job.includes("README"), job);
    using clone = tempFolder({ ...version(SMALL, "$1"), [JOB]: job });
    assert(!(await cli("-R", clone.root, "check")).error.includes("move"));
    await cli("-RW", clone.root, "move", "a.md", "b.md");
    assertEquals(textsIn(clone.root), version(SMALL, "$2"));
  },
);

testNeeding(
  "signals",
  "pages may be edited before a move is finished",
  async () => {
    using folder = await halfMoved();
    const wanted = version(FILES, "$2");
    for (
      const path of ["1.md", "2.md", "5.md"].map((one) => `x/deep/y/${one}`)
    ) {
      const added = "\n\nMore, and [a new link](../../README.md#top).";
      folder.write(path, Deno.readTextFileSync(folder.path(path)) + added);
      wanted[path] += added;
    }
    // This one is mended by hand.
    folder.write("x/deep/y/3.md", wanted["x/deep/y/3.md"]!);
    const { code, error } = await cli("-RW", folder.root, ...DEEPER);
    assertEquals(code, 0, error);
    assertEquals(textsIn(folder.root), wanted);
  },
);

testNeeding(
  "signals",
  "other commands mention an unfinished move, and another move waits for it",
  async () => {
    using folder = await halfMoved();
    const advice = `To finish it, run: linkify-rules move 'it'\\''s' deep/y\n`;
    for (const command of ["check", "links", "init"]) {
      const { error } = await cli("-R", folder.path("x"), command);
      assertStringIncludes(error, advice);
    }
    const other = await cli(
      "-RW",
      folder.path("x"),
      "move",
      "README.md",
      "a.md",
    );
    assertEquals(other.code, 1);
    assertStringIncludes(other.error, advice);
  },
);

testNeeding(
  "signals",
  "a change of letter case is finished, wherever it was killed",
  async () => {
    const files = { "‹a›A›.md": "x", "b.md": "[x](‹a›A›.md)" };
    using folder = tempFolder(version(files, "$1"));
    await disturbed("SIGKILL", 3, folder.root, ["move", "a.md", "A.md"]);
    assert("a.md.linkify-move" in textsIn(folder.root));
    await cli("-RW", folder.root, "move", "a.md", "A.md");
    assertEquals(textsIn(folder.root), version(files, "$2"));
  },
);

for (const how of ["SIGKILL", "SIGINT", "twice"]) {
  testNeeding(
    "signals",
    `a move ends with the bytes of an undisturbed one: ${how}, at any moment`,
    async () => {
      using calm = tempFolder(version(FILES, "$1"));
      const { error } = await disturbed(how, -1, calm.root, DEEPER);
      assertEquals(textsIn(calm.root), version(FILES, "$2"));
      const changes = Number(/\d+$/.exec(error.trim()));
      const count = Math.min(changes, Number(Deno.env.get("RUNS") ?? 7));
      const some = fc.shuffledSubarray([...Array(changes).keys()], {
        minLength: count,
        maxLength: count,
      });
      const [moments] = await fc.sample(some, { numRuns: 1 });
      for (const moment of moments!) {
        using folder = tempFolder(version(FILES, "$1"));
        const { code, error } = await disturbed(
          how,
          moment,
          folder.root,
          DEEPER,
        );
        if (how === "twice") {
          assertStringIncludes(error, "another move is running");
          assertEquals(code, 0);
        } else if (
          how === "SIGINT" && code !== 0 && JOB in textsIn(folder.root)
        ) {
          assertStringIncludes(
            error,
            `linkify-rules move 'x/it'\\''s' x/deep/y`,
          );
        }
        const again = await cli("-RW", folder.root, ...DEEPER);
        assertEquals(again.code, 0, again.error);
        assertEquals(
          textsIn(folder.root),
          version(FILES, "$2"),
          `at ${moment}`,
        );
      }
    },
  );
}
