/**
 * The public types of the plugins. markdown-it 14 and 15 declare their types
 * apart, and neither is assignable to the other, so these import none of them
 * and say only what both have.
 */

/**
 * An instance of markdown-it 14 or 15.
 *
 * @example
 * ```ts
 * import MarkdownIt from "markdown-it";
 * import type { MarkdownItHost } from "@x/linkify-rules";
 *
 * const md: MarkdownItHost = new MarkdownIt();
 * ```
 */
export interface MarkdownItHost {
  /** The core parser. */
  core: object;
  /** The block parser. */
  block: object;
  /** The renderer. */
  renderer: object;
}

/**
 * What `render` reads of a markdown-it token.
 *
 * @example
 * ```ts
 * import type { BlockToken } from "@x/linkify-rules";
 *
 * const render = (tokens: BlockToken[], index: number) =>
 *   tokens[index]?.nesting === 1 ? "<aside>\n" : "</aside>\n";
 * ```
 */
export interface BlockToken {
  /** `container_NAME_open`, `container_NAME_close`, or `container` for a div. */
  type: string;
  /** 1 for the opening token, -1 for the closing one. */
  nesting: number;
  /** The text after the opening marker. */
  info: string;
  /** The run of markers. */
  markup: string;
  /** Sets an attribute. */
  attrSet(name: string, value: string): void;
  /** Adds to an attribute, such as `class`. */
  attrJoin(name: string, value: string): void;
}

/**
 * The options that `container` and `div` share.
 *
 * @example
 * ```ts
 * import type { BlockOptions } from "@x/linkify-rules";
 *
 * const options: BlockOptions = { marker: "!" };
 * ```
 */
export interface BlockOptions {
  /** Whether the text after the marker opens a block. */
  validate?(params: string, markup: string): unknown;
  /** A markdown-it renderer rule for the opening and the closing token. */
  render?(
    tokens: BlockToken[],
    index: number,
    options: object,
    env: unknown,
    renderer: {
      renderToken(tokens: BlockToken[], index: number, options: object): string;
    },
  ): string;
  /** What is repeated three or more times. The default is `:`. */
  marker?: string;
}

/**
 * The options of `container`. With `title` or `details`, the words after the
 * name are the block's title, as inline Markdown.
 *
 * @example
 * ```ts
 * import type { ContainerOptions } from "@x/linkify-rules";
 *
 * const spoiler: ContainerOptions = { title: "Spoiler", details: true };
 * ```
 */
export interface ContainerOptions extends BlockOptions {
  /** The title of a block that gives none; may be `""`. */
  title?: string;
  /** Render as `<details>`, with the title in `<summary>`. */
  details?: boolean;
}

/**
 * The options of `div`.
 *
 * @example
 * ```ts
 * import type { DivOptions } from "@x/linkify-rules";
 *
 * const options: DivOptions = { allowAttribute: (name) => name === "lang" };
 * ```
 */
export interface DivOptions extends BlockOptions {
  /** Decides on each `key=value` pair, in place of the default. */
  allowAttribute?(name: string, value: string): boolean;
}
