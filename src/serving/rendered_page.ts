/** Content, rendered and named. The site and the preview each put their own page around it. */

import type { Page } from "../render/types.ts";
import { configAt } from "../workspace/config/config.ts";
import { childOf } from "../workspace/files/paths.ts";
import type { PageSource } from "../workspace/parsing/parse_page.ts";
import { type Content, errorContent } from "./content.ts";
import type { ShownRuleLink } from "./document_links.ts";
import { renderDocument } from "./documents.ts";
import type { Incoming } from "./http/incoming.ts";
import { titleFromName } from "./titles.ts";
import { LANGUAGE } from "../config/settings.ts";

type Direction = "ltr" | "rtl";

const RIGHT_TO_LEFT_SCRIPTS =
  "Adlm Arab Hebr Mand Nkoo Rohg Samr Syrc Thaa Yezi".split(" ");

function directionOf(lang: string): Direction {
  // Most sites are spared the loading of the locale data.
  if (lang === "en") return "ltr";
  try {
    const { script = "" } = new Intl.Locale(lang).maximize();
    return RIGHT_TO_LEFT_SCRIPTS.includes(script) ? "rtl" : "ltr";
  } catch {
    // It has the form of a language tag, but is none.
    return "ltr";
  }
}

/** The language of a page, and the direction in which it is written. */
function languageOf(
  frontMatter: Record<string, unknown>,
  siteLang = "en",
): { lang: string; dir: Direction } {
  const lang = LANGUAGE.test(frontMatter.lang)
    ? String(frontMatter.lang)
    : siteLang;
  const dir = String(frontMatter.dir).toLowerCase();
  return {
    lang,
    dir: dir === "ltr" || dir === "rtl" ? dir : directionOf(lang),
  };
}

export interface RenderedPage extends Page {
  status: number;
  title: string;
  /** The title, if the document has no heading for it. */
  lead: string | undefined;
  lang: string;
  dir: Direction;
  links: ShownRuleLink[];
  /** Why it was made without rules, or not in time. It is not for a reader. */
  problem: string | undefined;
}

/** Renders what was found at an address. Rejects with what a plugin or a rule's function threw. */
export async function renderContent(
  incoming: Incoming,
  content: Content,
  parse?: PageSource["parse"],
): Promise<RenderedPage> {
  const { server: { workspace }, mount: { root } } = incoming;
  const { markdown: text, view, title, status = 200 } = content;
  const { site } = (await configAt(workspace, root)).settings;
  const file = childOf(root, content.file ?? (incoming.path || "index.md"));
  function complete(page: Page): RenderedPage {
    const title = page.title || titleFromName(file);
    const lead = /<h1[\s>]/.test(page.html) ? undefined : title;
    const language = languageOf(page.frontMatter, site.lang);
    return {
      ...page,
      ...language,
      status,
      title,
      lead,
      links: [],
      problem: undefined,
    };
  }
  if (text === undefined) {
    return complete({
      html: view!.markup,
      title,
      headings: [],
      frontMatter: {},
    });
  }

  const { outcome, links, ruleProblem } = await renderDocument(
    incoming,
    { file, text, parse },
    content.linkBase,
  );
  if (outcome.result) {
    return { ...complete(outcome.result), links, problem: ruleProblem };
  }
  if (outcome.cause === "error") throw outcome.error;
  if (outcome.cause === "budget") {
    const refusal = errorContent(413, "Page over its budget", outcome.problem);
    return await renderContent(incoming, refusal);
  }
  const refusal = errorContent(
    503,
    "Page too slow",
    "It took too long to render.",
  );
  return {
    ...await renderContent(incoming, refusal),
    problem: outcome.problem,
  };
}
