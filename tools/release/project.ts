/** What the build and the release share. They run in the project's root. */

import { existsSync } from "node:fs";
import manifest from "../../deno.json" with { type: "json" };
import { presetFor } from "../../src/init/rules/remote_preset.ts";
import { DISK } from "../../src/disk/files.ts";
import { currentFolder } from "../../src/disk/paths.ts";
import { remotesOf } from "../../src/workspace/git/config.ts";
import { createWorkspace } from "../../src/workspace/workspace.ts";

export const DIST = "dist";

/** The other entries need Deno. npm gets `./serve` and `./cli` as a command, and of `./site` only `loadRules`. */
export const NPM_ENTRIES: Record<string, string> = {
  ".": manifest.exports["."],
  "./remark": manifest.exports["./remark"],
  "./render": manifest.exports["./render"],
  "./site": "./src/site/load_rules.ts",
};

export const PEER = { name: "markdown-it", version: "^14 || ^15" } as const;

export const NPM_FIELDS = {
  name: manifest.name,
  version: manifest.version,
  description: manifest.description,
  license: manifest.license,
  keywords: [
    "markdown-it-plugin",
    "remark-plugin",
    "linkify",
    "autolink",
    "container",
  ],
  // From this version on, CommonJS can load the dependencies that are ESM only.
  engines: { node: ">=20.19" },
} as const;

/** Who publishes. */
export interface Identity {
  /** Without the `@`. */
  scope: string;
  /** As an `https` URL. */
  repository: string | undefined;
}

/** A placeholder, which JSR would refuse. */
export const OWN_SCOPE: string = manifest.name.slice(
  1,
  manifest.name.indexOf("/"),
);

export function nameIn({ scope }: Identity): string {
  return manifest.name.replace(OWN_SCOPE, scope);
}

/** A text with the package's real name in place of the placeholder. */
export function renamed(text: string, identity: Identity): string {
  return text.replaceAll(manifest.name, nameIn(identity));
}

/** Reads `--scope`, and the other flags that are `known`. */
export async function readFlags(
  args: string[],
  ...known: string[]
): Promise<Identity> {
  const words = args.flatMap((arg) => arg.split(/(?<=^--scope)=/)).filter((
    word,
  ) => !known.includes(word));
  const [flag, value = "", extra] = words;
  const unknown = flag === "--scope" ? extra : flag;
  if (unknown !== undefined) {
    throw new TypeError(
      `Cannot use "${unknown}": give ${
        ["--scope NAME", ...known].join(" or ")
      }`,
    );
  }
  const scope = flag ? value.replace(/^@/, "") : OWN_SCOPE;
  if (flag) checkScope(scope);
  const workspace = createWorkspace({
    files: DISK,
    defaultRoot: currentFolder,
  });
  const [origin] = await remotesOf(workspace, currentFolder());
  const preset = presetFor(origin?.url ?? "");
  const isOnGitHub = preset?.preset === "github" && !preset.host;
  return {
    scope,
    repository: isOnGitHub
      ? `https://github.com/${preset.repository}`
      : undefined,
  };
}

/** JSR's rule, which its dry run does not apply. */
export function checkScope(scope: string): void {
  if (/^(?=.{2,20}$)[a-z\d]+(?:-[a-z\d]+)*$/.test(scope)) return;
  throw new RangeError(
    `Cannot use the scope "@${scope}": JSR wants 2 to 20 lower-case letters, digits and inner hyphens; give yours with --scope`,
  );
}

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

interface Graph {
  modules: { specifier: string; npmPackage?: string }[];
  npmPackages: Record<string, { localPath: string; dependencies: string[] }>;
}

export async function graphOf(entry: string): Promise<Graph> {
  return JSON.parse(await run("deno", ["info", "--json", entry]));
}
