/** Writes out the links that rules make in a page. */

import { createProblem } from "../../config/problem.ts";
import { expand } from "../../render/source/write_links.ts";
import { silencedLines } from "../../render/source/silenced_lines.ts";
import { describe } from "../../shape/wording.ts";
import { isOff } from "../config/config.ts";
import type { FileProblem } from "../config/config_state.ts";
import { parentOf } from "../files/paths.ts";
import type { Outcome } from "../parsing/deadline.ts";
import { type PageSource, parsePage } from "../parsing/parse_page.ts";
import { scopeAt } from "../scope.ts";
import type { Workspace } from "../workspace.ts";

/**
 * How many parses the deadline allows for, since finding the safe edits takes
 * several.
 */
const PARSES = 10;

export interface ExpandedPage {
  markdown: string;
  /** One for each reference that stays as it is. */
  problems: FileProblem[];
}

/**
 * A page's text with its references written out as links. With `onlyAt`, only
 * the reference that starts at that index is written.
 */
export async function expandPage(
  workspace: Workspace,
  { file, text }: PageSource,
  onlyAt?: number,
): Promise<Outcome<ExpandedPage>> {
  const { config, isRootSet } = await scopeAt(workspace, parentOf(file));
  const silenced = silencedLines(text);
  return await parsePage(
    workspace,
    { file, text, parses: PARSES },
    (pipeline, env, lookups) => {
      const lost = new Set<string>();
      const { markdown, skipped } = expand(
        pipeline,
        text,
        env,
        (match, start) => {
          if (start !== (onlyAt ?? start)) return false;
          if (lookups.missingName(match) === undefined) return true;
          lost.add(match.url);
          return false;
        },
      );
      const problems = skipped.map(
        ({ line, column, raw, url }): FileProblem => {
          const cause = !lost.has(url)
            ? "a link there would change what is around it"
            : isRootSet
            ? "no page has that name"
            : 'no page has that name; to look in another folder, set "site.root"';
          const message = `${describe(raw)} stays as it is, since ${cause}`;
          const span = {
            line,
            column,
            endLine: line,
            endColumn: column + raw.length,
          };
          return {
            file,
            ...createProblem("skipped-reference", span, raw, message),
          };
        },
      );
      return {
        markdown,
        problems: problems.filter((problem) =>
          !isOff(config, problem) && !silenced.has(problem.span.line)
        ),
      };
    },
  );
}
