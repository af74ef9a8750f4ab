import type { MarkdownIt } from "../plugins/host.ts";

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
  /** The YAML or TOML front matter; empty if there is none or it does not parse. */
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
  /**
   * Renders one document. Functions and plugins get a copy of `env`, with
   * `frontMatter`. Throws a `RangeError` if the document exceeds its budget.
   */
  render(markdown: string, env?: object | number): Page;
  /** Renders one line, such as a title or a caption, to HTML with no paragraph around it. It has no blocks and no front matter. */
  renderInline(markdown: string, env?: object | number): string;
  /** The places where rules make links, in order. */
  references(markdown: string, env?: object | number): Reference[];
  /** Writes each reference out as a Markdown link, and changes nothing else. */
  expand(markdown: string, env?: object | number): Expansion;
}

/**
 * What `createRenderer` takes beside the configuration.
 *
 * @example
 * ```ts
 * import type { RendererOptions } from "@x/linkify-rules/render";
 *
 * const options: RendererOptions = { plugins: [(md) => md.set({ breaks: true })] };
 * ```
 */
export interface RendererOptions {
  /** Each gets the markdown-it instance, after our own plugins. */
  plugins?: readonly ((md: MarkdownIt) => unknown)[];
}

/**
 * A place in a document where a rule makes a link.
 *
 * @example
 * ```ts
 * import type { Reference } from "@x/linkify-rules/render";
 *
 * const place = ({ line, column }: Reference) => `${line}:${column}`;
 * ```
 */
export interface Reference {
  /** Its index in the given string. */
  start: number;
  /** The index after it. */
  end: number;
  /** Its line, from 1. */
  line: number;
  /** Its column, from 1, in UTF-16 units. A BOM does not count. */
  column: number;
  /** The match, as it stands in the document. */
  raw: string;
  /** What the link shows. */
  text: string;
  /** Where the link leads. */
  url: string;
  /** The link's title, or `""`. */
  title: string;
  /** The rule's name, else its prefix. */
  rule: string;
}

/**
 * A document with its references written out.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createRenderer, type Expansion } from "@x/linkify-rules/render";
 *
 * const result: Expansion = createRenderer({ rules: [{ prefix: "go/" }] }).expand("go/a");
 * assertEquals(result, { markdown: "[go/a](http://go/a)", skipped: [] });
 * ```
 */
export interface Expansion {
  /** The new text. Rendered without rules, it looks as the original does with them. */
  markdown: string;
  /** The references that could not be written out, with their places in the original. */
  skipped: Reference[];
}
