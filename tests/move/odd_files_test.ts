/** Moves among files that are ignored, linked, unreadable or oddly named. */

import { assertEquals, assertStringIncludes } from "@std/assert";
import { editsForMoves } from "../../src/assist/moving.ts";
import { FileError } from "../../src/workspace/files/files.ts";
import { createWorkspace } from "../../src/workspace/workspace.ts";
import { testNeeding } from "../support/capabilities.ts";
import { cli } from "../support/command.ts";
import { configWith, tempFolder } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";
import { assertMove, type Texts, version } from "../support/moves.ts";

Deno.test("a page that git ignores is mended if it moves with its folder", async () => {
  await assertMove(["d", "e/d"], {
    ".gitignore": "local.md",
    "README.md": "x",
    "local.md": "[x](d/a.md)",
    "‹›e/›d/a.md": "x",
    "‹›e/›d/local.md": "[x](‹›../›../README.md)",
  });
});

function moveBesideClosedFolder(ignored: string) {
  const { files } = memoryWorkspace({
    ".gitignore": ignored,
    "a.md": "x",
    "b.md": "[x](a.md)",
    "closed/c.md": "[x](../a.md)",
  });
  const list = (folder: string) =>
    folder === "/w/closed"
      ? Promise.reject(new FileError("denied", "permission denied"))
      : files.list(folder);
  return editsForMoves(
    createWorkspace({ files: { ...files, list }, defaultRoot: () => "/w" }),
    [{ from: "/w/a.md", to: "/w/z.md" }],
  );
}

Deno.test("a folder that cannot be read stops a move", async () => {
  const { edits, warning } = await moveBesideClosedFolder("other/");
  assertEquals(edits.size, 0);
  assertStringIncludes(warning!, "closed. That folder cannot be read");
});

Deno.test("a folder that cannot be read does not matter if git ignores it", async () => {
  const { edits } = await moveBesideClosedFolder("closed/");
  assertEquals([...edits.keys()], ["/w/b.md"]);
});

/** `links` has the target of each symbolic link. Only the given files are compared. */
async function assertMoveAmong(links: Texts, args: string[], files: Texts) {
  using folder = tempFolder(version(files, "$1"));
  for (const [path, target] of Object.entries(links)) {
    Deno.symlinkSync(target, folder.path(path));
  }
  const { code, error } = await cli("-RW", folder.root, "move", ...args);
  assertEquals(code, 0, error);
  for (const [path, text] of Object.entries(version(files, "$2"))) {
    assertEquals(Deno.readTextFileSync(folder.path(path)), text, path);
  }
}

testNeeding(
  "symbolic links",
  "links follow a symbolic link that moves",
  async () => {
    await assertMoveAmong({ "l.md": "real.md" }, ["l.md", "m.md"], {
      "real.md": "x",
      "i.md": "[x](‹l›m›.md) [y](real.md) [z](‹l›m›)",
    });
    await assertMoveAmong({ latest: "v2" }, ["latest", "stable"], {
      "v2/README.md": "x",
      "v2/a.md": "x",
      "i.md": "[x](‹latest›stable›/a.md) [y](‹latest›stable›/) [z](v2/a.md)",
    });
  },
);

testNeeding(
  "symbolic links",
  "a page that moves goes on naming a symbolic link",
  async () => {
    await assertMoveAmong({ "l.md": "real.md" }, ["i.md", "x/"], {
      "real.md": "x",
      "‹›x/›i.md": "[x](‹›../›l.md)",
    });
  },
);

testNeeding(
  "symbolic links",
  "a link follows a page that moves behind a linked folder",
  async () => {
    await assertMoveAmong({ latest: "v2" }, ["v2/a.md", "v2/b.md"], {
      "v2/‹a›b›.md": "x",
      "i.md": "[x](‹latest/a›v2/b›.md)",
    });
  },
);

testNeeding(
  "symbolic links",
  "a page is not changed by way of a symbolic link to it",
  async () => {
    await assertMoveAmong({ "x/l.md": "../real.md" }, ["x/b.md", "x/c.md"], {
      "real.md": "[x](b.md)",
      "b.md": "x",
      "x/‹b›c›.md": "x",
    });
  },
);

Deno.test("on a page that is not checked, a dead link stays, and one to a built file follows", async () => {
  await assertMove(["old/a.md", "old/deep/"], {
    "deno.json": configWith({ check: { ignore: ["old/**", "/api/"] } }),
    "old/‹›deep/›a.md": "[x](URL) [y](no.md) [z](‹›../›../api/x.md)",
  });
});

Deno.test("a link that starts in the pages that include its own stays", async () => {
  await assertMove(["_includes/a.md", "_includes/x/"], {
    "deno.json": configWith({ check: { lenient: true } }),
    "_includes/‹›x/›a.md": "[x](setup.md)",
  });
});

testNeeding(
  "names in either composition",
  "a typed accent finds the disk's, however that is composed",
  async () => {
    const [typed, saved] = ["caf\u00e9", "cafe\u0301"];
    await assertMove(["b.md", `${typed}/new/`], {
      [`${saved}/a.md`]: "[x](‹../›new/›b.md)",
      [`‹›${saved}/new/›b.md`]: "x",
    });
    await assertMove([`${typed}/a.md`, "."], { [`‹${saved}/››a.md`]: "x" });
    await assertMove([`${saved}.md`, `${typed}.md`], {
      [`‹${saved}›${typed}›.md`]: "x",
    });
  },
);

Deno.test("a quote in a new name is escaped in an import", async () => {
  await assertMove(["b.md", "it's.md"], {
    "a.mdx": "import B from './‹b›it\\'s›.md';",
    "‹b›it's›.md": "x",
  });
});

for (const [name, link] of [["README", "index"], ["_index", "index.html"]]) {
  Deno.test(`a link to "${link}" follows the folder's ${name}.md`, async () => {
    await assertMove([`x/${name}.md`, "y/"], {
      "a.md": `[x](‹x›y›/${link})`,
      "x/other.md": "x",
      [`‹x›y›/${name}.md`]: "x",
    });
  });
}
