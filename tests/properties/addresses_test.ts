/** Reading an address and writing one agree, in generated layouts. */

import { assert, assertEquals } from "@std/assert";
import { foundBy, pageIn } from "../../src/workspace/addresses/resolve.ts";
import { leadsTo, write } from "../../src/workspace/addresses/write.ts";
import { relativePath } from "../../src/shape/relative_path.ts";
import { configWith } from "../support/folder.ts";
import { memoryWorkspace } from "../support/memory.ts";
import { fc } from "../support/property.ts";

const folder = fc.constantFrom(
  "",
  "guide/",
  "guide/deep/",
  "02-api/",
  "my notes/",
);
const layout = fc.record({
  base: fc.constantFrom("/", "/docs/", "/en/v1/"),
  lenient: fc.boolean(),
  folders: fc.tuple(folder, folder, folder),
  name: fc.constantFrom("b", "é b", "03-c", "index"),
  start: fc.constantFrom(
    "page",
    "dot",
    "top",
    "mount",
    "whole",
    "folder",
    "alias",
  ),
  ending: fc.constantFrom(".md", "", ".html", "/"),
});

Deno.test("write gives back the URL that resolve read, and reaches another file in that style", async () => {
  const starts = new Set<string>();
  await fc.assert(
    fc.asyncProperty(
      layout,
      async ({ base, lenient, folders, name, start, ending }) => {
        const [page, target, other] = ["a", name, "other"].map((name, at) =>
          `${folders[at]}${name}`
        ) as [string, string, string];
        const { workspace } = memoryWorkspace({
          "deno.json": configWith({
            site: { root: "docs", base },
            check: {
              lenient,
              mounts: { "/old/": "docs", "https://a.example/x/": "docs" },
            },
          }),
          "mkdocs.yml": "x",
          ...Object.fromEntries(
            [page, target, other].map((path) => [`docs/${path}.md`, "x"]),
          ),
        });
        const from = (folder: string) =>
          `${
            relativePath(
              `/${folder}`,
              `/${folders[1]}`.replace(/(?<=.)\/$/, ""),
            )
          }/${name}`.replace(/^\//, "");
        const path = {
          page: from(folders[0]),
          dot: `./${from(folders[0])}`.replace("./../", "../"),
          top: base + target,
          mount: `/old/${target}`,
          whole: `https://a.example/x/${target}`,
          folder: from(`${page}/`),
          alias: `@/${target}`,
        }[start];
        const url = encodeURI(path + ending);
        const subject = await pageIn(workspace, `/w/docs/${page}.md`);
        const found = await foundBy(subject, url);
        assert(found || start === "folder" || start === "alias", url);
        if (!found) return;
        const { file, style } = found;
        starts.add(style.start.name);
        assertEquals(file, `/w/docs/${target}.md`);
        assertEquals(
          await write(subject, { file, isFolder: false }, style),
          url,
        );

        const next = `/w/docs/${other}.md`;
        const written =
          (await write(subject, { file: next, isFolder: false }, style))!;
        assert(
          await leadsTo(subject, written, next, style),
          `${url} as ${written}`,
        );
        assert(written.endsWith(`other${ending}`), written);
        assertEquals(
          /^(?:[/@]|https)/.exec(written)?.[0],
          /^(?:[/@]|https)/.exec(url)?.[0],
        );
      },
    ),
  );
  assert(starts.size >= 5, [...starts].join());
});
