/** The same folders through every host, with every spelling of their paths. */

import { assertEquals } from "@std/assert";
import MarkdownIt12 from "npm:markdown-it@12.3.2";
import { dirname, relative } from "node:path";
import { createSite } from "../../src/site/mod.ts";
import { problemsOf } from "../../src/check/problems.ts";
import { cli } from "../support/command.ts";
import { editorOn } from "../support/editor.ts";
import { configOf, configWith, type Files, until } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import { clientOf, previewOf } from "../support/site.ts";

interface Sample {
  files: Files;
  page: string;
  /** What a server may be given. */
  served: string[];
  /** The links that rules make. */
  links: string[];
  problems: string[];
  /** The file that each link of the page leads to, by its text. */
  targets: Record<string, string>;
}

const issues = (name: string) => ({
  prefix: "#",
  tail: "\\d+",
  url: `https://${name}.example/%TAIL%`,
});

const SAMPLES: Record<string, Sample> = {
  "a monorepo": {
    files: {
      "deno.json": configOf(issues("top")),
      "pkg/deno.json": configOf(issues("pkg"), { preset: "wiki" }),
      "pkg/notes/CHANGELOG.md":
        "#12 [[guide]] [a](guide/) [b](none.md) [c](#fnref1) [d](#fn2) [e][f][^n]\n\n[^n]: x",
      "pkg/notes/guide/README.md": "pkg/notes/guide/README.md",
      "pkg/notes/guide/index.md": "not this",
    },
    page: "pkg/notes/CHANGELOG.md",
    served: [".", "pkg", "pkg/notes"],
    links: ["https://pkg.example/12", "guide/README.md"],
    problems: [
      "dead-link 1:27",
      "dead-anchor 1:53",
      "undefined-reference 1:63",
    ],
    targets: {
      guide: "pkg/notes/guide/README.md",
      a: "pkg/notes/guide/README.md",
    },
  },
  "a site with a base": {
    files: {
      "deno.json": configWith({
        rules: [issues("a")],
        site: { root: "content", base: "/docs/", static: "static" },
      }),
      "content/sub/a.md":
        "#1 [a](/docs/sub/b#use) [b](/docs/none) [c](/pricing) ![d](/logo.png) ![e](/no.png) [f](../../NONE.md) [g](../../README.md#x)",
      "content/sub/b.md": "content/sub/b.md\n\n## Use",
      "content/docs/c.md": "x",
      "static/logo.png": "x",
      "README.md": "x",
    },
    page: "content/sub/a.md",
    served: [".", "content", "content/sub"],
    links: ["https://a.example/1"],
    problems: [
      "dead-link 1:25",
      "dead-picture 1:71",
      "dead-link 1:85",
      "dead-anchor 1:104",
    ],
    targets: { a: "content/sub/b.md" },
  },
  "a vault": {
    files: {
      "deno.json": configWith({
        rules: [{ preset: "wiki" }],
        site: { root: "." },
      }),
      "docs/a.md":
        "[[Setup]] [[Zed]] [[B#^b1]] [[C# notes]] [[B#^no]] [x](/other/Setup.md)\n\n::: tip",
      "other/Setup.md": "other/Setup.md",
      "other/B.md": "---\naliases: [Zed]\n---\nother/B.md ^b1",
      "other/C# notes.md": "other/C\\# notes.md",
    },
    page: "docs/a.md",
    served: ["."],
    links: [
      "../other/Setup.md",
      "../other/B.md",
      "../other/B.md#%5Eb1",
      "../other/C%23%20notes.md",
      "../other/B.md#%5Eno",
    ],
    problems: ["dead-anchor 1:42", "unclosed-block 3:1"],
    targets: {
      Setup: "other/Setup.md",
      Zed: "other/B.md",
      x: "other/Setup.md",
    },
  },
};

const placed = (problems: { code: string; line: number; column: number }[]) =>
  problems.map(({ code, line, column }) => `${code} ${line}:${column}`);

