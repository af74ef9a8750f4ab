import { assertEquals } from "@std/assert";
import { cli } from "../support/command.ts";
import { type Files, tempFolder } from "../support/folder.ts";

const NAMES = [..."abcdefghijkl"];
const REMOTE = {
  ".git/config": '[remote "origin"]\n\turl = https://github.com/acme/app.git\n',
};
const pagesIn = (folder: string, text: (name: string) => string = () => "x") =>
  Object.fromEntries(
    NAMES.map((name) => [`${folder}/page-${name}.md`, text(name)]),
  );
const linksTo = (address: string, ending: string, names = NAMES) =>
  names.map((name) => `[x](${address}page-${name}${ending})`).join("\n");

async function initOf(files: Files) {
  using folder = tempFolder(files);
  await cli("-RW", folder.root, "init");
  const { check = {} } = JSON.parse(
    Deno.readTextFileSync(folder.path("deno.json")),
  )["markdown-linkify"];
  return { ...check, out: (await cli("-R", folder.root, "check")).out };
}

const FORGE = "https://github.com/acme/app/blob/main/";
const WITH_WHOLE_URLS = {
  ...REMOTE,
  ...pagesIn("docs"),
  "README.md": [
    linksTo(`${FORGE}docs/`, ".md"),
    linksTo("https://github.com/acme/fork/blob/main/docs/", ".md"),
    linksTo("https://docs.example/", "/", [...NAMES, "gone"]),
    linksTo("https://docs.example.org/v1/", "/"),
  ].join("\n\n"),
};

Deno.test("the repository's own forge and site become mounts, and no other's", async () => {
  const { mounts, out } = await initOf(WITH_WHOLE_URLS);
  assertEquals(mounts, { [FORGE]: ".", "https://docs.example/": "docs" });
  assertEquals(out.match(/dead link "[^"]*"/g), [
    'dead link "https://docs.example/page-gone/"',
  ]);
});

Deno.test("a site with redirects is no mount if one link misses", async () => {
  assertEquals(
    (await initOf({ ...WITH_WHOLE_URLS, _redirects: "/page-gone /page-a" }))
      .mounts,
    { [FORGE]: "." },
  );
});

Deno.test("too few links make no mount", async () => {
  assertEquals(
    (await initOf({
      ...WITH_WHOLE_URLS,
      "README.md": linksTo(`${FORGE}docs/`, ".md", NAMES.slice(8)),
    })).mounts,
    undefined,
  );
});

Deno.test("an old edition that links to the current one gets an address, and is not ignored", async () => {
  const { mounts, ignore, out } = await initOf({
    "book.toml": "",
    ...pagesIn("src"),
    ...pagesIn(
      "old/src",
      (name) =>
        `[the text\nwraps](../page-${name === "a" ? "gone" : name}.html)`,
    ),
  });
  assertEquals([mounts, ignore], [{ "/old/": "old/src" }, undefined]);
  assertEquals(out.match(/page-\w+\.md:\d+/g), ["page-a.md:2"]);
});

Deno.test("a page whose anchors a build fills in is still checked", async () => {
  const { ignore, out } = await initOf({
    "mkdocs.yml": "",
    "docs/api.md": "[x](no.md)",
    "docs/a.md": NAMES.map((name) => `[x](api.md#${name})`).join("\n"),
  });
  assertEquals(ignore, ["/docs/api.md#*"]);
  assertEquals(out.match(/"[^"]*"/g), ['"no.md"']);
});

Deno.test("a site's bare URLs count for a mount, and those in code do not", async () => {
  const urls = NAMES.map((name) => `https://docs.example/page-${name}/`).join(
    "\n",
  );
  const mountsWith = async (text: string) =>
    (await initOf({ ...pagesIn("docs"), "README.md": text })).mounts;
  assertEquals(await mountsWith(urls), { "https://docs.example/": "docs" });
  assertEquals(await mountsWith(`~~~\n${urls}\n~~~`), undefined);
});

Deno.test("each version of a Docusaurus site gets its real address, and a move leaves links to another alone", async () => {
  using folder = tempFolder({
    "docusaurus.config.js": "export default {};",
    "versions.json": '["2.0", "1.0"]',
    ...pagesIn("docs"),
    ...pagesIn("versioned_docs/version-2.0"),
    ...pagesIn("versioned_docs/version-1.0"),
    "blog/post.md": "[a](/docs/page-a) [b](/docs/next/page-a)",
  });
  await cli("-RW", folder.root, "init");
  const { site, check } = JSON.parse(
    Deno.readTextFileSync(folder.path("deno.json")),
  )["markdown-linkify"];
  assertEquals([site, check.mounts], [{ root: "docs", base: "/docs/next/" }, {
    "/docs/": "versioned_docs/version-2.0",
    "/docs/1.0/": "versioned_docs/version-1.0",
  }]);
  await cli("-RW", folder.root, "move", "docs/page-a.md", "docs/new.md");
  assertEquals(
    Deno.readTextFileSync(folder.path("blog/post.md")),
    "[a](/docs/page-a) [b](/docs/next/new)",
  );
});
