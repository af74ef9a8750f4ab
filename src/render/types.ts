/**
 * A heading of a rendered page.
 *
 * @example
 * ```ts
 * import type { Heading } from "@x/linkify-rules/render";
 *
 * const target = (heading: Heading) => `#${heading.id}`;
 * ```
 */
export interface Heading {
  /** 1 to 6. */
  level: number;
  /** Its text, without markup. */
  text: string;
  /** Its `id` attribute. */
  id: string;
}

/**
 * A rendered document.
 *
 * @example
 * ```ts
 * import { createRenderer, type Page } from "@x/linkify-rules/render";
 *
 * const page: Page = createRenderer().render("# Hello");
 * ```
 */
export interface Page {
  /** The document's HTML, without a surrounding element. */
  html: string;
  /** The front matter's `title`, else the first level 1 heading, if any. */
  title: string | undefined;
  /** All headings, in order. */
  headings: Heading[];
  /** The YAML front matter; empty if there is none or it does not parse. */
  frontMatter: Record<string, unknown>;
}

/**
 * Renders any number of documents with one configuration.
 *
 * @example
 * ```ts
 * import { createRenderer, type Renderer } from "@x/linkify-rules/render";
 *
 * const renderer: Renderer = createRenderer({ typographer: true });
 * ```
 */
export interface Renderer {
  /** Renders one document. */
  render(markdown: string): Page;
}
