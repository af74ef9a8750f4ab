/** Real git is the oracle. */

import { assert, assertEquals } from "@std/assert";
import { dirname } from "node:path";
import { DISK } from "../../src/disk/files.ts";
import { fileNamed } from "../../src/disk/paths.ts";
import { remotesOf } from "../../src/workspace/git/config.ts";
import { isSkippedByGit } from "../../src/workspace/git/ignored.ts";
import { createWorkspace } from "../../src/workspace/workspace.ts";
import { testNeeding } from "../support/capabilities.ts";
import { run } from "../support/command.ts";
import { type Files, tempFolder } from "../support/folder.ts";

function checkout(files: Files = {}) {
  const folder = tempFolder(files);
  const git = (cwd: string, ...args: string[]) =>
    run("git", args, folder.path(cwd), {
      HOME: folder.path("home"),
      XDG_CONFIG_HOME: "",
      GIT_CONFIG_NOSYSTEM: "1",
    });
  return {
    ...folder,
    file: (name: string) => fileNamed(folder.path(name)),
    git,
    open: () =>
      createWorkspace({
        files: DISK,
        defaultRoot: () => fileNamed(folder.root),
      }),
  };
}

for (
  const [version, ignoresCase, format] of [[2, false, "sha1"], [
    3,
    true,
    "sha256",
  ], [4, false, "sha1"]]
) {
  testNeeding(
    "git",
    `a page is skipped if git ignores it (index ${version}, ${format}, ignorecase ${ignoresCase})`,
    async () => {
      const tracked = [
        "build/kept.md",
        `build/${"long/".repeat(30)}kept.md`,
        "build/é.md",
      ];
      const pages = [
        ...tracked,
        ...[
          "a.md",
          "private/a.md",
          "build/a.md",
          "BUILD/b.md",
          "build/added.md",
          "x/build/a.md",
          "x/gen.md",
          "x/y/gen.md",
        ],
        ...[
          "x/keep.md",
          "keep.md",
          "[b]/c.md",
          "nested/build/a.md",
          "nested/own.md",
          "sp ace.md",
          "#c.md",
        ],
      ];
      using folder = checkout({
        ...Object.fromEntries(
          [...pages, "build/clone/a.md"].map((page) => [page, "x"]),
        ),
        ".gitignore":
          "\ufeffbuild/\r\nkeep.md\n!build/a.md\nsp ace.md  \n\\#c.md",
        "x/.gitignore": "/gen.md\n!keep.md",
        "[b]/.gitignore": "c.md",
        "nested/.gitignore": "own.md",
      });
      const { git, file } = folder;
      await git(".", "init", `--object-format=${format}`);
      for (const inner of ["nested", "build/clone"]) await git(inner, "init");
      folder.write(".git/info/exclude", "private/\n");
      await git(".", "config", "core.ignoreCase", String(ignoresCase));
      await git(".", "add", "-f", ...tracked);
      await git(".", "add", "-fN", "build/added.md");
      await git(".", "update-index", `--index-version=${version}`);
      const workspace = folder.open();
      for (const page of pages) {
        const { code } = await git(
          dirname(page),
          "check-ignore",
          "-q",
          folder.path(page),
        );
        assert(code < 2);
        assertEquals(
          await isSkippedByGit(workspace, file("."), file(page)),
          code === 0,
          page,
        );
      }
      // A clone in an ignored folder is passed over from outside only.
      assertEquals(
        await isSkippedByGit(workspace, file("."), file("build/clone/a.md")),
        true,
      );
      assertEquals(
        await isSkippedByGit(
          workspace,
          file("build/clone"),
          file("build/clone/a.md"),
        ),
        false,
      );
    },
  );
}

testNeeding("git", "the remote is the one that git would use", async () => {
  using folder = checkout({
    "home/.gitconfig":
      '[url "git@github.com:"]\n  insteadOf = hub:\n[include]\n  path = ~/more',
    "home/more": '[url "https://gitlab.com/"] InsteadOf = lab:',
    "work/a": "",
  });
  await folder.git("work", "init");
  const configs = [
    '[remote "origin"]\n\tURL = git+ssh://git@github.com/a/b.git ; own',
    '[REMOTE "up"]\nurl=x\n[Remote "origin"] url = "https://github.com/a/b#c" # own\r\nurl = second',
    '[remote "origin"]\n# url = no\npushurl = no\nurl = hub:a/\\\nb',
    "[remote.origin]\nurl = lab:a/b",
    '[url "https://a.example/"]\ninsteadOf = g:\n[url "https://b.example/"]\ninsteadOf = g:a/\n[remote "origin"]\nurl = g:a/b',
  ];
  for (const config of configs) {
    folder.write("work/.git/config", config);
    const { out } = await folder.git("work", "remote", "get-url", "origin");
    assertEquals(
      (await remotesOf(
        folder.open(),
        folder.file("work"),
        folder.file("home"),
      ))[0]?.url,
      out.trim(),
      config,
    );
  }
});

testNeeding(
  "git",
  "a split index tracks what its two files say together",
  async () => {
    const pages = Array.from(
      { length: 200 },
      (_, at) => `build/${1000 + at}.md`,
    );
    using folder = checkout({
      ...Object.fromEntries(pages.map((page) => [page, "x"])),
      ".gitignore": "build/",
    });
    const git = (...args: string[]) =>
      folder.git(".", "-c", "splitIndex.maxPercentChange=100", ...args);
    await git("init");
    await git("add", "-f", ...pages.slice(0, 198));
    await git("update-index", "--split-index");
    await git("rm", "--cached", "-f", pages[3]!, ...pages.slice(60, 140));
    folder.write(pages[5]!, "changed");
    await git("add", "-f", pages[5]!, pages[198]!);
    assert(
      (await git("rev-parse", "--shared-index-path")).out.includes(
        "sharedindex",
      ),
    );
    const workspace = folder.open();
    const kept = [];
    for (const page of pages) {
      if (
        !await isSkippedByGit(workspace, folder.file("."), folder.file(page))
      ) kept.push(page);
    }
    assertEquals(kept, (await git("ls-files")).out.trim().split("\n"));
  },
);
