/** Builds, then publishes to JSR and npm. */

import { resolve } from "node:path";
import manifest from "../deno.json" with { type: "json" };
import { build } from "./build.ts";
import { withJsrPackage } from "./release/jsr.ts";
import { checkNpmLogin, rehearse } from "./release/npm_login.ts";
import {
  checkScope,
  fail,
  readFlags,
  run,
  usesFallback,
} from "./release/project.ts";

const FROM_FALLBACK = "Cannot publish from the fallback: delete .links, " +
  "and run this where JSR can be reached";

/** With the terminal, since both registries may ask the user to log in. */
async function upload(
  command: string,
  args: string[],
  cwd = ".",
): Promise<void> {
  const { success } = await new Deno.Command(command, { args, cwd }).spawn()
    .status;
  if (!success) throw new Error(`Cannot publish: "${command} publish" failed`);
}

async function publish(args: string[]): Promise<void> {
  const identity = await readFlags(args, "--dry-run");
  const isDryRun = args.includes("--dry-run");
  checkScope(identity.scope);
  if (await run("git", ["status", "--porcelain"]) !== "") {
    throw new Error(
      "Cannot publish: the tree has changes; commit or remove them",
    );
  }
  if (usesFallback() && !isDryRun) throw new Error(FROM_FALLBACK);

  if (!isDryRun) await checkNpmLogin(identity);

  const { tarball, isFromDnt } = await build(identity);
  // Without a tag of its own, a prerelease would become "latest".
  const tag = manifest.version.includes("-") ? ["--tag=next"] : [];
  const npm = ["publish", resolve(tarball), "--access=public", ...tag];
  await rehearse(npm, !isDryRun);
  if (isDryRun) {
    console.log("Dry run: nothing was published.");
    if (!isFromDnt) console.log("A real run would refuse this fallback build.");
    return;
  }
  if (!isFromDnt) throw new Error(FROM_FALLBACK);
  // JSR first: it skips a version that it has, so a failed run can be repeated.
  await withJsrPackage(
    identity,
    (stage) => upload(Deno.execPath(), ["publish", "--allow-dirty"], stage),
  );
  await upload("npm", npm);
}

await publish(Deno.args).catch(fail);
