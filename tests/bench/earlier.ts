import { deno, succeed } from "../support/clone.ts";
import { REPOSITORY } from "../support/command.ts";
import { tempFolder } from "../support/folder.ts";

/** An earlier commit in a temporary folder, ready to run. */
export async function checkOut(commit: string) {
  const folder = tempFolder();
  await succeed("sh", [
    "-c",
    'git archive "$0" | tar -x -C "$1"',
    commit,
    folder.root,
  ], REPOSITORY);
  await deno(folder.root, "task", "setup");
  return folder;
}
