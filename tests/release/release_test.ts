import { existsSync } from "node:fs";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import manifest from "../../deno.json" with { type: "json" };
import fromGit from "../../package.json" with { type: "json" };
import { tryPackage } from "../../tools/release/try_package.ts";
import { deno, folderWithClone, succeed } from "../support/clone.ts";
import { REPOSITORY, run, spawnPreview } from "../support/command.ts";
import { tempFolder } from "../support/folder.ts";

const TARBALL = `dist/acme-linkify-rules-${manifest.version}.tgz`;
// The major versions that Fresh 2 uses.
const FRESH_STACK = ["vite@7", "preact@10", "preact-render-to-string@6"];

const ROUTE = `
import { render } from "preact-render-to-string";
import { createRenderer } from "@acme/linkify-rules/render";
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

async function tryCommands(project: string) {
  const bin = `${project}/node_modules/.bin/linkify-rules`;
  await succeed(bin, ["init", "--config", "new.json"], project);
  assertStringIncludes(
    Deno.readTextFileSync(`${project}/new.json`),
    '"math": true',
  );
  await succeed(bin, ["expand", "--write", "a.md"], project);
  assertEquals(
    Deno.readTextFileSync(`${project}/a.md`),
    "[go/d](http://go/d) ![a](no.png)",
  );
  Deno.writeTextFileSync(`${project}/a.md`, "[dead](none) $x$");
  assertEquals((await run(bin, ["check", "--strict"], project)).code, 1);
  await using preview = await spawnPreview(bin, ["serve", "--port=0"], project);
  const routes = {
    a: "<math>",
    "main.mjs": "import",
    "__preview/mermaid.js": "mermaid",
    "__preview/script.js": "function main",
  };
  for (const [path, part] of Object.entries(routes)) {
    assertStringIncludes(await (await fetch(preview.url + path)).text(), part);
  }
  const size = await succeed("du", [
    "-sk",
    "--exclude=typescript",
    "node_modules",
  ], project);
  assert(parseInt(size) < 27 * 1024, size);
}

Deno.test("the build", async (test) => {
  using folder = await folderWithClone();
  const { clone } = folder;
  await folder.git("remote", "add", "origin", "git@github.com:acme/rules.git");
  const report = await deno(clone, "task", "build", "--scope", "acme");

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

  await test.step("has its entries, and markdown-it as a peer", async () => {
    const packed = JSON.parse(
      await succeed("tar", ["-xOzf", TARBALL, "package/package.json"], clone),
    );
    assertEquals(Object.keys(packed.exports), [
      ".",
      "./remark",
      "./render",
      "./site",
      "./schema.json",
    ]);
    assertEquals(packed.peerDependencies, { "markdown-it": "^14 || ^15" });
    assertEquals(packed.dependencies["markdown-it"], undefined);
    assertEquals(
      packed.repository.url,
      "git+https://github.com/acme/rules.git",
    );
    // npm reads these from the repository before it runs "prepare".
    assertEquals([fromGit.dependencies, fromGit.peerDependencies], [
      packed.dependencies,
      packed.peerDependencies,
    ]);
  });

  await test.step("passes publint and attw", async () => {
    // Without dnt there is no build for CommonJS.
    const profile = report.includes("no CommonJS") ? "esm-only" : "node16";
    const tarball = `${clone}/${TARBALL}`;
    await succeed(
      "npx",
      ["--yes", "publint@0.3", "--strict", tarball],
      folder.root,
    );
    await succeed("npx", [
      "--yes",
      "@arethetypeswrong/cli@0.18",
      tarball,
      "--profile",
      profile,
      "--no-definitely-typed",
    ], folder.root);
  });

  await test.step("writes the extension", () => {
    assert(existsSync(`${clone}/dist/linkify-rules-${manifest.version}.vsix`));
  });

  await test.step("has a command that runs them all", () =>
    tryPackage(
      `${clone}/${TARBALL}`,
      "@acme/linkify-rules",
      "15",
      tryCommands,
    ));

  await test.step("installs from a git URL", () =>
    tryPackage(`git+file://${clone}`, manifest.name, "15", async (project) => {
      const installed = Deno.readTextFileSync(
        `${project}/node_modules/${manifest.name}/package.json`,
      );
      assertEquals(JSON.parse(installed).version, manifest.version);
      await tryCommands(project);
      assertEquals(await folder.git("status", "--porcelain"), "");
    }));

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

Deno.test("publish refuses a wrong flag or scope, the fallback and a changed tree", async () => {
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

  assertStringIncludes(
    await refusal("--dryrun"),
    "give --scope NAME or --dry-run",
  );
  assertStringIncludes(await refusal("--dry-run"), 'Cannot use the scope "@x"');
  assertStringIncludes(
    await refusal("--scope=a_b"),
    'Cannot use the scope "@a_b"',
  );
  assertStringIncludes(
    await refusal("--scope=acme"),
    "Cannot publish from the fallback",
  );
  folder.write("linkify-rules/new.ts", "");
  assertStringIncludes(
    await refusal("--dry-run", "--scope", "@acme"),
    "the tree has changes",
  );
  assertEquals(existsSync(`${folder.clone}/dist`), false);
});

Deno.test("publish asks npm about the login before it uploads", async () => {
  const script = `import { checkNpmLogin } from "${new URL(
    "../../tools/release/npm_login.ts",
    import.meta.url,
  )}";
    await checkNpmLogin({ scope: "acme", repository: "r" }).then(() => console.log("fine"), (error) => console.log(error.message));`;
  const workflow = ["ACTIONS_ID_TOKEN_REQUEST_URL=x"];
  const cases: [string, string[], string][] = [
    ["exit 1", [], "npm login"],
    ["echo acme", [], "fine"],
    ['[ "$1" = whoami ] && echo sam || echo {}', [], "sam is no member"],
    ["echo 11.4.2", workflow, "needs npm 11.5.1"],
    ["echo 11.10.0", workflow, "fine"],
  ];
  for (const [npm, env, message] of cases) {
    using folder = tempFolder({ npm: `#!/bin/sh\n${npm}` });
    Deno.chmodSync(folder.path("npm"), 0o755);
    const args = [
      "-u",
      "ACTIONS_ID_TOKEN_REQUEST_URL",
      `PATH=${folder.root}`,
      ...env,
      Deno.execPath(),
      "eval",
      script,
    ];
    assertStringIncludes(await succeed("env", args, REPOSITORY), message);
  }
});
