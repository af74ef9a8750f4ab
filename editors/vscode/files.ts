/** `Files` on the editor's file system. */

import {
  FileError,
  type Files,
  type Listed,
  type Stat,
} from "../../src/workspace/files/files.ts";
import { type Api, vscode } from "./api.ts";

const { FileType, workspace } = vscode;

async function orFileError<Value>(asked: PromiseLike<Value>): Promise<Value> {
  try {
    return await asked;
  } catch (error) {
    const { code } = error as Api.FileSystemError;
    throw code === "FileNotFound"
      ? new FileError("missing", "no such file")
      : new FileError("other", String(code));
  }
}

/** Makes `Files` for the files with the scheme and the authority of `origin`. */
export function createFiles(origin: Api.Uri, changes: Api.Event<void>): Files {
  const uriOf = (path: string): Api.Uri => origin.with({ path });
  return {
    async stat(file: string): Promise<Stat | undefined> {
      const found = await orFileError(workspace.fs.stat(uriOf(file))).catch(
        () => undefined,
      );
      return found && {
        isFolder: Boolean(found.type & FileType.Directory),
        size: found.size,
        // The editor tells of a change once a save is over, so there is none to wait out.
        modified: 0,
        version: `${found.mtime} ${found.size}`,
      };
    },
    async list(folder: string): Promise<Listed[]> {
      return (await orFileError(workspace.fs.readDirectory(uriOf(folder)))).map(
        ([name, type]) => ({
          name,
          kind: type & FileType.SymbolicLink
            ? "link"
            : type & FileType.Directory
            ? "folder"
            : "file",
        }),
      );
    },
    read: (file) => orFileError(workspace.fs.readFile(uriOf(file))),
    changes: (listener) => void changes(listener),
  };
}
