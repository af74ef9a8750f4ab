/** What the build and the release share. They run in the project's root. */

import { existsSync } from "node:fs";
import manifest from "../../deno.json" with { type: "json" };

export const DIST = "dist";

/** `./serve` needs Deno, so npm does not get it. */
export const NPM_ENTRIES: Record<string, string> = {
  ".": manifest.exports["."],
  "./render": manifest.exports["./render"],
};

export const PEER = { name: "markdown-it", version: "^14 || ^15" } as const;

export const NPM_FIELDS = {
  name: manifest.name,
  version: manifest.version,
  description: manifest.description,
  license: manifest.license,
  keywords: ["markdown-it-plugin", "linkify", "autolink", "container"],
  // From this version on, CommonJS can load the dependencies that are ESM only.
  engines: { node: ">=20.19" },
} as const;

export function usesFallback(): boolean {
  return existsSync(".links");
}

/** Gives the command's output, which shows only if it fails. */
export async function run(
  command: string,
  args: string[],
  cwd = ".",
): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(
    command === "deno" ? Deno.execPath() : command,
    { args, cwd },
  ).output();
  const decoder = new TextDecoder();
  const output = decoder.decode(stdout);
  if (success) return output;
  throw new Error(
    `Cannot run "${command} ${args.join(" ")}":\n${output}${
      decoder.decode(stderr)
    }`,
  );
}

export async function inScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = await Deno.realPath(await Deno.makeTempDir());
  try {
    return await work(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

export function writeJson(path: string, value: unknown): Promise<void> {
  return Deno.writeTextFile(path, `${JSON.stringify(value, null, 2)}\n`);
}

/** Ends a tool with its message alone. */
export function fail(error: Error): never {
  console.error(error.message);
  Deno.exit(1);
}
