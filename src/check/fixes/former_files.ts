/** A view of the workspace with all the files that it ever had. A dead link is alive there if it ever was. */

import {
  type Files,
  type Listed,
  realPathOf,
} from "../../workspace/files/files.ts";
import { nameOf, parentOf } from "../../workspace/files/paths.ts";
import { historyOf } from "../../workspace/git/history.ts";
import {
  createWorkspace,
  perWorkspace,
  type Query,
  type Workspace,
} from "../../workspace/workspace.ts";

function withEmptyFiles(files: Files, added: Iterable<string>): Files {
  /** The names that each folder gains. */
  const gained = new Map<string, Map<string, Listed["kind"]>>();
  for (const file of added) {
    for (let one = file; one !== parentOf(one); one = parentOf(one)) {
      const names = gained.get(parentOf(one)) ?? new Map();
      if (names.has(nameOf(one))) break;
      gained.set(
        parentOf(one),
        names.set(nameOf(one), one === file ? "file" : "folder"),
      );
    }
  }
  const kindOf = (file: string): Listed["kind"] | undefined =>
    gained.get(parentOf(file))?.get(nameOf(file));

  return {
    async stat(file): ReturnType<Files["stat"]> {
      const kind = kindOf(file);
      return await files.stat(file) ??
        (kind &&
          {
            isFolder: kind === "folder",
            size: 0,
            modified: 0,
            version: "gone",
          });
    },
    async list(folder): Promise<Listed[]> {
      const own = await files.stat(folder) ? await files.list(folder) : [];
      const all = new Map(gained.get(folder));
      for (const { name, kind } of own) all.set(name, kind);
      return [...all].map(([name, kind]) => ({ name, kind }));
    },
    read: async (file) => await files.stat(file) ? await files.read(file) : "",
    realPath: async (file) =>
      await realPathOf(files, file) ?? (kindOf(file) && file),
  };
}

/**
 * A workspace that also has the files which git saw leave, as empty ones. The
 * checkout at `top` must have a history.
 */
export const withFormerFiles: Query<Promise<Workspace>> = perWorkspace(
  async (workspace, top) => {
    const { departures } = (await historyOf(workspace, top))!;
    const files = withEmptyFiles(workspace.files, departures.keys());
    return createWorkspace({ ...workspace, files });
  },
);
