/** Content, rendered and named. */

import type { Page } from "../render/types.ts";
import { childOf } from "../workspace/files/paths.ts";
import { type Content, problem } from "./content.ts";
import { renderDocument, type Rendered } from "./documents.ts";
import type { Incoming } from "./server.ts";

export interface Presented extends Page, Pick<Rendered, "links" | "problem"> {
  status: number;
  title: string;
  /** The title, if the document has no heading for it. */
  lead: string | undefined;
  /** The language that the front matter names. */
  lang: string;
}

const REFUSALS = {
  time: [503, "Page too slow", "It took too long to render."],
  budget: [413, "Page over its budget", ""],
} as const;

/** `name` is the title for a page that has none. */
export async function present(
  incoming: Incoming,
  content: Content,
  name: string,
): Promise<Presented> {
  const { markdown: text, file = incoming.path } = content;
  const rendered: Rendered = text === undefined
    ? { links: [] }
    : await renderDocument(incoming, {
      file: childOf(incoming.mount.root, file || "index.md"),
      text,
    });
  const { links, cause } = rendered;
  if (cause) {
    const [status, title, message] = REFUSALS[cause];
    return {
      ...await present(
        incoming,
        problem(status, title, message || rendered.problem!),
        name,
      ),
      problem: message && rendered.problem,
    };
  }
  const page = rendered.page ??
    {
      html: content.view!.markup,
      title: content.title,
      headings: [],
      frontMatter: {} as Page["frontMatter"],
    };
  const title = page.title || name;
  const { lang } = page.frontMatter;
  return {
    ...page,
    links,
    problem: rendered.problem,
    status: content.status ?? 200,
    title,
    lead: /<h1[\s>]/.test(page.html) ? undefined : title,
    lang: typeof lang === "string" && /^[a-z]{2,3}(?:-[a-z\d]+)*$/i.test(lang)
      ? lang
      : "en",
  };
}
