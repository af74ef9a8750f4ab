/** What someone means by "the links to X": a file, a folder, a heading, URLs, or a reference such as `OPS-41`. */

import { anchorsOf, matchAnchor } from "../check/anchors.ts";
import { agrees } from "../rules/references/agreement.ts";
import { foundBy, pageIn } from "../workspace/addresses/resolve.ts";
import { anchorIn } from "../workspace/addresses/urls.ts";
import { realFileOf } from "../workspace/files/locate.ts";
import { childOf, decodeName, isPage } from "../workspace/files/paths.ts";
import { factsIn } from "../workspace/pages/read_facts.ts";
import { ANY_PAGE } from "../workspace/scope.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { testForTarget } from "./backlinks.ts";
import type { LinkTest } from "./page_links.ts";
import { PageFailure } from "../workspace/pages/page_facts.ts";

export interface Question {
  typed: string;
  /** Gives the file that a typed path names. */
  fileNamed(path: string): string;
  /** The folders of the configurations whose rules may read it as a reference. */
  folders: string[];
}

const WHOLE_URL = /^(?:[a-z][a-z\d+.-]+:\/\/|mailto:|tel:)/i;

/** The form in which two URLs are compared: decoded, with the scheme and the host in lower case. */
function comparable(url: string): string {
  return decodeName(
    url.replace(/^[^/]*\/\/[^/]*/, (origin) => origin.toLowerCase()),
  );
}

function asUrl({ typed }: Question): LinkTest[] {
  const start = comparable(typed);
  return WHOLE_URL.test(typed)
    ? [({ url }) => comparable(url).startsWith(start)]
    : [];
}

/**
 * Reads the target of `--to` as a path, and gives the tests for links to it.
 * Throws if the page surely lacks the anchor.
 */
async function asPath(
  workspace: Workspace,
  { typed, fileNamed }: Question,
): Promise<LinkTest[]> {
  const whole = await realFileOf(workspace, fileNamed(typed));
  if (whole) return [await testForTarget(workspace, { file: whole })];
  const [, path, id] = /^(.+)#(.+)$/s.exec(typed) ?? [];
  const file = path && isPage(path) &&
    await realFileOf(workspace, fileNamed(path));
  if (!file) return [];
  const [anchor, anchors] = [decodeName(id!), await anchorsOf(workspace, file)];
  if (anchors && !anchors.pullsInText && !matchAnchor(anchors, anchor)) {
    throw new RangeError(
      `${JSON.stringify(path)} has no heading or other anchor ${
        JSON.stringify(`#${anchor}`)
      }`,
    );
  }
  return [await testForTarget(workspace, { file, anchor })];
}

/**
 * Reads the target of `--to` as a reference, and gives the tests for links to
 * the same thing. It is read as the whole text of a page on which every rule
 * holds. Throws if it names a record that is not there.
 */
async function asReference(
  workspace: Workspace,
  typed: string,
  folder: string,
): Promise<LinkTest[]> {
  const page = childOf(folder, ANY_PAGE);
  const facts = await factsIn(workspace, { file: page, text: typed });
  if (facts instanceof PageFailure) return [];
  if (facts.unfound[0]?.subject === typed) {
    const count = facts.unfound[0].paths.length > 0 ? "more than one" : "no";
    throw new RangeError(`its rule finds ${count} file for it`);
  }
  const link = [...facts.links, ...facts.otherLinks].find(({ rule, span }) =>
    rule && span.column === 1 && span.endColumn === typed.length + 1
  );
  if (!link) return [];
  const found = await foundBy(await pageIn(workspace, page), link.url);
  return found
    ? [
      await testForTarget(workspace, {
        file: found.page ?? found.file,
        anchor: anchorIn(link.url),
      }),
    ]
    : [({ url }) => agrees(url, link.url)];
}

/**
 * Gives a test of whether a link leads to what was typed, under any reading.
 * Throws a `RangeError` that names the cause. The workspace must keep all links.
 */
export async function testForQuestion(
  workspace: Workspace,
  question: Question,
): Promise<LinkTest> {
  const tests = [...asUrl(question), ...await asPath(workspace, question)];
  for (const folder of question.folders) {
    tests.push(...await asReference(workspace, question.typed, folder));
  }
  if (tests.length === 0) {
    throw new RangeError(
      "it is no file or folder, no URL, and no match of a rule",
    );
  }
  return (link) => tests.some((test) => test(link));
}
