/** Publishes to a registry on loopback, and follows docs/install.md from there, with its own commands. */

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { cpSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { browserTest } from "../support/browser.ts";
import {
  REPOSITORY,
  run,
  spawnPreview,
  spawnSite,
} from "../support/command.ts";
import { tempFolder } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import { sees } from "../support/live_page.ts";
import { codeIn } from "../support/manual.ts";
import { startRegistry } from "../support/registry.ts";

const PAGE = [
  "[bug 1](https://bugs.example/1) [bug 2](https://bugs.example/2) [bug 3](https://bugs.example/3)",
  "See bug 4.",
  "~~~mermaid\ngraph LR\n  A[drawn] --> B\n~~~",
].join("\n\n");

browserTest(
  "from a registry: add, init, serve, check, and a site with diagrams",
  async (context) => {
    await using registry = startRegistry();
    using folder = tempFolder({ "project/docs/README.md": PAGE });
    const project = folder.path("project");
    const env = {
      JSR_URL: registry.url,
      // So that "deno" is the one that runs the tests.
      PATH: `${dirname(Deno.execPath())}${delimiter}${Deno.env.get("PATH")}`,
    };
    async function shell(command: string, cwd: string) {
      const { code, out, error } = await run("sh", ["-c", command], cwd, env);
      assertEquals(code, 0, `${command}\n${out}${error}`);
      return out + error;
    }
    const lineWith = (words: string) =>
      codeIn("docs/install.md", "sh")[0]!.split("\n").find((line) =>
        line.includes(words)
      )!;

    // The registry must also have the packages that ours imports.
    cpSync(`${REPOSITORY}tools/std_fallback`, folder.path("std"), {
      recursive: true,
    });
    for (const name of ["fs", "http"]) {
      folder.write(`std/${name}/LICENSE`, "MIT");
      await shell(
        "deno publish --token=any --no-check",
        folder.path(`std/${name}`),
      );
    }
    for (const name of manifest.publish.include) {
      cpSync(REPOSITORY + name, folder.path(`ours/${name}`), {
        recursive: true,
      });
    }
    await shell("deno publish --token=any", folder.path("ours"));
    folder.remove("ours");

    await shell(lineWith("deno add"), project);
    assertMatch(
      await shell(lineWith("init"), project),
      /It fits 3 links.*Added the task "serve"/s,
    );
    assertStringIncludes(
      await shell(lineWith("check"), project),
      " in 1 page: 0 errors, 0 warnings.",
    );

    const [, ...task] = lineWith("task serve").replace(/ *#.*/, "").split(" ");
    await using preview = await spawnPreview(
      Deno.execPath(),
      [...task, "--port=0"],
      project,
      env,
    );
    folder.write("project/site.ts", codeIn("docs/reference/site.md", "ts")[0]!);
    await using site = await spawnSite(["site.ts"], project, env);
    for (const { url } of [preview, site]) {
      assertEquals(linksOf(mainOf(await (await fetch(url)).text()))[3], [
        "bug 4",
        "https://bugs.example/4",
      ]);
      await using page = await context.newPage();
      await page.goto(url);
      await sees(page, "main svg", "drawn");
    }
  },
);
