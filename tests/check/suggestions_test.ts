import { assertEquals } from "@std/assert";
import { problemsOf } from "../../src/check/problems.ts";
import { applyEdits } from "../../src/shape/places.ts";
import { configOf, configWith } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";

/** The page `docs/a.md` after each fix of its first problem, with "!" before a safe one. */
async function fixed(text: string, files: Record<string, string>) {
  const { workspace } = memoryWorkspace({ ...files, "docs/a.md": text });
  const [problem] = await problemsOf(workspace, "/w/docs/a.md");
  return problem!.fixes.map(({ isSafe, edits }) =>
    (isSafe ? "!" : "") + applyEdits(text, edits)
  );
}

async function assertFixes(
  files: Record<string, string>,
  cases: Record<string, string[]>,
) {
  for (const [text, wanted] of Object.entries(cases)) {
    assertEquals(await fixed(text, files), wanted, text);
  }
}

Deno.test("a suggestion is never of another kind or number, nor a short name that is near", async () => {
  await assertFixes({
    "docs/D.md": "x",
    "docs/setup.py": "x",
    "docs/02.md": "x",
    "docs/step-two-2.md": "x",
    "docs/install.md": "## With git\n## Options",
    "docs/icons/logo.png": "x",
  }, {
    "[x](g)": [],
    "[x](setup.md)": [],
    "[x](01.md)": [],
    "[x](step-two-3.md)": [],
    "[x](/icons/)": [],
    "[x](install.md#with-pip)": [],
    "[x](./instal#options)": ["[x](./install#options)"],
    "[x](install.md#optoins)": ["[x](install.md#options)"],
    "![x](logo.svg)": [],
  });
});

Deno.test("a fix is safe if one file has the name and the anchor, and keeps the link's style", async () => {
  await assertFixes({
    "docs/new/Set up (é).md": "x",
    "docs/new/b.md": "## In & out",
    "docs/new/p.png": "x",
    "docs/new/part/index.md": "x",
    "docs/other/index.md": "x",
    "docs/Guide.md": "x",
    "docs/new/Guide.md": "x",
  }, {
    "[x](b.md)": ["![x](new/b.md)"],
    "[x](./b?q#in--out 'title')": ["![x](./new/b?q#in--out 'title')"],
    "[x](b.html)": ["[x](new/b.html)"],
    "[x](/old/b.md)": ["![x](/docs/new/b.md)"],
    "[x](b.md#in-out)": ["![x](new/b.md#in--out)"],
    "[x](b.md#none)": ["[x](new/b.md#none)"],
    "[x](new/b.md#In_Out)": ["![x](new/b.md#in--out)"],
    "[x](<Set up (é).md>)": ["![x](<new/Set up (é).md>)"],
    "[x](Set%20up%20%28%C3%A9%29.md)": ["![x](new/Set%20up%20%28%C3%A9%29.md)"],
    "[x](guide.md)": ["![x](Guide.md)"],
    "[x](part/index.md)": ["![x](new/part/index.md)"],
    "[x](part/)": ["[x](new/part/)"],
    "[x](./part/)": ["![x](./new/part/)"],
    "[x](gone/index.md)": [],
    "[x](old/Guide.md)": ["[x](Guide.md)", "[x](new/Guide.md)"],
    "[x](old/a.md)": ["[x](a.md)"],
    "<img alt='p.png' src='p&#46;png'>": ["!<img alt='p.png' src='new/p.png'>"],
    'a <img srcset="new/p.png, p.png 2x">': [
      '!a <img srcset="new/p.png, new/p.png 2x">',
    ],
    "> [x][y]\r\n>\r\n> [y]:\r\n> <b.md>": [
      "!> [x][y]\r\n>\r\n> [y]:\r\n> <new/b.md>",
    ],
    "| a \\| b | [x \\| y](b.md) |\n|-|-|": [
      "!| a \\| b | [x \\| y](new/b.md) |\n|-|-|",
    ],
    "[![b.md](new/p.png)](\n  b.md)": ["![![b.md](new/p.png)](\n  new/b.md)"],
  });
});

Deno.test("no fix is safe that may break a link for a generator, or that leads into a build", async () => {
  await assertFixes({
    "web/static/img/p.png": "x",
    ".git/HEAD": "x",
    ".gitignore": "/out/",
    "out/b.md": "x",
  }, {
    "![x](/img/p.png)": ["![x](/web/static/img/p.png)"],
    "[x](b.md)": [],
  });
  await assertFixes({
    "deno.json": configWith({ check: { lenient: true } }),
    "docs/new/b.md": "x",
  }, {
    "[x](b/)": ["[x](new/b/)"],
    "[x](b.md)": ["![x](new/b.md)"],
  });
  await assertFixes({
    "deno.json": configWith({ site: { root: "docs", base: "/d/" } }),
    "NOTES.md": "x",
    "docs/more/NOTES.md": "x",
    "docs/b.md": "x",
  }, {
    "[x](/b.md)": ["![x](/d/b.md)"],
    "[x](../old/../gone/../x/../docs/../docs/new/../NOTES.md)": [
      "[x](more/NOTES.md)",
      "[x](../NOTES.md)",
    ],
  });
});

Deno.test("a wiki link gets a name, and a wrong reference both of its fixes", async () => {
  await assertFixes({
    "deno.json": configOf({ preset: "wiki" }, {
      preset: "github",
      repository: "a/b",
    }),
    "new/Setup.md": "## Use",
  }, {
    "[[Setpu#Use|this]]": ["[[Setup#Use|this]]"],
    "[[old/Setup]]": ["![[new/Setup]]"],
    "[**#12**](https://github.com/c/d/pull/21/files)": [
      "[**#12**](https://github.com/c/d/pull/12/files)",
      "[**#21**](https://github.com/c/d/pull/21/files)",
    ],
  });
});

Deno.test("suggestions do not run out", async () => {
  const { problems } = memoryWorkspace({
    "setup.md": "x",
    "a.md": "[x](setpu.md)\n".repeat(300),
  });
  assertEquals(
    (await problems("a.md")).at(-1),
    'dead-link: dead link "setpu.md"; did you mean "setup.md"?',
  );
});
