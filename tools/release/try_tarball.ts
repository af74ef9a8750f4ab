/** Uses the npm package as a Node project does. */

import { join, resolve } from "node:path";
import { inScratchFolder, NPM_FIELDS, PEER, run } from "./project.ts";

const { name } = NPM_FIELDS;

// Both JavaScript and TypeScript.
const PROGRAM = `
import MarkdownIt from "markdown-it";
import linkifyRules, { container, div } from "${name}";
import { createRenderer } from "${name}/render";

const rules = [{ prefix: "go/" }];
const md = new MarkdownIt().use(linkifyRules, { rules }).use(container, "note").use(div);
const page = createRenderer({ rules }).render("- [x] go/b www.example.com");
console.log(md.render("::: note\\ngo/a\\n:::"), page.html);
`;
const REQUIRE = `console.log(
  typeof require("${name}").linkifyRules, typeof require("${name}/render").createRenderer)`;
const EXPECTED = ['"http://go/a"', '"http://go/b"', '"http://www.example.com"'];

/** Throws unless both entries render a link, and their types check. */
export function tryTarball(tarball: string, host: "14" | "15"): Promise<void> {
  return inScratchFolder(async (folder) => {
    await Deno.writeTextFile(join(folder, "package.json"), "{}");
    await Deno.writeTextFile(join(folder, "main.mjs"), PROGRAM);
    await Deno.writeTextFile(join(folder, "main.mts"), PROGRAM);
    const packages = [`${PEER.name}@${host}`, "typescript@5"];
    if (host === "14") packages.push("@types/markdown-it@14");
    // As in a project that has markdown-it already; docs/install.md says why.
    for (const wanted of [packages, [resolve(tarball)]]) {
      await run(
        "npm",
        ["install", "--no-audit", "--no-fund", ...wanted],
        folder,
      );
    }

    const output = await run("node", ["main.mjs"], folder) +
      await run("node", ["-e", REQUIRE], folder);
    for (const text of [...EXPECTED, "function function"]) {
      if (output.includes(text)) continue;
      throw new Error(
        `With markdown-it ${host}, the output lacks ${text}:\n${output}`,
      );
    }
    await run("node", [
      "node_modules/typescript/bin/tsc",
      ...["--noEmit", "--strict", "--module", "nodenext", "main.mts"],
    ], folder);
  });
}
