import { assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY, run } from "./command.ts";
import { tempFolder } from "./folder.ts";

/** The output of a command that must succeed. */
export async function succeed(command: string, args: string[], cwd: string) {
  const { code, out, error } = await run(command, args, cwd);
  assertEquals(code, 0, `${command} ${args.join(" ")}\n${out}${error}`);
  return out;
}

export function deno(cwd: string, ...args: string[]) {
  return succeed(Deno.execPath(), args, cwd);
}

/** The project's files as they are now, committed or not. */
export async function projectFiles() {
  const listed = await succeed(
    "git",
    ["ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    REPOSITORY,
  );
  return listed.split("\0")
    .filter((name) => name && existsSync(join(REPOSITORY, name)));
}

/** A temporary folder that has a set-up clone in `linkify-rules/`. */
export async function folderWithClone() {
  const folder = tempFolder();
  const clone = folder.path("linkify-rules");
  for (const name of await projectFiles()) {
    const bytes = Deno.readFileSync(join(REPOSITORY, name));
    folder.write(`linkify-rules/${name}`, bytes);
  }
  const git = (...args: string[]) => succeed("git", args, clone);
  await git("init");
  await git("add", ".");
  await git(
    ...["-c", "user.name=test", "-c", "user.email=test@example.com"],
    ...["commit", "--no-gpg-sign", "--no-verify", "--message=Clone"],
  );
  await deno(clone, "task", "setup");
  return { ...folder, clone, git };
}
