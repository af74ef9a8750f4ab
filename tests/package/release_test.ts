import { assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import manifest from "../../deno.json" with { type: "json" };
import { deno, folderWithClone, succeed } from "../support/clone.ts";
import { run } from "../support/command.ts";

const TARBALL = `dist/x-linkify-rules-${manifest.version}.tgz`;
// The major versions that Fresh 2 uses.
const FRESH_STACK = ["vite@7", "preact@10", "preact-render-to-string@6"];

const ROUTE = `
import { render } from "preact-render-to-string";
import { createRenderer } from "@x/linkify-rules/render";
import config from "./deno.json" with { type: "json" };

const { html } = createRenderer(config["markdown-linkify"])
  .render("::: tip\\ngo/a\\n:::\\n~~~js\\nnull\\n~~~");
console.log(render(<article dangerouslySetInnerHTML={{ __html: html }} />));
`;
// Fresh bundles every dependency, for the server and for islands.
const BUNDLE = `
import { build } from "vite";

for (const ssr of [true, false]) {
  await build({
    esbuild: { jsx: "automatic", jsxImportSource: "preact" },
    ssr: { noExternal: true },
    build: {
      ssr,
      outDir: ssr ? "server" : "island",
      rollupOptions: { input: "route.jsx", output: { entryFileNames: "route.mjs" } },
    },
  });
}
`;

Deno.test("the build", async (test) => {
  using folder = await folderWithClone();
  const { clone } = folder;
  const report = await deno(clone, "task", "build");

  await test.step("works in Node with markdown-it 14 and 15", async () => {
    assertStringIncludes(
      report,
      `${TARBALL} works in Node with markdown-it 14`,
    );
    assertStringIncludes(
      report,
      `${TARBALL} works in Node with markdown-it 15`,
    );
    assertEquals(await folder.git("status", "--porcelain"), "");
  });

  await test.step("has two entries, and markdown-it as a peer", async () => {
    const packed = JSON.parse(
      await succeed("tar", ["-xOzf", TARBALL, "package/package.json"], clone),
    );
    assertEquals(Object.keys(packed.exports), [".", "./render"]);
    assertEquals(packed.peerDependencies, { "markdown-it": "^14 || ^15" });
    assertEquals(packed.dependencies["markdown-it"], undefined);
  });

  await test.step("bundles with Vite, and renders through Preact", async () => {
    const site = folder.path("site");
    folder.write("site/package.json", "{}");
    folder.write(
      "site/deno.json",
      '{ "markdown-linkify": { "rules": [{ "prefix": "go/" }] } }',
    );
    folder.write("site/route.jsx", ROUTE);
    folder.write("site/bundle.mjs", BUNDLE);
    const packages = [`${clone}/${TARBALL}`, ...FRESH_STACK];
    await succeed("npm", ["install", "--no-audit", ...packages], site);
    await succeed("node", ["bundle.mjs"], site);
    folder.remove("site/node_modules");
    for (const bundle of ["server/route.mjs", "island/route.mjs"]) {
      const html = await deno(site, "run", "--no-config", "--no-npm", bundle);
      assertStringIncludes(html, '<article><div class="tip">');
      assertStringIncludes(html, '<a href="http://go/a">go/a</a>');
      assertStringIncludes(html, '<span class="hljs-literal">null</span>');
    }
  });
});

Deno.test("publish refuses a wrong flag, the fallback and a changed tree", async () => {
  using folder = await folderWithClone();
  async function refusal(...args: string[]) {
    const task = ["task", "publish", ...args];
    const { code, error } = await run(Deno.execPath(), task, folder.clone);
    assertEquals(code, 1);
    return error;
  }
  // Linked even where JSR can be reached, so that no run can get to an upload.
  const links = `${folder.clone}/.links`;
  if (!existsSync(links)) Deno.symlinkSync("tools/std_fallback", links);

  assertStringIncludes(await refusal("--dryrun"), "the one flag is --dry-run");
  assertStringIncludes(await refusal(), "Cannot publish from the fallback");
  folder.write("linkify-rules/new.ts", "");
  assertStringIncludes(await refusal("--dry-run"), "the tree has changes");
  assertEquals(existsSync(`${folder.clone}/dist`), false);
});
