/** Lists links: those that the rules make, all of them, those to one target, or the URLs of other hosts. */

import { fileNamed, toSystem } from "../../disk/paths.ts";
import { testForQuestion } from "../../queries/named_target.ts";
import {
  linksOfPage,
  type LinkTest,
  outsideUrlOf,
} from "../../queries/page_links.ts";
import { FileError } from "../../workspace/files/files.ts";
import { readText } from "../../workspace/files/text.ts";
import { repositoryAround } from "../../workspace/git/checkout.ts";
import { factsIn } from "../../workspace/pages/read_facts.ts";
import type { Arguments, Command } from "../arguments.ts";
import {
  areUsable,
  openWorkspace,
  select,
  type Selection,
} from "../selection.ts";
import {
  fail,
  output,
  printJson,
  printLine,
  withProgress,
} from "../terminal.ts";
import { formatRow, type LinkRow, rowsOf } from "./rows.ts";
import { PageFailure } from "../../workspace/pages/page_facts.ts";

const isByRule: LinkTest = ({ link }) =>
  link?.rule !== undefined && !link.isInFrontMatter;
/** Takes all but a definition that no link uses, since no reader meets that. */
const isAnyLink: LinkTest = ({ kind }) => kind !== "definition";

/**
 * The paths whose pages are read. With no path, the links to a target are
 * sought in the whole repository, as `move` does.
 */
async function pathsToRead({ paths, values }: Arguments): Promise<string[]> {
  if (paths.length > 0 || values.to === undefined) return paths;
  const here = openWorkspace([], { config: values.config });
  return [toSystem(await repositoryAround(here, here.cwd!))];
}

async function testFor(
  { workspace, configs }: Selection,
  typed: string,
): Promise<LinkTest> {
  const folders = [...new Set(configs.flatMap(({ folder }) => folder ?? []))];
  try {
    return await testForQuestion(workspace, { typed, fileNamed, folders });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new RangeError(
      `Cannot list the links to ${JSON.stringify(typed)}: ${error.message}. ` +
        "--to takes a file, a folder, page.md#heading, the start of a URL, or a reference such as OPS-41",
    );
  }
}

export const LINKS: Command = {
  about: "List the links that the rules make, or all links.",
  usage: "links [paths] [options]",
  flags: {
    all: "Also the written links, pictures and includes",
    "to TARGET":
      "All links to a file, a folder, page.md#heading, URLs that start so, or a reference",
    urls: "Only the URLs of other hosts, each once, for a link checker",
    json: "Print the links as JSON",
    context: "Show each in its sentence",
  },
  async run(args: Arguments): Promise<boolean> {
    const { values: { config, to }, switches } = args;
    const [isJson, hasContext, onlyUrls] = [
      switches.has("json"),
      switches.has("context"),
      switches.has("urls"),
    ];
    if (onlyUrls && hasContext) {
      throw new TypeError(
        "Cannot use --context with --urls, which prints no places: give --to URL instead",
      );
    }
    const isFull = switches.has("all") || onlyUrls || to !== undefined;
    const selection = await select({
      paths: await pathsToRead(args),
      config,
      verb: "read",
      keepsAllLinks: true,
      skipsIgnored: isFull ? "unless named" : undefined,
    });
    const { workspace, pages, configs } = selection;
    if (!areUsable(configs, { needsRules: !isFull })) return false;
    const isMeant = to === undefined
      ? () => true
      : await testFor(selection, to);
    const rows: LinkRow[][] = [];
    const urls = new Set<string>();
    let isWhole = true;
    for (const page of withProgress(pages)) {
      const read = await readText(workspace, page);
      if (read instanceof FileError) {
        isWhole = fail(page, `Cannot read it: ${read.message}`);
        continue;
      }
      const facts = await factsIn(workspace, { file: page, text: read.text });
      if (facts instanceof PageFailure) {
        isWhole = fail(page, facts.message);
        continue;
      }
      const links = (await linksOfPage(
        workspace,
        page,
        facts,
        isFull ? isAnyLink : isByRule,
      )).filter(isMeant);
      if (onlyUrls) {
        for (const url of links.map(outsideUrlOf)) if (url) urls.add(url);
      } else if (links.length > 0) {
        const own = rowsOf(page, read.text, links, {
          isFull,
          hasContext,
        });
        if (isJson) rows.push(own);
        else output(own.map(formatRow).join(""));
      }
    }
    if (isJson) printJson(onlyUrls ? [...urls] : rows.flat());
    else urls.forEach((url) => printLine(url));
    return isWhole;
  },
};
