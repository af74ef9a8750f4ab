/** Finds the configuration file. */

import { dirname, join } from "node:path";
import { DENO_FILES } from "../config/parse_file.ts";

const EDITOR_FILES = [join(".vscode", "settings.json")];

export function upward(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...upward(parent)];
}

/** Every place where the configuration may be, the best first. */
export function candidateFiles(root: string, cwd: string): string[] {
  const folders = [...new Set([...upward(root), ...upward(cwd)])];
  return [DENO_FILES, EDITOR_FILES].flatMap((names) =>
    folders.flatMap((folder) => names.map((name) => join(folder, name)))
  );
}
