import { existsSync } from "node:fs";
import manifest from "../../deno.json" with { type: "json" };
import { deno, projectFiles } from "../support/clone.ts";
import { REPOSITORY } from "../support/command.ts";
import { tempFolder } from "../support/folder.ts";
import { readProjectFile } from "../support/manual.ts";

Deno.test("every entry's types check under default compiler options, and under Fresh's", async () => {
  const fresh = {
    lib: ["dom", "dom.asynciterable", "dom.iterable", "deno.ns"],
    jsx: "precompile",
    jsxImportSource: "preact",
  };
  for (const compilerOptions of [{}, fresh]) {
    const links = existsSync(`${REPOSITORY}.links`)
      ? [`${REPOSITORY}tools/std_fallback/*`]
      : [];
    using folder = tempFolder({
      "deno.json": JSON.stringify({
        imports: manifest.imports,
        compilerOptions,
        links,
        nodeModulesDir: compilerOptions === fresh ? "auto" : "none",
      }),
      "main.ts": Object.values(manifest.exports).map((file) =>
        `import "./ours/${file}";\n`
      ).join(""),
    });
    for (const name of await projectFiles()) {
      if (/^(?:src\/|\w+\.ts$)/.test(name)) {
        folder.write(`ours/${name}`, readProjectFile(name));
      }
    }
    // With no options, it leaves the user's in force.
    folder.write(
      "ours/deno.json",
      JSON.stringify({ name: manifest.name, version: manifest.version }),
    );
    await deno(folder.root, "check", "-q", "--config=deno.json", "main.ts");
  }
});
