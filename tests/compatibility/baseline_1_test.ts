/** A baseline of version 1. Every later release must leave out just these warnings with it. */

import {
  assertEquals,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { spawnCli as cli } from "../support/command.ts";
import { configOf, tempFolder } from "../support/folder.ts";

Deno.test("baseline 1: it opens whole", async () => {
  using folder = tempFolder({
    ".linkify-baseline.json": Deno.readFileSync(
      new URL("../fixtures/baseline_1.json", import.meta.url),
    ),
    "deno.json": configOf({ preset: "github", repository: "acme/app" }),
    "docs/a.md":
      "[a](none.md) [b](none.md) [c][name] [#12](https://github.com/acme/app/pull/21)",
    "docs/é b.md": "[a](a.md#gr%C3%B6%C3%9Fe)\n\n::: tip",
  });
  const { code, out, error } = await cli(
    "-R",
    folder.root,
    "check",
    "--strict",
  );
  assertEquals([code, out], [0, ""]);
  assertStringIncludes(error, "Left out 6 warnings");
  assertNotMatch(error, /no longer needed/);
});
