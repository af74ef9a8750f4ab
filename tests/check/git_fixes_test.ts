/** What `check --fix` makes of git's history, in real repositories. */

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { problemsOf } from "../../src/check/problems.ts";
import { DISK } from "../../src/disk/files.ts";
import { createGit } from "../../src/disk/git.ts";
import { fromSystem } from "../../src/disk/paths.ts";
import { createWorkspace } from "../../src/workspace/workspace.ts";
import { testNeeding } from "../support/capabilities.ts";
import { succeed } from "../support/clone.ts";
import { cli, cliArguments, run } from "../support/command.ts";
import { configWith, tempFolder } from "../support/folder.ts";
import { tempRepository } from "../support/git.ts";

/** For each of a page's problems, the URLs that are offered, with "!" before a safe one. */
async function fixesIn({ root }: { root: string }, page = "i.md") {
  const top = fromSystem(root);
  await using git = createGit();
  const workspace = createWorkspace({
    files: DISK,
    defaultRoot: () => top,
    git,
  });
  return (await problemsOf(workspace, `${top}/${page}`)).map(({ fixes }) =>
    fixes.map(({ isSafe, edits }) => (isSafe ? "!" : "") + edits[0]!.text)
      .join(" ")
  );
}

const linksTo = (...urls: string[]) =>
  urls.map((url) => `[x](${url})`).join("\n");
const test = (name: string, fn: () => Promise<void>) =>
  testNeeding("git", name, fn);

test("a chain of renames is followed, committed or staged, in each link's style", async () => {
  using repo = await tempRepository({
    "i.md": linksTo("setup.md#use", "./setup", "/setup.html", "setup.md#gone"),
    "setup.md": "## Use",
  });
  await repo.move("setup.md", "-a b/é*.md");
  await repo.commit();
  await repo.move("-a b/é*.md", "guide/install.md");
  assertEquals(await fixesIn(repo), [
    "!guide/install.md#use",
    "!./guide/install",
    "!/guide/install.html",
    "!guide/install.md#gone",
  ]);
});

test("a rename with an edit is followed, also from a merged branch", async () => {
  const text = "A line of the page.\n".repeat(20);
  using repo = await tempRepository({ "i.md": linksTo("a.md"), "a.md": text });
  await repo.git("checkout", "-qb", "side");
  await repo.move("a.md", "b.md");
  repo.write("b.md", `${text}More.`);
  await repo.commit();
  await repo.git("checkout", "-q", "main");
  await repo.git("merge", "-q", "--no-ff", "-m", "x", "side");
  assertEquals(await fixesIn(repo), ["!b.md"]);
});

test("a name that another file takes later does not divert the chain", async () => {
  using repo = await tempRepository({
    "i.md": linksTo("a.md"),
    "a.md": "first",
    "b.md": "second",
  });
  for (const [from, to] of [["b", "x"], ["a", "b"], ["b", "c"]]) {
    await repo.move(`${from}.md`, `${to}.md`);
    await repo.commit();
  }
  repo.write("b.md", "third");
  await repo.commit();
  assertEquals(await fixesIn(repo), ["!c.md"]);
});

test("the links of a renamed page are read from where it stood", async () => {
  using repo = await tempRepository({
    "en/a.md": linksTo("faq.md", "old.md", "img/", "never.md"),
    "en/faq.md": "English",
    "en/old.md": "old",
    "en/img/p.png": "x",
    "other/faq.md": "another",
  });
  await repo.move("en/a.md", "guide/b.md");
  await repo.commit();
  await repo.move("en/old.md", "en/new.md");
  assertEquals(await fixesIn(repo, "guide/b.md"), [
    "!../en/faq.md",
    "!../en/new.md",
    "!../en/img/",
    "",
  ]);
});

test("a link that may have meant either of two renamed files gets both offered", async () => {
  using repo = await tempRepository({
    "a.md": linksTo("b.md"),
    "b.md": "one",
    "x/b.md": "two",
  });
  await repo.move("a.md", "x/a.md");
  await repo.commit();
  await repo.move("x/b.md", "x/c.md");
  assertEquals(await fixesIn(repo, "x/a.md"), ["../b.md c.md"]);
});

test("a folder is followed, with or without a page", async () => {
  using repo = await tempRepository({
    "i.md": linksTo("guide/", "src"),
    "guide/README.md": "guide",
    "src/a.ts": "a",
    "src/b.ts": "b",
  });
  await repo.move("guide", "learn");
  await repo.move("src", "lib/core");
  assertEquals(await fixesIn(repo), ["!learn/", "!lib/core"]);
});

test("a folder of which only a few files live on has not moved", async () => {
  using repo = await tempRepository({
    "i.md": linksTo("old"),
    "old/a.ts": "a",
    "old/b.ts": "b",
    "old/c.ts": "c",
  });
  await repo.move("old/a.ts", "lib/a.ts");
  await repo.git("rm", "-r", "old");
  assertEquals(await fixesIn(repo), [""]);
});

test("a wiki name is followed", async () => {
  using repo = await tempRepository({
    "deno.json": configWith({ rules: [{ preset: "wiki" }] }),
    "i.md": "[[Old name]]",
    "notes/Old name.md": "x",
  });
  await repo.move("notes/Old name.md", "notes/Plan.md");
  assertEquals(await fixesIn(repo), ["!Plan"]);
});

test("git's word takes a link from one twin into another", async () => {
  using repo = await tempRepository({
    "en/i.md": linksTo("faq.md"),
    "en/faq.md": "faq",
    "ja/i.md": "x",
  });
  await repo.move("en/faq.md", "ja/faq.md");
  assertEquals(await fixesIn(repo, "en/i.md"), ["!../ja/faq.md"]);
});

