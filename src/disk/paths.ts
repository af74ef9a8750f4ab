/** The system's paths, and the workspace's. On Windows, `C:\a` is `/C:/a`. */

import { FileError } from "../workspace/files/files.ts";
import {
  childOf,
  decodeName,
  joinPath,
  parentOf,
  pathWithin,
  relativePath,
  upward,
} from "../workspace/files/paths.ts";

declare const process: {
  getBuiltinModule(name: "node:path"): typeof import("node:path");
};

/**
 * Node's functions for Windows paths. They are loaded only there, since that
 * takes a fifth of a short command's time.
 */
const windows = Deno.build.os === "windows"
  ? process.getBuiltinModule("node:path").win32
  : undefined;

/** Turns an absolute path of the system into our form, as `C:\a` into `/C:/a`. */
export function fromSystem(path: string): string {
  if (!windows) return path;
  // The long forms are "\\?\C:\a" and "\\?\UNC\host\share".
  const short = path.replace(/^\\\\\?\\UNC/, "\\").replace(/^\\\\\?\\/, "");
  const file = windows.resolve(short).replaceAll("\\", "/").replace(/\/$/, "");
  return file.replace(/^[a-z]:/i, (drive) => `/${drive.toUpperCase()}`);
}

export function toSystem(file: string): string {
  if (!windows) return file;
  // There, such a name could start another path, or a stream.
  if (/\\|(?<!^\/[a-z]):/i.test(file)) throw new Deno.errors.NotFound();
  return windows.normalize(file.replace(/^\/([a-z]:)\/?/i, "$1/"));
}

export function currentFolder(): string {
  return fromSystem(Deno.realPathSync("."));
}

/** The file that a user's path names. It follows no symbolic link. */
export function fileNamed(given: string): string {
  if (windows) {
    return fromSystem(windows.resolve(Deno.realPathSync("."), given));
  }
  return joinPath(given[0] === "/" ? "/" : currentFolder(), given);
}

/** A user's path for the system, which follows a symbolic link before a `..`. */
export function fromCurrentFolder(given: string): string {
  if (windows) return toSystem(fileNamed(given));
  return /^\/|^$/.test(given) ? given : `${currentFolder()}/${given}`;
}

/** A file as its user would type it in `cwd`. */
export function shownPath(file: string, cwd: string): string {
  return windows
    ? windows.relative(toSystem(cwd), toSystem(file))
    : relativePath(cwd, file);
}

/** Why a file operation failed, without the disk path in Deno's message. */
export function causeOf(error: unknown, missing = "no such file"): string {
  const { errors } = Deno;
  if (error instanceof errors.NotFound) return missing;
  if (error instanceof errors.NotADirectory) return missing;
  if (error instanceof errors.PermissionDenied) return "permission denied";
  if (error instanceof errors.NotCapable) {
    // A network path on Windows is one of those that need every permission.
    const flag = /--allow-\w+/.exec(error.message)?.[0] ?? "-A";
    return `run Deno with ${flag === "--allow-all" ? "-A" : flag}`;
  }
  if (error instanceof errors.IsADirectory) return "it is a folder";
  return error instanceof Error
    ? /^[^:(\/\\]+(?= \(os error)/.exec(error.message)?.[0].toLowerCase() ??
      error.name
    : "unknown error";
}

export function toFileError(error: unknown): FileError {
  const kind = error instanceof Deno.errors.NotFound
    ? "missing"
    : error instanceof Deno.errors.PermissionDenied
    ? "denied"
    : "other";
  return new FileError(kind, causeOf(error));
}

export function lstat(file: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(toSystem(file));
  } catch {
    return undefined;
  }
}

/** Where symbolic links lead, if anywhere. */
export function realFile(file: string): string | undefined {
  try {
    return fromSystem(Deno.realPathSync(toSystem(file)));
  } catch {
    return undefined;
  }
}

/**
 * A file's name after the symbolic links among its folders, as the workspace
 * has its files. The file need not exist.
 */
export function withRealFolders(file: string): string {
  const folder = upward(parentOf(file)).find(realFile);
  return folder ? childOf(realFile(folder)!, pathWithin(folder, file)!) : file;
}

/** Throws if a folder cannot be listed. */
export function probeFolder(folder: string): void {
  for (const _entry of Deno.readDirSync(toSystem(folder))) break;
}

export function pathOfFileUrl({ host, pathname }: URL): string {
  return toSystem((host && `//${host}`) + decodeName(pathname));
}

/** The user's home folder. Nothing, unless Deno may read the variable without asking. */
export function homeFolder(): string | undefined {
  const variable = windows ? "USERPROFILE" : "HOME";
  const { state } = Deno.permissions.querySync({ name: "env", variable });
  const home = state === "granted" && Deno.env.get(variable);
  return home ? fileNamed(home) : undefined;
}
