import { gzipSync } from "node:zlib";
import { assert, assertEquals, assertNotMatch } from "@std/assert";
import manifest from "../../deno.json" with { type: "json" };
import { deno, projectFiles } from "../support/clone.ts";
import { REPOSITORY } from "../support/command.ts";
import { readProjectFile } from "../support/manual.ts";

const EXPORTS = {
  ".": "BlockOptions BlockToken ContainerOptions DivOptions LinkMatch " +
    "Linkifier LinkifyOptions MarkdownItHost Preset Rule RuleFunction " +
    "RulesOptions container createLinkifier default div linkifyRules",
  "./remark": "default remarkLinkifyRules",
  "./render":
    "CSS Config Expansion Heading Page Reference Renderer RendererOptions createRenderer",
  "./site": "NavigationItem Site SiteOptions SitePage createSite loadRules",
  "./serve": "Preview PreviewOptions startPreview",
  "./cli": "",
};
const ROOMS = [
  "shape",
  "rules",
  "plugins",
  "config",
  "render",
  "workspace",
  "check",
  "init",
  "queries",
  "move",
  "assist",
  "disk",
  "serving",
  "site",
  "preview",
  "lsp",
  "cli",
];

interface Documented {
  name: string;
  declarations: { jsDoc?: { tags?: { kind: string }[] } }[];
}

interface Module {
  specifier: string;
  dependencies?: { specifier: string; code?: unknown }[];
}

async function modulesOf(entry: string): Promise<Module[]> {
  return JSON.parse(await deno(REPOSITORY, "info", "--json", entry)).modules;
}

const roomOf = (path: string) =>
  ROOMS.findIndex((room) => path.startsWith(`/${room}/`));

Deno.test("the public names are these, and each has an example", async () => {
  const found: Record<string, string> = {};
  for (const [entry, file] of Object.entries(manifest.exports)) {
    const { nodes } = JSON.parse(await deno(REPOSITORY, "doc", "--json", file));
    const { symbols = [] } = Object.values(nodes)[0] as {
      symbols: Documented[];
    };
    found[entry] = symbols.map(({ name }) => name).sort().join(" ");
    for (const { name, declarations: [first] } of symbols) {
      const isShown = first!.jsDoc?.tags?.some(({ kind }) =>
        kind === "example"
      );
      assert(isShown || name === "default", `${name} has no example`);
    }
  }
  assertEquals(found, EXPORTS);
});

Deno.test("imports point one way", async () => {
  const source = new URL("../../src", import.meta.url).href;
  const modules = (await modulesOf("cli.ts"))
    .concat(
      await modulesOf("mod.ts"),
      await modulesOf("src/render/mod.ts"),
      await modulesOf("src/site/mod.ts"),
    )
    .filter(({ specifier }) => specifier.startsWith(source));
  assert(modules.length > 0);
  for (const { specifier: from, dependencies = [] } of modules) {
    for (const { specifier } of dependencies) {
      const to = new URL(specifier, from).href.slice(source.length);
      assert(roomOf(to) <= roomOf(from.slice(source.length)), `${from}: ${to}`);
    }
  }
});

Deno.test("the preview takes nothing from the site's room", async () => {
  const modules = (await modulesOf("serve.ts")).map(({ specifier }) =>
    specifier
  );
  assert(modules.some((name) => name.includes("/src/serving/")));
  assertEquals(modules.filter((name) => name.includes("/src/site/")), []);
});

Deno.test("the plugins load three small packages only", async () => {
  for (const entry of [".", "./remark"] as const) {
    const loaded = (await modulesOf(manifest.exports[entry]))
      .flatMap(({ dependencies = [] }) => dependencies)
      .filter(({ specifier, code }) => code && !specifier.startsWith("."))
      .map(({ specifier }) => specifier);
    assertEquals([...new Set(loaded)].sort(), [
      "github-slugger",
      "linkify-it",
      "mdurl/lib/encode.mjs",
    ]);
  }
});

Deno.test("the main entry is under 31 kB, minified and gzipped", async () => {
  const bundle = await deno(
    REPOSITORY,
    "bundle",
    "-q",
    "--minify",
    "--platform=browser",
    "mod.ts",
  );
  const { length } = gzipSync(bundle);
  assert(length > 1000 && length < 31_000, `${length}`);
});

Deno.test("the source runs from JSR, and the lower rooms anywhere", async () => {
  const files = (await projectFiles()).filter((name) =>
    name.startsWith("src/")
  );
  assert(files.length > 0);
  for (const name of files) {
    const source = readProjectFile(name);
    assertNotMatch(
      source,
      /import\.meta\.(?!resolve\((?:MERMAID|name)\))|with \{ type: "text"/,
      name,
    );
    if (/^src\/(?:disk|preview|lsp|cli)\//.test(name)) continue;
    assertNotMatch(source, /\bDeno\.\w|"node:/, name);
    if (/^src\/(?:serving|site)\//.test(name) && !name.includes("/browser/")) {
      assertNotMatch(source, /setTimeout|setInterval|watcher\.ts/, name);
    }
    if (
      !/^src\/(?:workspace|check|init|queries|move|assist|serving|site)\//.test(
        name,
      )
    ) {
      assertNotMatch(source, /\bawait\b/, name);
    }
  }
});

Deno.test("no room holds over a third of the source", async () => {
  const files = await projectFiles();
  const sizeOf = (folder: string) =>
    files.filter((name) => name.startsWith(folder)).map(readProjectFile).join(
      "",
    ).length;
  for (const room of ROOMS) {
    assert(sizeOf(`src/${room}/`) <= sizeOf("src/") / 3, room);
  }
});

Deno.test("the extension uses only the rooms that run anywhere", async () => {
  const files = (await projectFiles()).filter((name) =>
    /^editors\/.*\.ts$/.test(name)
  );
  assert(files.length > 0);
  for (const name of files) {
    assertNotMatch(
      readProjectFile(name),
      /\bDeno\.\w|src\/(?:disk|serving|site|preview|lsp|cli)\//,
      name,
    );
  }
});

Deno.test("no import leads back to its own file", async () => {
  const sources = (await projectFiles()).filter((name) =>
    /^(?:src|editors)\/.*\.ts$/.test(name)
  );
  const done = new Set<string>();
  function visit(name: string, way: string[]) {
    assert(!way.includes(name), [...way, name].join(" > "));
    if (done.has(name)) return;
    for (
      const [, path] of readProjectFile(name).matchAll(
        /(?:from |import\(\s*)"(\.[^"]+\.ts)"/g,
      )
    ) {
      visit(new URL(path!, `file:///${name}`).pathname.slice(1), [
        ...way,
        name,
      ]);
    }
    done.add(name);
  }
  for (const name of sources) visit(name, []);
  assertEquals(done.size, sources.length);
});
