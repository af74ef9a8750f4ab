import { FileError, type Files } from "../../src/workspace/files/files.ts";
import { pathWithin } from "../../src/workspace/files/paths.ts";
import { problemsOf } from "../../src/check/problems.ts";
import {
  createWorkspace,
  type WorkspaceOptions,
} from "../../src/workspace/workspace.ts";

/** `Files` in memory, under `/w`. An `Error` stands for a file that cannot be read. */
function memoryFiles(given: Record<string, string | Error>) {
  const texts = new Map(
    Object.entries(given).map(([path, text]) => [`/w/${path}`, text]),
  );
  const listeners: (() => void)[] = [];
  const reads: string[] = [];
  const below = (folder: string) =>
    [...texts.keys()].flatMap((file) => pathWithin(folder, file) || []);
  const files: Files = {
    stat(file) {
      const content = texts.has(file)
        ? String(texts.get(file))
        : below(file).join();
      const stat = {
        isFolder: !texts.has(file),
        size: content.length,
        modified: 0,
        version: content,
      };
      return Promise.resolve(texts.has(file) || content ? stat : undefined);
    },
    list(folder) {
      const kinds = new Map(
        below(folder).map((
          path,
        ) => [
          path.split("/")[0]!,
          path.includes("/") ? "folder" as const : "file" as const,
        ]),
      );
      return Promise.resolve(
        [...kinds].map(([name, kind]) => ({ name, kind })),
      );
    },
    read(file) {
      reads.push(file.slice("/w/".length));
      const text = texts.get(file) ?? new FileError("missing", "no such file");
      return typeof text === "string"
        ? Promise.resolve(text)
        : Promise.reject(text);
    },
    changes: (listener) => void listeners.push(listener),
  };
  function write(path: string, text: string | undefined) {
    if (text === undefined) texts.delete(`/w/${path}`);
    else texts.set(`/w/${path}`, text);
    for (const listener of listeners) listener();
  }
  return { files, write, reads };
}

export function memoryWorkspace(
  given: Record<string, string | Error>,
  options: Partial<WorkspaceOptions> = {},
) {
  const memory = memoryFiles(given);
  const workspace = createWorkspace({
    files: memory.files,
    defaultRoot: () => "/w",
    ...options,
  });
  return {
    ...memory,
    workspace,
    /** Each as its code and its message. */
    problems: async (path: string) =>
      (await problemsOf(workspace, `/w/${path}`)).map(({ code, message }) =>
        `${code}: ${message}`
      ),
  };
}

/** Those of the texts that get a problem as the page `docs/a.md`. */
export async function faulty(
  texts: string[],
  files: Record<string, string> = {},
  options = {},
) {
  const found: string[] = [];
  for (const text of texts) {
    const { problems } = memoryWorkspace(
      { ...files, "docs/a.md": text },
      options,
    );
    if ((await problems("docs/a.md")).length > 0) found.push(text);
  }
  return found;
}
