/** Finds the old paths where no link holds them: in a configuration, a sidebar, an include. Only a person can judge those. */

import { escapeRegExp } from "../rules/characters.ts";
import { lineStarts, rangeOf, spanOf, START } from "../shape/places.ts";
import { relativePath } from "../shape/relative_path.ts";
import { unlessUnreadable } from "../workspace/files/files.ts";
import { realFileOf } from "../workspace/files/locate.ts";
import {
  childOf,
  isIndexPage,
  isMedia,
  isPage,
  isSkippedFolder,
  joinPath,
  nameOf,
  parentOf,
  pathWithin,
  withoutPageEnding,
} from "../workspace/files/paths.ts";
import { textOrNothing } from "../workspace/files/text.ts";
import { isGitIgnored } from "../workspace/git/ignored.ts";
import { scopeAt } from "../workspace/scope.ts";
import { statOf, type Workspace } from "../workspace/workspace.ts";
import { factsOf } from "../workspace/read_facts.ts";
import type { Plan, Unwritten } from "./plan.ts";
import type { Sides } from "./sides.ts";

const LARGEST_FILE = 1024 * 1024;
/** The baseline, the job of a move, or a copy that is being written. */
const OWN_FILE = /^\.linkify-/;
const RELATIVE_PATH = /(?<![\w./-])\.\.?\/[\w@./-]*\w/g;

/** Also those that no server shows, as in `.github`. */
async function* filesUnder(
  workspace: Workspace,
  folder: string,
): AsyncGenerator<string> {
  const entries = await unlessUnreadable(workspace.files.list(folder)) ?? [];
  for (const { name, kind } of entries) {
    const file = childOf(folder, name);
    if (isSkippedFolder(name) || OWN_FILE.test(name)) continue;
    if (await isGitIgnored(workspace, kind === "folder" ? `${file}/` : file)) {
      continue;
    }
    if (kind === "folder") yield* filesUnder(workspace, file);
    else yield file;
  }
}

/** Each old path, from the top and from the site's root, with any ending that a page may have. */
async function oldPathsOf(
  { before, moves }: Sides,
  top: string,
): Promise<RegExp> {
  const paths = new Set<string>();
  for (const { from } of moves) {
    const { root, base, staticRoot, config } = await scopeAt(
      before,
      parentOf(from),
    );
    const isFolder = (await statOf(before, from))?.isFolder;
    const names = isIndexPage(from)
      ? [withoutPageEnding(from), `${parentOf(from)}/`]
      : [withoutPageEnding(from)];
    for (const name of names) {
      for (const folder of [top, before.cwd, config.folder, root, staticRoot]) {
        const path = folder && pathWithin(folder, name);
        if (!path) continue;
        // Only a folder's path goes on, and only with a name if the folder itself is moved.
        const rest = isFolder ? "(?:/[\\w./-]*)?" : "/?(?![\\w/])";
        const end = "(?:\\.(?:mdx?|markdown|html))?" + rest;
        paths.add(escapeRegExp(path) + end);
        if (folder === root) {
          paths.add(escapeRegExp(base.slice(1) + path) + end);
        }
      }
    }
  }
  const any = [...paths].join("|") || "(?!)";
  return new RegExp(
    `(?<![\\p{L}\\d_./-])(?:[.@]{0,2}/)*(?:${any})(?![\\p{L}\\d_-]|\\.\\w)`,
    "gu",
  );
}

/** One word is a path only where it is a whole value, as in `"intro"` or `docs_dir: docs`. */
function isPath(text: string, { 0: found, index }: RegExpExecArray): boolean {
  if (/[./]/.test(found)) return true;
  const around = text.slice(Math.max(0, index - 2), index) + "\0" +
    (text[index + found.length] ?? "\n");
  return /(["'])\0\1|[:-] \0[\r\n]/.test(around);
}

/** The relative paths in a text that would name another file after the move. */
async function brokenPathsIn(
  { before, moved }: Sides,
  file: string,
  text: string,
): Promise<RegExpExecArray[]> {
  const broken: RegExpExecArray[] = [];
  for (const match of text.matchAll(RELATIVE_PATH)) {
    const named = joinPath(parentOf(file), match[0]);
    const isKept = moved(named) === joinPath(parentOf(moved(file)), match[0]);
    if (!isKept && await statOf(before, named)) broken.push(match);
  }
  return broken;
}

async function mentionsIn(
  sides: Sides,
  file: string,
  oldPaths: RegExp,
): Promise<Unwritten[]> {
  const { before, current } = sides;
  const { size = 0 } = await statOf(before, file) ?? {};
  if (isMedia(file) || size > LARGEST_FILE) return [];
  const text = await textOrNothing(before, file);
  const isNear = sides.moved(file) !== file ||
    sides.moves.some(({ from }) =>
      text.includes(
        nameOf(isIndexPage(from) ? parentOf(from) : withoutPageEnding(from)),
      ) || text.includes(nameOf(from))
    );
  if (!isNear || text.includes("\0")) return [];
  let matches = [
    ...[...text.matchAll(oldPaths)].filter((match) =>
      isPage(file) ? /[./]/.test(match[0]) : isPath(text, match)
    ),
    ...await brokenPathsIn(sides, file, text),
  ];
  if (matches.length === 0) return [];
  const starts = lineStarts(text);
  const facts = isPage(file) && await factsOf(before, file);
  if (facts && typeof facts !== "string") {
    // The plan has seen to these.
    const spans = [
      ...facts.links.flatMap(({ span, urlSpan }) => [span, urlSpan ?? span]),
      ...facts.includes.map(({ span }) => span),
    ];
    const isSeen = new Uint8Array(text.length);
    for (const { start, end } of spans.map((span) => rangeOf(starts, span))) {
      isSeen.fill(1, start, end);
    }
    matches = matches.filter(({ index }) => !isSeen[index]);
  }
  return [...new Map(matches.map((one) => [one.index, one[0]]))]
    .sort(([left], [right]) => left - right).map(([start, path]) => ({
      file: current(file),
      span: spanOf(starts, { start, end: start + path.length }),
      message: `${JSON.stringify(path)} may be a path from before the move`,
    }));
}

export async function mentionsOf(
  { sides }: Plan,
  top: string,
): Promise<Unwritten[]> {
  const { before, moved, current } = sides;
  const oldPaths = await oldPathsOf(sides, top);
  const found: Unwritten[] = [];
  for await (const file of filesUnder(before, top)) {
    const real = await realFileOf(before, file) ?? file;
    if (real === file) found.push(...await mentionsIn(sides, file, oldPaths));
    else if (
      relativePath(file, real) !== relativePath(moved(file), moved(real))
    ) {
      const message = "this symbolic link may lead elsewhere after the move";
      found.push({ file: current(file), span: START, message });
    }
  }
  return found;
}