test("the namesake of a deleted file is only offered", async () => {
  using repo = await tempRepository({
    "i.md": linksTo("a.md", "b.md", "c.md", "d.md"),
    ...Object.fromEntries(
      ["a", "b", "c", "x/a", "x/b", "x/c", "x/d"].map((
        one,
      ) => [`${one}.md`, one]),
    ),
  });
  await repo.git("rm", "a.md");
  await repo.commit();
  await repo.git("rm", "b.md");
  repo.remove("c.md");
  assertEquals(await fixesIn(repo), ["x/a.md", "x/b.md", "x/c.md", "!x/d.md"]);
});

test("identical files that were renamed together are only offered, unless their names tell", async () => {
  using repo = await tempRepository({
    "i.md": linksTo("a.md", "b.md", "en/p.png"),
    "a.md": "same",
    "b.md": "same",
    "en/p.png": "picture",
    "ja/p.png": "picture",
  });
  await repo.move("a.md", "z.md");
  await repo.move("b.md", "y.md");
  for (const name of ["en", "ja"]) await repo.move(name, `img/${name}`);
  assertEquals(await fixesIn(repo), [
    "y.md",
    "z.md",
    "!img/en/p.png",
  ]);
  await repo.commit();
  assertEquals(await fixesIn(repo), [
    "y.md",
    "z.md",
    "!img/en/p.png",
  ]);
});

test("a typed folder is dropped only where git cannot tell", async () => {
  using repo = await tempRepository({
    "i.md": linksTo("old/a.md", "old/b.md"),
    "new/a.md": "a",
    "old/b.md": "b",
  });
  repo.rename("old/b.md", "new/b.md");
  assertEquals(await fixesIn(repo), ["new/a.md", "!new/b.md"]);
  repo.write("more.md", "x");
  await repo.commit();
  using shallow = tempFolder();
  await succeed("git", [
    "clone",
    "-q",
    "--depth=1",
    "--no-local",
    repo.root,
    ".",
  ], shallow.root);
  assertEquals(await fixesIn(shallow), ["!new/a.md", "!new/b.md"]);
});

test("a link stays if the whole site has moved into a folder that nobody has named", async () => {
  using repo = await tempRepository({
    "i.md": "![x](/img/p.png)",
    "static/img/p.png": "x",
  });
  await repo.move("static", "web/static");
  assertEquals(await fixesIn(repo), ["/web/static/img/p.png"]);
});

test("where the text names one record and git another file, both are offered", async () => {
  using repo = await tempRepository({
    "deno.json": configWith({
      rules: [{ prefix: "ADR-", tail: "\\d+", file: "adr/%TAIL%-*.md" }],
    }),
    "i.md": "[ADR-7](old.md)",
    "old.md": "old",
    "adr/0007-queues.md": "queues",
  });
  await repo.move("old.md", "new.md");
  assertEquals(await fixesIn(repo), ["adr/0007-queues.md new.md"]);
});

testNeeding(
  ["git", "a POSIX shell"],
  "--fix starts git three times for any number of links, and nothing that the repository names",
  async () => {
    const names = [1, 2, 3, 4, 5, 6].map((number) => `page-${number}.md`);
    using repo = await tempRepository({
      "i.md": linksTo(...names.map((name) => `${name}#gone`)),
      ...Object.fromEntries(names.map((name) => [name, name])),
    });
    for (const name of names) {
      await repo.move(name, `new-${name}`);
      await repo.commit();
    }
    const real = await succeed("sh", ["-c", "command -v git"], repo.root);
    using bin = tempFolder();
    bin.write(
      "git",
      `#!/bin/sh\necho git >>"${
        bin.path("log")
      }"\nexec "${real.trim()}" "$@"\n`,
    );
    bin.write("planted", `#!/bin/sh\necho planted >>"${bin.path("log")}"\n`);
    for (const name of ["git", "planted"]) {
      Deno.chmodSync(bin.path(name), 0o755);
    }
    for (const key of ["core.fsmonitor", "diff.external", "core.pager"]) {
      await repo.git("config", key, bin.path("planted"));
    }
    const { error } = await run(
      Deno.execPath(),
      [
        ...cliArguments("-RW").toSpliced(2, 0, "--allow-run=git"),
        "check",
        "--fix",
      ],
      repo.root,
      { PATH: `${bin.root}:${Deno.env.get("PATH")}`, LD_LIBRARY_PATH: "" },
    );
    assertStringIncludes(error, "Fixed 6 URLs.");
    assertEquals(Deno.readTextFileSync(bin.path("log")), "git\ngit\ngit\n");
  },
);

Deno.test("without the permission, --fix says once that git may mend more", async () => {
  using folder = tempFolder({
    ".git/HEAD": "x",
    "i.md": linksTo("a.md", "b.md"),
  });
  const { error } = await cli("-RW", folder.root, "check", "--fix");
  assertEquals(error.match(/--allow-run=git/g)?.length, 1);
  assert(!(await cli("-R", folder.root, "check")).error.includes("git"));
});

test("if git fails, --fix names the cause and goes on", async () => {
  using folder = tempFolder({
    ".git/HEAD": "x",
    "i.md": linksTo("a.md", "b.md"),
    "x/a.md": "x",
  });
  const { code, error } = await run(
    Deno.execPath(),
    [...cliArguments("-A"), "check", "--fix"],
    folder.root,
    { LC_ALL: "C" },
  );
  assertEquals(code, 0);
  assertStringIncludes(error, "may mend more: not a git repository");
  assertStringIncludes(error, "Fixed 1 URL.");
});