for (
  const [name, { files, page, served, links, problems, targets }] of Object
    .entries(SAMPLES)
) {
  Deno.test(`every host gives the same answers in ${name}`, async (test) => {
    await using first = await previewOf(files, { dir: "." });
    const { root, path } = first.folder;
    const own = dirname(page);
    const spellings = [
      [root],
      [root, own],
      [root, page],
      [root, `./${own}/`, path(page)],
      [path(own), "."],
      [path(own), root],
    ];
    const messages: string[] = [];

    await test.step("the commands", async () => {
      for (const [cwd, ...paths] of spellings as [string, ...string[]][]) {
        const ask = async (command: string) =>
          JSON.parse((await cli("-R", cwd, command, "--json", ...paths)).out)
            .filter(({ file }: { file: string }) =>
              file === relative(cwd, path(page))
            );
        const [found, listed] = await Promise.all([ask("check"), ask("links")]);
        assertEquals(
          [
            placed(found),
            listed.map(({ url }: { url: string }) => url),
          ],
          [problems, links],
          `${cwd} ${paths}`,
        );
        if (messages.length === 0) {
          messages.push(...found.map(({ message }: Error) => message));
        }
        assertEquals(found.map(({ message }: Error) => message), messages);

        assertEquals(
          (await cli("-RW", cwd, "expand", "--write", ...paths)).code,
          0,
        );
        const written = Deno.readTextFileSync(path(page));
        assertEquals(links.filter((url) => !written.includes(`](${url})`)), []);
        first.folder.write(page, files[page]!);
      }
    });

    await test.step("the editor", async () => {
      const editor = editorOn(root);
      assertEquals(
        (await editor.links(path(page))).map(({ tooltip }) => tooltip),
        links,
      );
      const { workspace, file } = editor.pageOf(path(page));
      assertEquals(
        (await problemsOf(workspace, file)).map(({ message }) => message),
        messages,
      );
      const { render } = await editor.preview(path(page));
      await until(() =>
        linksOf(render()).slice(0, links.length).map(([, url]) => url)
          .join() === links.join()
      );
    });

    for (const dir of served) {
      await test.step(`the preview and the site of ${dir}`, async () => {
        await using preview = await previewOf(files, { dir });
        const site = createSite({ dir: preview.folder.path(dir) });
        const inner = relative(dir, page);
        const { url } = (await site.pages()).find(({ path }) =>
          path === inner
        )!;
        const base = url.slice(0, 1 - inner.length + 2);
        for (const get of [preview.get, clientOf(site.fetch)]) {
          const found = linksOf(mainOf((await get(url)).text));
          assertEquals(
            found.slice(0, links.length).map(([, href]) => href),
            links,
          );
          for (const [text, file] of Object.entries(targets)) {
            const { pathname } = new URL(
              found.find(([own]) => own === text)![1]!,
              `http://a${url}`,
            );
            assertEquals(
              mainOf((await get(pathname)).text).includes(file),
              true,
              pathname,
            );
          }
        }
        const marks = JSON.parse(
          (await preview.get(`${base}__preview/problems?file=${inner}`)).text,
        );
        assertEquals(marks.map(({ message }: Error) => message), messages);
      });
    }
  });
}

Deno.test("in the editor's preview, a heading keeps the id of its text as typed", async () => {
  await using files = await previewOf({
    "deno.json": configOf({ preset: "github", repository: "acme/site" }),
    "a.md": "## See https://github.com/acme/site/issues/77\n\n::: tip\nx\n:::",
  });
  const { render } = await editorOn(files.folder.root).preview(
    files.folder.path("a.md"),
  );
  assertEquals(
    render(),
    '<h2 id="see-httpsgithubcomacmesiteissues77">See <a href="https://github.com/acme/site/issues/77">#77</a></h2>\n' +
      '<div class="tip">\n<p class="container-title">Tip</p>\n<p>x</p>\n</div>\n',
  );
});

Deno.test("with the editor's markdown-it 12, an escape keeps a match from being a link", async () => {
  await using files = await previewOf({
    "deno.json": configOf(issues("a")),
    "a.md": "\\#1 &#35;2 #3 ![\\*a](b.png)",
  });
  const { render } = await editorOn(files.folder.root, MarkdownIt12 as never)
    .preview(files.folder.path("a.md"));
  assertEquals(
    render(),
    '<p>#1 #2 <a href="https://a.example/3">#3</a> <img src="b.png" alt="*a"></p>\n',
  );
});

Deno.test("in the editor, a wiki link leads to the line of its heading", async () => {
  await using files = await previewOf({
    "deno.json": configOf({ preset: "wiki" }),
    "a.md": "[[b#Two]]",
    "b.md": "---\ntitle: B\n---\n## One\n\n## Two",
  });
  const [link] = await editorOn(files.folder.root).links(
    files.folder.path("a.md"),
  );
  assertEquals(link!.target!.fragment, "L6");
});

Deno.test("the editor lists each problem that its own check does not, and those of the configuration", async () => {
  await using files = await previewOf({
    "deno.json": configOf(issues("a"), { preset: "wiki" }, { prefix: "@" }),
    "a.md": "saved",
    "plan.md": "---\ndraft: true\n---",
  });
  const { root, path } = files.folder;
  const text =
    "---\norder: a\n---\n[#1](https://a.example/2) [plan](plan.md) [[None]] [own](none.md)\n\n::: tip";
  assertEquals(await editorOn(root).problems(path("a.md"), text), [
    ["deno.json", "config-warning", ""],
    ["a.md", "invalid-order", "order"],
    ["a.md", "wrong-reference", "[#1](https://a.example/2)"],
    ["a.md", "link-to-draft", "[plan](plan.md)"],
    ["a.md", "dead-link", "[[None]]"],
    ["a.md", "dead-link", "[own](none.md)"],
    ["a.md", "unclosed-block", "::: tip"],
  ]);
  const deadLinksWith = async (settings: object) =>
    (await editorOn(root).problems(path("a.md"), text, settings)).filter((
      [, code],
    ) => code === "dead-link").length;
  assertEquals(await deadLinksWith({ enabled: true }), 1);
  assertEquals(
    await deadLinksWith({ enabled: true, "fileLinks.enabled": "ignore" }),
    2,
  );
});

Deno.test("a rule in the editor's settings silences no failed example", async () => {
  await using files = await previewOf({
    "deno.json": configOf({ ...issues("a"), examples: { "#1": null } }),
    "a.md": "x",
  });
  const { root, path } = files.folder;
  const problems = await editorOn(root).problems(path("a.md"), "x", {
    "markdown-linkify.rules": [{ prefix: "go/" }],
  });
  assertEquals(problems.map(([, code]) => code), ["failed-example"]);
});
