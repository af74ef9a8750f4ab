/** What the search index holds of one page. */

import type { Token } from "markdown-it";
import { titleOf } from "../../render/build_renderer.ts";
import { isRawHtml } from "../../render/html/filter.ts";
import { isMdx } from "../../render/local.ts";
import { copyOf } from "../../shape/places.ts";
import { textOrNothing } from "../../workspace/files/text.ts";
import {
  libraries,
  loadHtmlParser,
  loadToParse,
} from "../../workspace/libraries.ts";
import { runBounded } from "../../workspace/parse_page.ts";
import { pipelineFor } from "../../workspace/scope.ts";
import { type Answer, perVersion } from "../../workspace/workspace.ts";
import { PLAIN, titleFromName } from "../titles.ts";
import { fold } from "./terms.ts";

export type Section = [id: string, heading: string, text: string];

export interface PageWords {
  title: string;
  /** Folded: the title, the headings, and each word of the page once. */
  inTitle: string;
  inHeadings: string;
  inPage: string;
  /** The sections as JSON in UTF-8, since only the few that are shown are read. */
  sections: Uint8Array;
}

function textOf(token: Token): string {
  const { type, content, children } = token;
  if (children) return children.map(textOf).join("");
  if (type.endsWith("break")) return " ";
  if (!isRawHtml(token)) return content;
  const pieces = libraries.html!.readPieces(content);
  return pieces.map(({ kind, source }, index) => {
    const before = pieces[index - 1];
    const isCode = before?.kind === "open" &&
      /^(?:style|script)$/.test(before.name);
    return kind === "text" && !isCode
      ? source
      : type === "html_block" || /^<br/i.test(source)
      ? " "
      : "";
  }).join("");
}

export const wordsOf: Answer<Promise<PageWords>> = perVersion(
  async (workspace, file) => {
    const text = await textOrNothing(workspace, file);
    await loadToParse(text);
    if (text.includes("<")) await loadHtmlParser();
    const pipeline = pipelineFor(workspace, PLAIN);
    const { result } = runBounded(
      workspace,
      pipeline,
      { text },
      () => pipeline.parse(text, { isMdx: isMdx(file) }),
    );
    const title = copyOf(result && titleOf(result.env) || titleFromName(file))
      .normalize();
    const sections: Section[] = [["", "", ""]];
    result?.tokens.forEach((token, index, tokens) => {
      if (token.type === "heading_open") {
        const id = String(token.attrGet("id") ?? "");
        sections.push([id, textOf(tokens[index + 1]!).normalize().trim(), ""]);
      } else if (token.content && tokens[index - 1]?.type !== "heading_open") {
        sections.at(-1)![2] += ` ${textOf(token)}`;
      }
    });
    for (const section of sections) {
      section[2] = section[2].normalize().replace(/\s+/g, " ").trim();
    }
    const all = fold(
      `${title} ${
        sections.map(([, heading, own]) => `${heading} ${own}`).join(" ")
      }`,
    );
    return {
      title,
      inTitle: fold(title),
      inHeadings: copyOf(fold(
        sections.map(([, heading]) => heading).join(" "),
      )),
      inPage: copyOf([...new Set(all.split(" "))].join(" ")),
      sections: new TextEncoder().encode(JSON.stringify(sections)),
    };
  },
);
