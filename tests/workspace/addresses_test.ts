import { assertEquals } from "@std/assert";
import {
  foundBy,
  pageIn,
  resolve,
} from "../../src/workspace/addresses/resolve.ts";
import { resolveUrl } from "../../src/workspace/addresses/served.ts";
import { urlsFor, write } from "../../src/workspace/addresses/write.ts";
import { configWith } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";

const SITE = { root: "docs", base: "/d/" };

function pageAmong(config: object, page: string, ...others: string[]) {
  const { workspace } = memoryWorkspace({
    "deno.json": configWith(config),
    ...Object.fromEntries([page, ...others].map((path) => [path, "x"])),
  });
  return pageIn(workspace, `/w/${page}`);
}

Deno.test("only a mount that owns an address calls it dead", async () => {
  const cases: [object, string, string, string][] = [
    [{ site: SITE }, "README.md", "/pricing", "dead"],
    [
      { site: SITE, check: { lenient: true } },
      "README.md",
      "/pricing",
      "unknown",
    ],
    [
      { site: SITE, check: { mounts: { "/": "more" } } },
      "docs/a.md",
      "/pricing",
      "unknown",
    ],
    [
      { site: SITE, check: { mounts: { "/m/": "more" } } },
      "docs/a.md",
      "/m/pricing",
      "dead",
    ],
    [{ check: { lenient: true } }, "README.md", "../../issues", "unknown"],
    [{}, "README.md", "more/p.png/", "dead"],
  ];
  for (const [config, page, url, kind] of cases) {
    const from = await pageAmong(
      config,
      page,
      "docs/b.md",
      "more/p.png",
      "issues.md",
    );
    assertEquals((await resolve(from, url)).kind, kind, `${url} in ${page}`);
  }
});

Deno.test("a style that cannot reach a file writes nothing", async () => {
  const config = { site: SITE, check: { mounts: { "/m/": "more" } } };
  const from = await pageAmong(
    config,
    "docs/a.md",
    "docs/b.md",
    "docs/b.mdx",
    "more/c.md",
  );
  const { style } = (await foundBy(from, "/d/a"))!;
  const named = (path: string) => ({ file: `/w/${path}`, isFolder: false });
  assertEquals(await write(from, named("docs/b.md"), style), "/d/b");
  assertEquals(await write(from, named("docs/b.mdx"), style), undefined);
  assertEquals(await urlsFor(from, named("more/c.md"), style), []);
});

Deno.test("a server takes only a real folder for that of the linking page", async () => {
  const { workspace, scope } = await pageAmong(
    { site: SITE },
    "docs/guide/a.md",
    "docs/b.md",
  );
  assertEquals(await resolveUrl(workspace, scope, "/d/guide/b.md"), {
    kind: "redirect",
    to: "/d/b.md",
  });
  assertEquals(await resolveUrl(workspace, scope, "/d/no/such/b.md"), {
    kind: "missing",
  });
});
