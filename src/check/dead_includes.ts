/** Finds the includes whose files are missing. */

import { createProblem, type Problem } from "../config/problem.ts";
import { isLenient } from "../workspace/addresses/starts.ts";
import type { PageInScope } from "../workspace/addresses/types.ts";
import { pathWithin } from "../workspace/files/paths.ts";
import { isAbsentOnlyHere } from "../workspace/git/absent.ts";
import { repositoryOfPage } from "../workspace/git/checkout.ts";
import { isGitIgnored } from "../workspace/git/ignored.ts";
import { targetOfInclude } from "../workspace/links/includes.ts";
import type { Include } from "../workspace/pages/page_facts.ts";
import { isPartial } from "./judge.ts";
import { isInCheckIgnore } from "../workspace/config/check_ignore.ts";

/** Whether a build makes the file, or the checkout lacks it, or the configuration excuses it. */
async function mayExistElsewhere(
  { workspace, scope }: PageInScope,
  file: string,
): Promise<boolean> {
  return await isInCheckIgnore(scope.config, file) ||
    await isGitIgnored(workspace, file) ||
    await isAbsentOnlyHere(workspace, file);
}

async function isDead(from: PageInScope, include: Include): Promise<boolean> {
  const { workspace, page } = from;
  const { missing } = await targetOfInclude(workspace, page, include);
  if (missing.length === 0) return false;
  const top = await repositoryOfPage(from);
  const inside = missing.filter((file) => pathWithin(top, file));
  for (const file of inside) {
    if (await mayExistElsewhere(from, file)) return false;
  }
  return inside.length > 0;
}

/**
 * A warning for each dead include. There are none without `lenient`, since only
 * a generator reads includes.
 */
export async function deadIncludes(
  from: PageInScope,
  includes: Include[],
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (
    const include of isLenient(from) && !isPartial(from.page) ? includes : []
  ) {
    if (!await isDead(from, include)) continue;
    const { path, span } = include;
    const message = `the included file ${JSON.stringify(path)} does not exist`;
    problems.push(createProblem("dead-include", span, path, message));
  }
  return problems;
}
