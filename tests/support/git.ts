import { succeed } from "./clone.ts";
import { type Files, tempFolder } from "./folder.ts";

/** A temporary repository, with these files in its first commit. */
export async function tempRepository(files: Files) {
  const folder = tempFolder(files);
  const user = ["-c", "user.name=a", "-c", "user.email=a@example.com"];
  const git = (...args: string[]) =>
    succeed("git", [...user, ...args], folder.root);
  async function commit() {
    await git("add", "-A");
    await git("commit", "-qm", "x");
  }
  /** As `git mv`, which makes no folders. */
  async function move(from: string, to: string) {
    Deno.mkdirSync(folder.path(`${to}/..`), { recursive: true });
    await git("mv", "--", from, to);
  }
  await git("init", "-qb", "main");
  await commit();
  return { ...folder, git, commit, move };
}
