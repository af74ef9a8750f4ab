/** Writes `deno.lock` from the working lock file, which `setup` seeds from it. */

// "workspace" says whether the fallback is linked, and so differs by machine.
const { workspace: _, ...lock } = JSON.parse(
  Deno.readTextFileSync(".deno.lock"),
);
Deno.writeTextFileSync("deno.lock", `${JSON.stringify(lock, null, 2)}\n`);
