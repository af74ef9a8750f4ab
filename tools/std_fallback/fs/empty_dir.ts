/** Stands in for `@std/fs/empty-dir`. */

import { join } from "node:path";

export async function emptyDir(dir: string): Promise<void> {
  await Deno.mkdir(dir, { recursive: true });
  for (const { name } of await Array.fromAsync(Deno.readDir(dir))) {
    await Deno.remove(join(dir, name), { recursive: true });
  }
}
