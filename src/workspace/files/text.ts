/** A file's text. */

import { statOf, type Workspace } from "../workspace.ts";
import { type Decoded, decodeText } from "./decode.ts";
import { FileError } from "./files.ts";

export const MAX_PAGE_BYTES: number = 16 * 1024 * 1024;
export const TOO_LARGE = "it is over 16 MiB";

export interface FileText extends Decoded {
  /** The bytes as they were saved. None, if an editor gave the text. */
  bytes?: Uint8Array;
}

export async function readText(
  workspace: Workspace,
  file: string,
): Promise<FileText | FileError> {
  if (((await statOf(workspace, file))?.size ?? 0) > MAX_PAGE_BYTES) {
    return new FileError("large", TOO_LARGE);
  }
  try {
    const bytes = await workspace.files.read(file);
    return typeof bytes === "string"
      ? { text: bytes, encoding: "UTF-8", hasBom: false, isGuess: false }
      : { ...await decodeText(bytes), bytes };
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
}

/** A file's text. Rejects with a `FileError`. */
export async function textOf(
  workspace: Workspace,
  file: string,
): Promise<string> {
  const read = await readText(workspace, file);
  if (read instanceof FileError) throw read;
  return read.text;
}

/**
 * A file's text, or `""` if it cannot be read. That suits git's files, which
 * need not be there. Never use it for a page, whose failure must not pass for
 * an empty text.
 */
export async function textOrNothing(
  workspace: Workspace,
  file: string,
): Promise<string> {
  const read = await statOf(workspace, file) && await readText(workspace, file);
  return !read || read instanceof FileError ? "" : read.text;
}
