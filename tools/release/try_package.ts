/** Uses the npm package as a Node project does. */

import { join } from "node:path";
import { inScratchFolder, PEER, run, writeJson } from "./project.ts";

// Both JavaScript and TypeScript.
const programFor = (name: string): string => `
import MarkdownIt from "markdown-it";
import linkifyRules, { container, div } from "${name}";
import remarkLinkifyRules from "${name}/remark";
import { createRenderer } from "${name}/render";

const rules = [{ prefix: "go/" }];
const md = new MarkdownIt().use(linkifyRules, { rules }).use(container, "note").use(div);
const page = createRenderer({ rules, math: true, emoji: true }, { plugins: [(md) => md.set({ breaks: true })] })
  .render("- [x] go/b www.example.com $x$ :tada:");
const tree = { type: "paragraph", children: [{ type: "text", value: "go/c" }] };
remarkLinkifyRules(rules)(tree);
console.log(md.render("::: note\\ngo/a\\n:::"), page.html, JSON.stringify(tree));
`;
const requiring = (name: string): string =>
  `console.log(require("${name}/schema.json").title,
  typeof require("${name}").linkifyRules, typeof require("${name}/render").createRenderer)`;
const EXPECTED = [
  '"http://go/a"',
  '"http://go/b"',
  '"http://go/c"',
  '"http://www.example.com"',
  "<math>",
  "🎉",
  "linkify-rules function function",
  "http://go/d",
];

/** Throws unless each entry and the command make a link, and the types check. `more` gets the project. */
export function tryPackage(
  source: string,
  name: string,
  host: "14" | "15",
  more?: (folder: string) => Promise<void>,
): Promise<void> {
  return inScratchFolder(async (folder) => {
    await Deno.writeTextFile(join(folder, "package.json"), "{}");
    await Deno.writeTextFile(join(folder, "main.mjs"), programFor(name));
    await Deno.writeTextFile(join(folder, "main.mts"), programFor(name));
    await Deno.writeTextFile(join(folder, "a.md"), "go/d");
    await writeJson(join(folder, "deno.json"), {
      "markdown-linkify": { rules: [{ prefix: "go/" }] },
    });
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

    const output = await run("node", ["main.mjs"], folder) +
      await run("node", ["-e", requiring(name)], folder) +
      await run("npx", ["--no", "linkify-rules", "links", "a.md"], folder);
    for (const text of EXPECTED) {
      if (output.includes(text)) continue;
      throw new Error(
        `With markdown-it ${host}, the output lacks ${text}:\n${output}`,
      );
    }
    await run("node", [
      "node_modules/typescript/bin/tsc",
      ...["--noEmit", "--strict", "--module", "nodenext", "main.mts"],
    ], folder);
    await more?.(folder);
  });
}
