/** The files that a page pulls in: by a generator's include, or by an import in MDX. */

import type { Token } from "markdown-it";
import type { ParsedWithPlaces } from "../../render/source/references.ts";
import type { Range } from "../../shape/places.ts";
import { relativePath } from "../../shape/relative_path.ts";
import { PROJECT_ALIAS } from "../addresses/starts.ts";
import { joinPath, parentOf, pathWithin, upward } from "../files/paths.ts";
import { projectOf, settingsOf } from "../generators/find.ts";
import { GENERATORS } from "../generators/table.ts";
import type { IncludeSyntax } from "../generators/types.ts";
import type { Include } from "../pages/page_facts.ts";
import { statOf, type Workspace } from "../workspace.ts";

/**
 * A folder at which an include's path may start. `lead` is the sign that says
 * so, such as `@/`.
 */
interface IncludeStart {
  folder: string;
  lead: string;
  /** The path may go above the folder. */
  mayLeave: boolean;
  /** No setting names the folder, so it is a start only if a path is seen to begin there. */
  isGuess?: boolean;
}

export interface IncludeTarget {
  /** The included file, if it exists. */
  file?: string;
  /** The folder at which its path starts then. */
  start?: string;
  /**
   * If there is none: the files that were looked for. Empty, unless the page's
   * tool surely reads this as an include.
   */
  missing: string[];
}

const SYNTAXES = GENERATORS.flatMap(({ includes = [] }) => includes);
const IMPORTED_PAGE = /\bfrom\s*["']([^"'\n]+\.(?:mdx?|markdown))["']/dgi;

function isCode({ type }: Token): boolean {
  return type === "fence" || type === "code_block";
}

/** Gives a test of whether an index lies in a block or a span of code. */
function codeTestFor(
  text: string,
  { tokens, startOfLine }: ParsedWithPlaces,
): (index: number) => boolean {
  const isInCode = new Uint8Array(text.length);
  for (const { map } of tokens.filter(isCode)) {
    isInCode.fill(1, startOfLine(map![0]), startOfLine(map![1]));
  }
  for (const { 0: span, index } of text.matchAll(/`[^`\n]+`/g)) {
    isInCode.fill(1, index, index + span.length);
  }
  return (index) => isInCode[index] === 1;
}

/**
 * The includes in a page. It looks for those of every tool, since the text
 * alone does not say which builds the page.
 */
export function includesIn(
  text: string,
  parsed: ParsedWithPlaces,
): (Pick<Include, "syntax" | "isInCode"> & { range: Range })[] {
  const imports = (parsed.env.moduleLines as number[][] ?? []).flatMap(
    (lines) => {
      const [from = 0, to] = lines.map(parsed.startOfLine);
      return [...text.slice(from, to).matchAll(IMPORTED_PAGE)].map(
        ({ indices }) => {
          const [start, end] = indices![1]!;
          return {
            isInCode: false,
            range: { start: from + start, end: from + end },
          };
        },
      );
    },
  );
  let isInCode: ReturnType<typeof codeTestFor> | undefined;
  const others = SYNTAXES.flatMap((syntax) =>
    syntax.find(text).map((range) => ({
      syntax,
      isInCode: (isInCode ??= codeTestFor(text, parsed))(range.start),
      range,
    }))
  ).filter(({ syntax, isInCode }) => !isInCode || syntax.inCode !== "never");
  return [...imports, ...others];
}

function importStarts(page: string, path: string): IncludeStart[] {
  const lead = PROJECT_ALIAS.exec(path)?.[0];
  const own = { folder: parentOf(page), lead: "", mayLeave: true };
  return lead
    ? upward(own.folder).map((folder) => ({
      folder,
      lead,
      mayLeave: false,
      isGuess: true,
    }))
    : [own];
}

/**
 * Where an include starts, and whether its tool is known to read it. In code,
 * or under another generator, the same words may be an example.
 */
async function readingOf(
  workspace: Workspace,
  page: string,
  { path, isInCode }: Include,
  syntax: IncludeSyntax,
): Promise<{ starts: IncludeStart[]; isSure: boolean }> {
  const project = await projectOf(workspace, page);
  const settings = project?.generator.includes?.includes(syntax)
    ? await settingsOf(workspace, project)
    : undefined;
  const isBuilt = settings !== undefined &&
    pathWithin(settings.pages ?? project!.folder, page) !== undefined;
  if (isInCode && !isBuilt) return { starts: [], isSure: false };
  const isSure = isBuilt ? !isInCode || syntax.inCode === "always" : !project;
  const lead = syntax.fromPages?.exec(path)?.[0] ?? "";
  if (!lead && !syntax.usesIncludeFolders) {
    return {
      starts: [{ folder: parentOf(page), lead, mayLeave: true }],
      isSure,
    };
  }
  const named = lead
    ? settings?.pages && [settings.pages]
    : settings?.includeFolders;
  return {
    // With no settings to read, it may start at any folder above the page.
    starts: (named || upward(parentOf(page)))
      .map((folder) => ({
        folder,
        lead,
        mayLeave: lead !== "",
        isGuess: !named,
      })),
    isSure: isSure && (Boolean(named) || !project),
  };
}

async function startsOf(
  workspace: Workspace,
  page: string,
  include: Include,
): ReturnType<typeof readingOf> {
  return include.syntax
    ? await readingOf(workspace, page, include, include.syntax)
    : { starts: importStarts(page, include.path), isSure: false };
}

export async function targetOfInclude(
  workspace: Workspace,
  page: string,
  include: Include,
): Promise<IncludeTarget> {
  const { starts, isSure } = await startsOf(workspace, page, include);
  const files = starts.map(({ folder, lead }) =>
    joinPath(folder, include.path.slice(lead.length))
  );
  for (const [at, file] of files.entries()) {
    if ((await statOf(workspace, file))?.isFolder === false) {
      return { file, start: starts[at]!.folder, missing: [] };
    }
  }
  return { missing: isSure ? files : [] };
}

/** A path of the include's own kind that names this file, if there is one. It starts at the folder `usual` if it can. */
export async function includePathFor(
  workspace: Workspace,
  page: string,
  include: Include,
  { file, usual }: { file: string; usual: string },
): Promise<string | undefined> {
  const { starts } = await startsOf(workspace, page, include);
  const isImport = !include.syntax;
  const hasDot = isImport || include.path.startsWith("./");
  const choices = [
    ...starts.filter(({ folder }) => folder === usual),
    ...starts.filter(({ isGuess }) => !isGuess),
    ...isImport ? importStarts(page, "") : [],
  ];
  for (const { folder, lead, mayLeave } of choices) {
    const way = relativePath(folder, file);
    const leaves = way.startsWith("../");
    if (leaves && !mayLeave) continue;
    const path = (lead || (hasDot && !leaves ? "./" : "")) + way;
    const target = await targetOfInclude(workspace, page, { ...include, path });
    if (target.file === file) return path;
  }
}
