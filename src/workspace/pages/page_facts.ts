/** What a page holds that a check or an editor needs. No page's text stays in memory. */

import type { Pipeline } from "../../render/build_renderer.ts";
import type { OtherAnchors } from "../../render/source/other_anchors.ts";
import type { CompiledRule } from "../../rules/compile_rule.ts";
import type {
  Mismatch,
  WrittenLink,
} from "../../rules/references/agreement.ts";
import type { FileReference } from "../../rules/references/file_reference.ts";
import type { Span } from "../../shape/places.ts";
import type { IncludeSyntax } from "../generators/types.ts";
import type { Answers } from "../links/lookups.ts";

/** A link, a picture or a definition in a page. */
export interface Link {
  /** A `definition` is listed only if no link uses it. */
  kind: "link" | "picture" | "definition";
  url: string;
  span: Span;
  /**
   * Where the URL is typed, which may be in a definition. A link that a rule
   * makes has none, unless it is a wiki link.
   */
  urlSpan?: Span;
  /** What stands in `urlSpan`. */
  typedUrl?: string;
  /**
   * The link's text, if that is short and plain. Unless the workspace keeps all
   * links, it is kept only where it may be a reference or a path.
   */
  text?: string;
  /** That text as it stands in the page, if it can be changed by itself. */
  typedText?: { span: Span; text: string };
  /** The record that this text names, by a rule with `file`. */
  reference?: FileReference;
  /**
   * It may be no link at all, as with some paths in front matter. It counts if
   * it leads to a file, and is otherwise left alone.
   */
  isUnsure?: boolean;
  isInFrontMatter?: boolean;
  /** The rule that made it. */
  rule?: CompiledRule;
  /** The name in a wiki link whose page was not found. */
  missingName?: string;
}

export interface Anchor {
  id: string;
  line: number;
  /** It is a heading in Markdown. */
  isHeading: boolean;
}

export interface Include {
  /** The path, as it is typed. */
  path: string;
  span: Span;
  /** The tool's way of writing it. An import of a page in MDX has none. */
  syntax?: IncludeSyntax;
  isInCode: boolean;
}

export interface WrongReference extends Mismatch {
  link: Link;
}

/** Something that is wrong whatever other files hold. */
export interface Mistake {
  subject: string;
  span: Span;
}

export interface PageFacts {
  title: string | undefined;
  /**
   * The links to check, in the order of the page. One to another host is left
   * out, unless it has a `reference` or lies under a mount.
   */
  links: Link[];
  /** The links that `links` leaves out, if the workspace keeps all links. */
  otherLinks: Link[];
  /** How many links each rule makes. */
  counts: Map<CompiledRule, number>;
  /** The written links from which rules can be learned, if the workspace keeps those. */
  evidence: WrittenLink[];
  wrongReferences: WrongReference[];
  /** The anchors that are known without rendering it, by their lower case. */
  ids: Map<string, Anchor>;
  /** Only a render can tell all its anchors. */
  mayHaveMoreIds: boolean;
  /**
   * The anchors that other generators would make. They are looked for only with
   * `lenient`, and for `init`.
   */
  otherAnchors?: OtherAnchors;
  /** The files that it pulls in. */
  includes: Include[];
  isDraft: boolean;
  invalidOrders: (Mistake & { value: string })[];
  /**
   * The matches of rules with `file` for which no file fits, or several do,
   * each with those paths.
   */
  unfound: (Mistake & { paths: string[] })[];
  unclosed: Mistake[];
  undefinedLabels: Mistake[];
  silencedLines: Set<number>;
  /** The version of the file that was read. None, if the text was given. */
  version?: string;
  /** The renderer that parsed the page. */
  pipeline: Pipeline;
  /** What the rules were told about other files. If that changes, the page is parsed again. */
  answers: Answers;
}

/** Why a page has no facts: it could not be read, or not be parsed. */
export class PageFailure {
  /** `message` is a whole sentence for the user, such as "Cannot read it: it is over 16 MiB". */
  constructor(readonly message: string) {}
}
