/** The edits that make one page's links and includes follow a move. */

import { applyEdits, type Edit, type Span } from "../shape/places.ts";
import { splitUrl } from "../workspace/addresses/urls.ts";
import { nameOf, pathWithin } from "../workspace/files/paths.ts";
import {
  changeUrls,
  type UrlChange,
  urlChangesFor,
} from "../workspace/links/change_urls.ts";
import type { NewUrl } from "../workspace/links/retype.ts";
import {
  type Link,
  type PageFacts,
  PageFailure,
} from "../workspace/pages/page_facts.ts";
import { factsIn } from "../workspace/pages/read_facts.ts";
import { followInclude, type MovingPage, targetsOf } from "./follow_link.ts";
import type { FileEdits } from "./plan.ts";

/** An edit of a URL or an include, with the links that have that URL. */
export interface PageEdit extends Edit {
  before: string;
  links: Link[];
}

/**
 * Lists a place to change by hand: its span, its text, why it is left, and its
 * new text if that is known.
 */
export type Leave = (
  span: Span,
  typed: string,
  cause: string,
  suggestion?: string,
) => void;

const CHANGES_MORE = "its new URL would change the text around it";

/**
 * The edits for these new URLs. One that would change more than its URL is left
 * to do by hand.
 */
export async function urlEditsOf(
  { before }: MovingPage,
  { facts, text }: { facts: PageFacts; text: string },
  urls: Map<Link, NewUrl>,
  leave: Leave,
): Promise<PageEdit[]> {
  const wanted = urlChangesFor(
    new Map([...urls].map(([link, { typed }]) => [link, typed])),
  );
  const source = { file: before.page, text };
  const changed = await changeUrls(before.workspace, source, facts, wanted);
  const edits = (changed?.changes ?? []).map(({ edit, before, links }) => ({
    ...edit,
    before,
    links: [...links],
  }));
  const made = new Set(edits.flatMap(({ links }) => links));
  for (const [link, { typed }] of urls) {
    if (made.has(link)) continue;
    const cause = link.urlSpan
      ? CHANGES_MORE
      : "its URL cannot be changed by itself";
    leave(link.span, link.typedUrl ?? link.url, cause, typed);
  }
  return edits;
}

/** The new text of a link whose text is its URL, its URL's path, or the end of its file's path. */
async function newTextOf(
  page: MovingPage,
  link: Link,
  newUrl: string,
): Promise<string | undefined> {
  const [oldPath, newPath] = [link.typedUrl!, newUrl].map((url) =>
    splitUrl(url)[0]
  );
  const text = link.text!;
  if (text === link.typedUrl) return newUrl;
  if (text === oldPath) return newPath;
  const [old] = await targetsOf(page, link);
  if (!old?.endsWith(`/${text}`)) return undefined;
  const file = page.moved(old);
  return text.includes("/")
    ? pathWithin(page.moved(old.slice(0, -text.length - 1)), file)
    : nameOf(file);
}

/**
 * The edits that make a link's text follow its URL, where the text is the
 * link's own path.
 */
export async function textEditsOf(
  page: MovingPage,
  { facts, text }: { facts: PageFacts; text: string },
  urlEdits: PageEdit[],
): Promise<FileEdits["edits"]> {
  const wanted: UrlChange[] = [];
  for (const { links, text: url } of urlEdits) {
    for (const link of links.filter(({ typedText }) => typedText)) {
      const { span, text: before } = link.typedText!;
      const now = await newTextOf(page, link, url);
      // Any other sign may mean something in Markdown.
      if (!now || now === link.text || !/^[\p{L}\p{N}_ %#./-]+$/u.test(now)) {
        continue;
      }
      const edit = { ...span, text: before.replace(link.text!, () => now) };
      if (edit.text !== before) wanted.push({ edit, before, links: new Set() });
    }
  }
  const source = { file: page.before.page, text };
  const changed = await changeUrls(
    page.before.workspace,
    source,
    facts,
    wanted,
  );
  return (changed?.changes ?? []).map(({ edit, before }) => ({
    ...edit,
    before,
    isText: true,
  }));
}

/**
 * The edits for the page's includes. One that its tool would read as another
 * path is left to do by hand.
 */
export async function includeEditsOf(
  page: MovingPage,
  { facts, text }: { facts: PageFacts; text: string },
  leave: Leave,
): Promise<PageEdit[]> {
  const imports: PageEdit[] = [];
  const others = new Map<number, PageEdit>();
  for (const [at, include] of facts.includes.entries()) {
    const { path: before, span, syntax } = include;
    const path = await followInclude(page, include);
    if (typeof path === "object") leave(span, before, path.cannot);
    if (typeof path !== "string") continue;
    const edit = { ...span, before, text: path, links: [] };
    if (syntax) others.set(at, edit);
    else imports.push({ ...edit, text: path.replace(/["'\\]/g, "\\$&") });
  }
  if (others.size === 0) return imports;
  const after = await factsIn(page.before.workspace, {
    file: page.before.page,
    text: applyEdits(text, [...others.values()]),
  });
  const read = after instanceof PageFailure ? [] : after.includes;
  return [
    ...imports,
    ...[...others].flatMap(([at, edit]) => {
      if (
        read.length === facts.includes.length && read[at]!.path === edit.text
      ) return [edit];
      leave(
        edit,
        edit.before,
        "its tool would read the new path as another",
        edit.text,
      );
      return [];
    }),
  ];
}
