/** Builds, then publishes to JSR and npm. */

import { resolve } from "node:path";
import { build } from "./build.ts";
import { fail, run, usesFallback } from "./release/project.ts";

const FROM_FALLBACK = "Cannot publish from the fallback: delete .links, " +
  "and run this where JSR can be reached";

/** With the terminal, since both registries may ask the user to log in. */
async function upload(command: string, args: string[]): Promise<void> {
  const { success } = await new Deno.Command(command, { args }).spawn().status;
  if (!success) throw new Error(`Cannot publish: "${command} publish" failed`);
}

async function publish(args: string[]): Promise<void> {
  const unknown = args.find((arg) => arg !== "--dry-run");
  if (unknown !== undefined) {
    throw new TypeError(`Cannot use "${unknown}": the one flag is --dry-run`);
  }
  const isDryRun = args.length > 0;
  if (await run("git", ["status", "--porcelain"]) !== "") {
    throw new Error(
      "Cannot publish: the tree has changes; commit or remove them",
    );
  }
  if (usesFallback() && !isDryRun) throw new Error(FROM_FALLBACK);

  const { tarball, isFromDnt } = await build();
  const npm = ["publish", resolve(tarball), "--access=public"];
  await run("npm", [...npm, "--dry-run"]);
  if (isDryRun) {
    console.log("Dry run: nothing was published.");
    if (!isFromDnt) console.log("A real run would refuse this fallback build.");
    return;
  }
  if (!isFromDnt) throw new Error(FROM_FALLBACK);
  // JSR first: it skips a version that it has, so a failed run can be repeated.
  await upload(Deno.execPath(), ["publish"]);
  await upload("npm", npm);
}

await publish(Deno.args).catch(fail);
