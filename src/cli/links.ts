/** Lists the links that the rules make. */

import { sentenceAround } from "../shape/sentence.ts";
import { plainLine } from "../shape/wording.ts";
import { FileError } from "../workspace/files/files.ts";
import { readText } from "../workspace/files/text.ts";
import { referencesIn } from "../workspace/references.ts";
import type { Arguments, Command } from "./arguments.ts";
import { areUsable, select } from "./selection.ts";
import { fail, output, printJson, shown, withProgress } from "./terminal.ts";

export const LINKS: Command = {
  about: "List the links that the rules make.",
  usage: "links [paths] [options]",
  flags: {
    json: "Print the links as JSON",
    context: "Show each in its sentence",
  },
  async run({ paths, values, switches }: Arguments): Promise<boolean> {
    const { workspace, pages, configs } = await select({
      paths,
      config: values.config,
      verb: "read",
    });
    if (!areUsable(configs)) return false;
    const links: object[] = [];
    let isWhole = true;
    for (const page of withProgress(pages)) {
      const read = await readText(workspace, page);
      if (read instanceof FileError) {
        isWhole = fail(page, `Cannot read it: ${read.message}`);
        continue;
      }
      const { result, problem } = await referencesIn(workspace, {
        file: page,
        text: read.text,
      });
      if (!result) isWhole = fail(page, problem);
      const file = shown(page);
      const rows = (result ?? []).map((reference) => {
        const { line, column, raw, text, url, rule } = reference;
        const context = switches.has("context")
          ? sentenceAround(read.text, reference)
          : undefined;
        return { file, line, column, raw, text, url, rule, context };
      });
      if (switches.has("json")) { for (const row of rows) links.push(row); }
      else {
        output(
          rows.map(({ line, column, raw, url, context }) =>
            `${plainLine(`${file}:${line}:${column}: ${raw} ${url}`)}\n${
              context ? `  ${plainLine(context)}\n` : ""
            }`
          ).join(""),
        );
      }
    }
    if (switches.has("json")) printJson(links);
    return isWhole;
  },
};
