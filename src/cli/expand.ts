/** Writes references out as Markdown links, for where no plugin runs. */

import { interruptOnlyBetweenWrites } from "../disk/interrupt.ts";
import { openNamed } from "../disk/named_folder.ts";
import { fileNamed, withRealFolders } from "../disk/paths.ts";
import {
  encodeLike,
  type Original,
  readOriginal,
  rewrite,
} from "../disk/rewrite.ts";
import { giveWay } from "../disk/turns.ts";
import { isMdx } from "../render/local.ts";
import { attempt } from "../shape/checks.ts";
import { plural } from "../shape/wording.ts";
import { configAt } from "../workspace/config/config.ts";
import { FileError } from "../workspace/files/files.ts";
import { realFileOf } from "../workspace/files/locate.ts";
import { parentOf } from "../workspace/files/paths.ts";
import { readText } from "../workspace/files/text.ts";
import { expandPage } from "../workspace/links/expand.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Arguments, Command } from "./arguments.ts";
import {
  areUsable,
  ignoredNote,
  openWorkspace,
  select,
  type Selection,
} from "./selection.ts";
import {
  fail,
  output,
  printLine,
  printProblem,
  shown,
  tell,
  withProgress,
} from "./terminal.ts";

const MDX =
  "skipped, since the code in an .mdx file cannot be told from its text";

interface Expanded {
  original: Original;
  markdown: string;
}

export const EXPAND: Command = {
  about: "Write the rules' links out as Markdown, for GitHub and the like.",
  usage: "expand [paths | -] [options]",
  flags: {
    write: "Change the files; without it, one file goes to standard output",
    check: "Name the files that would change, and fail if there are any",
    "stdin-path FILE": "The page that the text from - stands for",
  },
  async run(
    { paths, values: { config, "stdin-path": stdinPath }, switches }: Arguments,
  ): Promise<boolean> {
    const [writes, checks] = [switches.has("write"), switches.has("check")];
    if (writes && checks) {
      throw new TypeError("Cannot use --write with --check: give one of them");
    }
    if (paths.includes("-")) {
      if (writes || paths.length > 1) {
        throw new TypeError('Cannot use "-" with --write or with other paths');
      }
      return await expandInput(
        openWorkspace([], { config }),
        checks,
        stdinPath,
      );
    }
    if (stdinPath) throw new TypeError('Cannot use --stdin-path without "-"');
    if (
      !writes && !checks &&
      (paths.length !== 1 || !openNamed(paths[0]!, "expand").home)
    ) {
      throw new TypeError(
        "Cannot print more than one file: give --write or --check, or one file",
      );
    }
    const selection = await select({
      paths,
      config,
      verb: "expand",
      skipsIgnored: "always",
    });
    if (!areUsable(selection.configs)) return false;
    if (writes || checks) return await expandFiles(selection, writes);
    const file = selection.pages[0]!;
    return print(file, await expandFile(selection.workspace, file));
  },
};

/**
 * A file's text with its references written out. It tells the user which stay
 * as they are. If it cannot go on, it says why and gives `false`.
 */
async function expandFile(
  workspace: Workspace,
  file: string,
  given?: Original,
): Promise<Expanded | false> {
  const read = given ?? await readText(workspace, file);
  if (read instanceof FileError) {
    return fail(file, `Cannot read it: ${read.message}`);
  }
  const original = read as Original;
  if (isMdx(file)) {
    tell(`${shown(file)}: ${MDX}`);
    return { original, markdown: original.text };
  }
  const { result, problem } = await expandPage(workspace, {
    file,
    text: original.text,
  });
  if (!result) return fail(file, problem);
  for (const skipped of result.problems) printProblem(skipped, Deno.stderr);
  return { original, markdown: result.markdown };
}

function print(file: string, expanded: Expanded | false): boolean {
  if (!expanded) return false;
  const { original, markdown } = expanded;
  output(
    markdown === original.text
      ? original.bytes
      : attempt(`Cannot expand ${shown(file)}`, () =>
        encodeLike(original, markdown)),
  );
  return true;
}

async function expandInput(
  workspace: Workspace,
  checks: boolean,
  path = "<stdin>",
): Promise<boolean> {
  const file = withRealFolders(fileNamed(path));
  if (!areUsable([await configAt(workspace, parentOf(file))])) return false;
  const original = await readOriginal(
    await new Response(Deno.stdin.readable).bytes(),
  );
  const expanded = await expandFile(workspace, file, original);
  if (!checks || !expanded) return print(file, expanded);
  if (expanded.markdown !== original.text) printLine(shown(file));
  return expanded.markdown === original.text;
}

async function expandFiles(
  selection: Selection,
  writes: boolean,
): Promise<boolean> {
  const { workspace, pages } = selection;
  const own = new Set(pages);
  let [seen, changed, failed] = [0, 0, 0];
  using _ = writes ? interruptOnlyBetweenWrites() : undefined;
  for (const file of withProgress(pages)) {
    await giveWay();
    // Each file once, however many symbolic links lead to it.
    const real = await realFileOf(workspace, file) ?? file;
    if (real !== file && own.has(real)) continue;
    own.add(real);
    if (!isMdx(file)) seen++;
    const expanded = await expandFile(workspace, file);
    if (!expanded) failed++;
    if (!expanded || expanded.markdown === expanded.original.text) continue;
    try {
      if (writes) rewrite(file, expanded.original, expanded.markdown);
      printLine(shown(file));
      changed++;
    } catch (error) {
      fail(file, `Cannot write it: ${(error as Error).message}`);
      failed++;
    }
  }
  tell(
    `${changed} of ${plural(seen, "file")} ${
      writes ? "changed" : "would change"
    }.${ignoredNote(selection)}`,
  );
  return failed === 0 && (writes || changed === 0);
}
