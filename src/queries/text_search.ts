/** Searches all the text of a repository for the names of files. `move` and `check --unused` both ask here. */

import { escapeRegExp } from "../rules/characters.ts";
import { ATTACHMENT_ENDING } from "../shape/names.ts";
import { decodeText } from "../workspace/files/decode.ts";
import { FileError } from "../workspace/files/files.ts";
import { childOf, isMedia, isSkippedFolder } from "../workspace/files/paths.ts";
import { MAX_PAGE_BYTES } from "../workspace/files/text.ts";
import { isGitIgnored } from "../workspace/git/ignored.ts";
import { statOf, type Workspace } from "../workspace/workspace.ts";

export interface SearchedFile {
  file: string;
  /** It is a symbolic link, and so was not read. */
  isLink?: boolean;
  /** Its text, unless it is binary or over 16 MiB. */
  text?: string;
  /** Why this file or folder cannot be read. */
  error?: FileError;
}

/**
 * The names of our own files: the baseline, the job of a move, or a copy that
 * is being written.
 */
const OWN_FILE = /^\.linkify-/;
/** How many bytes are looked at to tell a binary file. Git looks at as many. */
const SNIFFED_BYTES = 8000;

function isBinary(bytes: Uint8Array): boolean {
  const hasUtf16Bom = bytes[0]! + bytes[1]! === 0xff + 0xfe;
  return !hasUtf16Bom && bytes.subarray(0, SNIFFED_BYTES).includes(0);
}

async function textIn(
  workspace: Workspace,
  file: string,
): Promise<string | undefined> {
  // A drawing is text, and may show another picture.
  const isKnownBinary = (isMedia(file) && !/\.svg$/i.test(file)) ||
    ATTACHMENT_ENDING.test(file);
  const stat = !isKnownBinary && await statOf(workspace, file);
  if (!stat || stat.size > MAX_PAGE_BYTES) return undefined;
  const bytes = await workspace.files.read(file);
  if (typeof bytes === "string") return bytes;
  return isBinary(bytes) ? undefined : (await decodeText(bytes)).text;
}

async function orFileError<Value>(
  asked: Promise<Value>,
): Promise<Value | FileError> {
  try {
    return await asked;
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
}

/** Each file under a folder that git does not ignore, also hidden ones, in the order of their names. */
export async function* textsUnder(
  workspace: Workspace,
  folder: string,
): AsyncGenerator<SearchedFile> {
  const entries = await orFileError(workspace.files.list(folder));
  if (entries instanceof FileError) {
    return yield { file: folder, error: entries };
  }
  entries.sort((left, right) => left.name < right.name ? -1 : 1);
  for (const { name, kind } of entries) {
    const file = childOf(folder, name);
    const isSkipped = isSkippedFolder(name) || OWN_FILE.test(name) ||
      await isGitIgnored(workspace, kind === "folder" ? `${file}/` : file);
    if (isSkipped) continue;
    if (kind === "folder") yield* textsUnder(workspace, file);
    else if (kind === "link") yield { file, isLink: true };
    else {
      const text = await orFileError(textIn(workspace, file));
      yield text instanceof FileError ? { file, error: text } : { file, text };
    }
  }
}

/** The ways in which a text may spell a name: with accents composed or not, and as in a URL. */
export function formsOfName(name: string): string[] {
  const forms = [name.normalize("NFC"), name.normalize("NFD")].flatMap((
    one,
  ) => [
    one,
    one.replaceAll(" ", "%20"),
    one.replaceAll(" ", "+"),
    one.replaceAll(" ", "\\ "),
    one.replaceAll("&", "&amp;"),
    encodeURI(one.toWellFormed()),
    encodeURIComponent(one.toWellFormed()),
  ]);
  return [...new Set(forms)];
}

/** Matches the longest of these names that stands as a whole word, in any form and any letter case. */
export function patternOfNames(names: Iterable<string>): RegExp {
  const all = [...new Set([...names].flatMap(formsOfName))].filter(Boolean)
    .sort((left, right) => right.length - left.length);
  const any = all.map(escapeRegExp).join("|") || "(?!)";
  // In a URL within a URL, "%2F" stands for the "/" before a name.
  return new RegExp(`(?<![\\w-](?<!%2F))(?:${any})(?![\\w-])`, "i");
}
