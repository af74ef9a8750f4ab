/** The task that makes `deno task serve docs/` run. */

import { getNodeValue } from "jsonc-parser";
import manifest from "../../deno.json" with { type: "json" };
import { DENO_FILES } from "../config/deno_files.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { addKey } from "./add_key.ts";
import { parseJson } from "../config/parse_file.ts";
import { isRecord } from "../shape/checks.ts";
import {
  childOf,
  joinPath,
  nameOf,
  parentOf,
} from "../workspace/files/paths.ts";
import { textOrNothing } from "../workspace/files/text.ts";

function objectIn(text: string): Record<string, unknown> {
  const { tree } = parseJson(text);
  const value: unknown = tree && getNodeValue(tree);
  return isRecord(value) ? value : {};
}

/** The name under which a project imports this package: from JSR, or from a clone that `deno link` has named. */
async function importedName(
  workspace: Workspace,
  folder: string,
  { imports, links }: Record<string, unknown>,
): Promise<string | undefined> {
  for (
    const [name, specifier] of Object.entries(isRecord(imports) ? imports : {})
  ) {
    const jsrName = /^jsr:\/?(@[^@/]+\/[^@/]+)(?:@[^/]*)?\/?$/.exec(
      String(specifier),
    )?.[1];
    if (jsrName === manifest.name) return name.replace(/\/$/, "");
  }
  for (const link of Array.isArray(links) ? links : []) {
    const path = String(link).replaceAll("\\", "/");
    const clone = joinPath(/^(?:\/|[a-z]:)/i.test(path) ? "/" : folder, path);
    const { name } = objectIn(
      await textOrNothing(workspace, childOf(clone, "deno.json")),
    );
    if (name === manifest.name) return manifest.name;
  }
}

/** The file's text with the task if it needs one, and what to tell the user. */
export async function withServeTask(
  workspace: Workspace,
  file: string,
  text: string,
): Promise<{ text: string; message?: string }> {
  const project = objectIn(text);
  const name = DENO_FILES.includes(nameOf(file)) &&
    await importedName(workspace, parentOf(file), project);
  // The name goes into a command.
  if (!name || !/^[@\w][\w./-]*$/.test(name)) return { text };
  const entry = `${name}/serve`;
  const command = `deno run -q -RN ${entry}`;
  const tasks = isRecord(project.tasks) ? project.tasks : {};
  if (!("serve" in tasks)) {
    return {
      text: addKey(text, "serve", command, "tasks"),
      message:
        'Added the task "serve". Preview your pages with: deno task serve docs/',
    };
  }
  if (JSON.stringify(tasks).includes(entry)) return { text };
  return {
    text,
    message:
      `The task "serve" is taken. For the preview, add this to "tasks": "serve-docs": "${command}"`,
  };
}
