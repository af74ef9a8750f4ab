/** Uses the npm package as a Node project does. */

import { join } from "node:path";
import { inScratchFolder, PEER, run, writeJson } from "./project.ts";

/** Its text loads each of the renderer's libraries, some of which are ESM only. */
const USE = `
const rules = [{ prefix: "go/" }];
const md = new MarkdownIt().use(linkifyRules, { rules }).use(container, "note").use(div);
const { render } = createRenderer(
  { rules, html: "safe", math: true, emoji: true },
  { plugins: [(md) => md.set({ breaks: true })] },
);
const page = render("---\\ntitle: YAML\\n---\\n<h2>A b</h2>\\n\\n- [x] go/b www.example.com $x$ :tada:[^1]\\n\\n[^1]: c\\n\\n~~~py\\nNone\\n~~~");
const tree = { type: "paragraph", children: [{ type: "text", value: "go/é" }] };
remarkLinkifyRules(rules)(tree);
console.log(md.render("::: note\\ngo/a\\n:::"), page.html, JSON.stringify(tree));
console.log(page.title, render('+++\\ntitle = "TOML"\\n+++').title);
loadRules("deno.json").then((loaded) => console.log(JSON.stringify(loaded)));
loadRules("files.json").then((loaded) =>
  console.log(new MarkdownIt().use(linkifyRules, loaded).render("[[A]] [[No]] P-a", { path: "x/b.md" }))
);
`;
const EXPECTED = [
  '"http://go/a"',
  '"http://go/b"',
  '"http://go/%C3%A9"',
  '"http://www.example.com"',
  '<h2 id="a-b">',
  "<math>",
  "🎉",
  "footnote-ref",
  "hljs-literal",
  "YAML TOML",
  '[{"prefix":"go/"}]',
  '"../a.md">A<',
  '"../a.md">P-a<',
];

/** Both JavaScript and TypeScript. */
const importing = (name: string): string => `
import MarkdownIt from "markdown-it";
import linkifyRules, { container, div } from "${name}";
import remarkLinkifyRules from "${name}/remark";
import { createRenderer } from "${name}/render";
import { loadRules } from "${name}/site";
${USE}`;
const requiring = (name: string): string => `
const MarkdownIt = require("markdown-it");
const { linkifyRules, container, div } = require("${name}");
const { remarkLinkifyRules } = require("${name}/remark");
const { createRenderer } = require("${name}/render");
const { loadRules } = require("${name}/site");
require("${name}/schema.json");
${USE}`;

function expectIn(output: string, texts: string[], how: string): void {
  const missing = texts.find((text) => !output.includes(text));
  if (missing) {
    throw new Error(`${how}, the output lacks ${missing}:\n${output}`);
  }
}

/** Throws unless each entry makes a link as ESM and as CommonJS, the command does, and the types check. `more` gets the project. */
export function tryPackage(
  source: string,
  name: string,
  host: "14" | "15",
  more?: (folder: string) => Promise<void>,
): Promise<void> {
  return inScratchFolder(async (folder) => {
    await Deno.writeTextFile(join(folder, "package.json"), "{}");
    for (const file of ["main.mjs", "main.mts", "main.cts"]) {
      await Deno.writeTextFile(join(folder, file), importing(name));
    }
    await Deno.writeTextFile(join(folder, "main.cjs"), requiring(name));
    await Deno.writeTextFile(join(folder, "a.md"), "go/d ![a](no.png)");
    await writeJson(join(folder, "deno.json"), {
      "markdown-linkify": { rules: [{ extends: "team.json" }] },
    });
    await writeJson(join(folder, "team.json"), [{ prefix: "go/" }]);
    await writeJson(join(folder, "files.json"), [{ preset: "wiki" }, {
      prefix: "P-",
      file: "%TAIL%.md",
    }]);
    const packages = [`${PEER.name}@${host}`, "typescript@5"];
    if (host === "14") packages.push("@types/markdown-it@14");
    // As in a project that has markdown-it already; docs/install.md says why.
    for (const wanted of [packages, [source]]) {
      await run(
        "npm",
        ["install", "--no-audit", "--no-fund", ...wanted],
        folder,
      );
    }

    for (const program of ["main.mjs", "main.cjs"]) {
      const output = await run("node", [program], folder);
      expectIn(output, EXPECTED, `In ${program} with markdown-it ${host}`);
    }
    // A link's place is read from the parser's steps, which any release of markdown-it may change.
    for (
      const [command, expected] of Object.entries({
        links: "http://go/d",
        check: 'a.md:1:6: warning: missing picture "no.png"',
      })
    ) {
      const args = ["--no", "linkify-rules", command, "a.md"];
      expectIn(await run("npx", args, folder), [expected], `From ${command}`);
    }
    await run("node", [
      "node_modules/typescript/bin/tsc",
      ...[
        "--noEmit",
        "--strict",
        "--module",
        "nodenext",
        "main.mts",
        "main.cts",
      ],
    ], folder);
    await more?.(folder);
  });
}
