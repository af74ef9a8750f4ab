/** All that the workspace knows of files. The disk, the editor and the tests each make one. */

export interface Stat {
  isFolder: boolean;
  size: number;
  /** When it was last written, in milliseconds since 1970. */
  modified: number;
  /** Differs whenever the content, or a folder's list of names, may have changed. */
  version: string;
}

export interface Listed {
  name: string;
  kind: "file" | "folder" | "link";
}

/** Each `file` is absolute, starts with `/`, and has `/` between its names. */
export interface Files {
  /**
   * What is at this name, after symbolic links. Nothing, if there is no file or
   * folder. Rejects with a `FileError` if it cannot tell.
   */
  stat(file: string): Promise<Stat | undefined>;
  /**
   * The name after all symbolic links. Nothing, if they lead nowhere. A host
   * with no such links leaves it out.
   */
  realPath?(file: string): Promise<string | undefined>;
  /** The names in a folder. Rejects with a `FileError`. */
  list(folder: string): Promise<Listed[]>;
  /** A file's bytes, or the text that an editor has of it. Rejects with a `FileError`. */
  read(file: string): Promise<Uint8Array | string>;
  /** Tells of any change from now on. Without it, the host calls `invalidate`. */
  changes?(listener: () => void): void;
}

/** A file or folder cannot be read. The message is the cause, with no path in it. */
export class FileError extends Error {
  constructor(
    readonly kind: "missing" | "denied" | "large" | "other",
    message: string,
  ) {
    super(message);
  }
}

export async function realPathOf(
  files: Files,
  file: string,
): Promise<string | undefined> {
  return files.realPath
    ? await files.realPath(file)
    : await files.stat(file) && file;
}

/** The promise's value, or nothing if a file could not be read. It is for a list or a link, which can do without. */
export async function unlessUnreadable<Value>(
  asked: Promise<Value> | undefined,
): Promise<Value | undefined> {
  try {
    return await asked;
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}
