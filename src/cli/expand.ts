/** Writes references out as Markdown links, for where no plugin runs. */

import { openConfig } from "../folder/config_store.ts";
import { runBounded } from "../folder/deadline.ts";
import { lstat } from "../folder/paths.ts";
import { encodeLike, rewrite } from "../folder/rewrite.ts";
import { openRoot } from "../folder/root.ts";
import { expand } from "../render/source/expand.ts";
import { isMdx } from "../render/local.ts";
import type { Expansion } from "../render/types.ts";
import { attempt } from "../shape/checks.ts";
import { describe, plural } from "../shape/wording.ts";
import type { Arguments, Command } from "./arguments.ts";
import {
  areUsable,
  createProject,
  examine,
  openProjects,
  type PageFile,
  type PageText,
  type Project,
  toDocument,
} from "./project.ts";
import {
  fail,
  output,
  printLine,
  printProblem,
  tell,
  withProgress,
} from "./terminal.ts";

/** A document's deadline allows for the search for its safe edits. */
const PARSES = 10;
const MDX =
  "skipped, since the code in an .mdx file cannot be told from its text";

interface Expanded extends Expansion {
  document: PageText;
}

export const EXPAND: Command = {
  about: "Write the rules' links out as Markdown, for GitHub and the like.",
  usage: "expand [paths | -] [options]",
  flags: {
    write: "Change the files; without it, one file goes to standard output",
    check: "Name the files that would change, and fail if there are any",
  },
  async run(args: Arguments): Promise<boolean> {
    const { paths, switches } = args;
    const [writes, checks] = [switches.has("write"), switches.has("check")];
    if (writes && checks) {
      throw new TypeError("Cannot use --write with --check: give one of them");
    }
    if (paths.includes("-")) {
      if (writes || paths.length > 1) {
        throw new TypeError('Cannot use "-" with --write or with other paths');
      }
      return await expandInput(args, checks);
    }
    if (
      !writes && !checks &&
      (paths.length !== 1 || !openRoot(paths[0]!, "expand").home)
    ) {
      throw new TypeError(
        "Cannot print more than one file: give --write or --check, or one file",
      );
    }
    const projects = await openProjects(args, "expand");
    if (!areUsable(projects)) return false;
    return writes || checks
      ? await expandFiles(projects, writes)
      : await printFile(projects[0]!);
  },
};

function expandDocument({ pipeline }: Project, document: PageText): Expanded {
  return { document, ...expand(pipeline, document.text, document.env) };
}

function warnOfSkipped(file: string, { skipped }: Expansion): void {
  for (const { line, column, raw } of skipped) {
    const message = `${
      describe(raw)
    } stays as it is, since a link there would change what is around it`;
    printProblem(
      { file, line, column, severity: "warning", message },
      Deno.stderr,
    );
  }
}

function printExpanded(file: string, result: Expanded | string): boolean {
  if (typeof result === "string") return fail(file, result);
  warnOfSkipped(file, result);
  const { document, markdown } = result;
  output(
    markdown === document.text
      ? document.bytes
      : attempt(`Cannot expand ${file}`, () => encodeLike(document, markdown)),
  );
  return true;
}

async function printFile(project: Project): Promise<boolean> {
  const page = project.pages[0]!;
  if (!isMdx(page.path)) {
    return printExpanded(
      page.file,
      await examine(
        project,
        page,
        (document) => expandDocument(project, document),
        PARSES,
      ),
    );
  }
  tell(`${page.file}: ${MDX}`);
  output(Deno.readFileSync(page.diskPath));
  return true;
}

async function expandInput(
  { values }: Arguments,
  checks: boolean,
): Promise<boolean> {
  const dir = Deno.realPathSync(".");
  const project = createProject(
    (await openConfig({ dir }, values.config)).current(),
    dir,
  );
  if (!areUsable([project])) return false;
  const document = await toDocument(
    project,
    "",
    await new Response(Deno.stdin.readable).bytes(),
  );
  const { result, problem } = runBounded(
    project.pipeline,
    document.text,
    () => expandDocument(project, document),
    PARSES,
  );
  if (!checks || !result) return printExpanded("<stdin>", problem ?? result!);
  warnOfSkipped("<stdin>", result);
  if (result.markdown !== document.text) printLine("<stdin>");
  return result.markdown === document.text;
}

/** Without what git ignores in a folder, and with each file once, however many links lead to it. */
async function pagesToChange({ pages }: Project): Promise<PageFile[]> {
  const tests = new Map<string, (diskPath: string) => boolean>();
  for (const { folder } of pages) {
    if (folder && !tests.has(folder)) {
      tests.set(
        folder,
        (await import("../folder/git.ts")).ignoredUnder(folder),
      );
    }
  }
  const kept = pages.filter(({ folder, diskPath }) =>
    !folder || !tests.get(folder)!(diskPath)
  );
  const own = new Set(kept.map(({ diskPath }) => diskPath));
  return kept.filter(({ diskPath }) =>
    !lstat(diskPath)?.isSymlink || !own.has(Deno.realPathSync(diskPath))
  );
}

async function expandFiles(
  projects: Project[],
  writes: boolean,
): Promise<boolean> {
  let [seen, changed, failed] = [0, 0, 0];
  for (const project of projects) {
    for (const page of withProgress(await pagesToChange(project))) {
      const { file } = page;
      if (isMdx(file)) {
        tell(`${file}: ${MDX}`);
        continue;
      }
      seen++;
      const result = await examine(
        project,
        page,
        (document) => expandDocument(project, document),
        PARSES,
      );
      try {
        if (typeof result === "string") throw new Error(result);
        warnOfSkipped(file, result);
        if (result.markdown === result.document.text) continue;
        if (writes) {
          attempt(
            "Cannot write it",
            () => rewrite(page.diskPath, result.document, result.markdown),
          );
        }
        printLine(file);
        changed++;
      } catch (error) {
        fail(file, (error as Error).message);
        failed++;
      }
    }
  }
  tell(
    `${changed} of ${plural(seen, "file")} ${
      writes ? "changed" : "would change"
    }.`,
  );
  return failed === 0 && (writes || changed === 0);
}
