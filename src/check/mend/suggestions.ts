/** The URLs that would mend a dead link. Each is made only if a reader would agree that it is probably what was meant. */

import {
  indexNames,
  lettersOf,
  type NearNames,
} from "../../shape/near_names.ts";
import { relativePath } from "../../shape/relative_path.ts";
import { foundBy } from "../../workspace/addresses/resolve.ts";
import type { Style } from "../../workspace/addresses/types.ts";
import {
  anchorIn,
  hasFileEnding,
  splitUrl,
} from "../../workspace/addresses/urls.ts";
import { type Named, write } from "../../workspace/addresses/write.ts";
import { isPage, parentOf } from "../../workspace/files/paths.ts";
import {
  asItIs,
  type NewUrl,
  wikiNameOf,
  withAnchor,
  withPath,
  withWikiName,
} from "../../workspace/links/retype.ts";
import { pageEnvOf } from "../../workspace/scope.ts";
import { type Anchors, anchorsOf } from "../anchors.ts";
import { hasAnchor, type Verdict } from "../judge.ts";
import { namedFile } from "../named_files.ts";
import type { LinkInPage } from "../subject.ts";
import { hasNamesake, meantFiles } from "./meant_files.ts";
import {
  hasUntoldGenerator,
  isNamedByChance,
  speaksAgainst,
} from "./objections.ts";
import { rewriteDead, type Rewritten } from "./style_of_dead.ts";

export interface Suggestion extends NewUrl {
  isSafe: boolean;
  /** The file that the dead link names in the style of this one. */
  missing?: string;
}

/** Of more that are equally likely, none is probable. */
const MAX_SUGGESTIONS = 3;

const searches = new WeakMap<
  Anchors,
  { byLetters: Map<string, string[]>; near?: NearNames }
>();

/** `isSafe` if one differs only in case, punctuation or Unicode form. */
async function nearAnchors(
  subject: LinkInPage,
  page: string,
  start: NewUrl,
): Promise<Suggestion[]> {
  const { workspace, link } = subject;
  const anchors = await anchorsOf(workspace, page);
  const id = anchorIn(link.url);
  if (!anchors || lettersOf(id) === "") return [];
  if (!searches.has(anchors)) {
    searches.set(anchors, {
      byLetters: Map.groupBy(anchors.ids.values(), lettersOf),
    });
  }
  const search = searches.get(anchors)!;
  const numbersOf = (name: string): string => String(name.match(/\d+/g));
  const same = search.byLetters.get(lettersOf(id));
  const ids = same ?? (search.near ??= indexNames(anchors.ids.values()))(id);
  // "#step-1-1" may be the second "Step 1", and is not "Step 11" for sure.
  const isSafe = same?.length === 1 && !link.rule &&
    !await hasUntoldGenerator(subject) &&
    !(/-\d+$/.test(id) && numbersOf(id) !== numbersOf(same[0]!) &&
      anchors.ids.has(id.replace(/-\d+$/, "")));
  return ids.length > MAX_SUGGESTIONS
    ? []
    : ids.map((one) => ({ ...withAnchor(link, start, one), isSafe }));
}

/** Gives a new URL for a file, in the link's style. */
type Writer = (meant: Named) => Promise<Rewritten | undefined>;

function inStyle(subject: LinkInPage, style: Style | undefined): Writer {
  return async (meant) => {
    const path = style && await write(subject, meant, style);
    return path ? { path, keepsStyle: true } : undefined;
  };
}

async function newUrlFor(
  subject: LinkInPage,
  writer: Writer,
  meant: Named,
): Promise<Suggestion | undefined> {
  const { page, link } = subject;
  if (link.missingName !== undefined) {
    const name = await wikiNameOf(subject, meant.file, link.missingName);
    const way = relativePath(parentOf(page), meant.file);
    return name
      ? { ...withWikiName(link, name, way), isSafe: true }
      : undefined;
  }
  const written = await writer(meant);
  return written &&
    {
      ...withPath(link, written.path),
      isSafe: written.keepsStyle,
      missing: written.missing,
    };
}

/** `isSafe` if it keeps the link's style and its anchor, and nothing speaks against the file. */
async function leadingTo(
  subject: LinkInPage,
  writer: Writer,
  meant: Named,
): Promise<Suggestion & { hasAnchor: boolean } | undefined> {
  const written = await newUrlFor(subject, writer, meant);
  const found = written && await foundBy(subject, written.url);
  if (!written || !found) return undefined;
  const [mended] = await hasAnchor(subject, found)
    ? [written]
    : found.page
    ? (await nearAnchors(subject, found.page, written)).filter((one) =>
      one.isSafe
    )
    : [];
  const isSafe = written.isSafe && mended !== undefined &&
    !await speaksAgainst(subject, meant);
  return { ...written, ...mended, isSafe, hasAnchor: mended !== undefined };
}

async function fromFiles(
  subject: LinkInPage,
  writer: Writer,
  missing: string,
): Promise<Suggestion[]> {
  const { evidence, ranks } = await meantFiles(subject, missing);
  const all = ranks.flat();
  const written = new Map<Named, Awaited<ReturnType<typeof leadingTo>>>();
  for (const meant of all) {
    written.set(meant, await leadingTo(subject, writer, meant));
  }
  const isSure = all.length === 1 && written.get(all[0]!)?.isSafe === true &&
    (evidence === "case" ||
      (evidence === "name" &&
        !await isNamedByChance(
          subject,
          all[0]!,
          written.get(all[0]!)?.missing ?? missing,
        ) &&
        !await hasNamesake(subject, all[0]!)));
  // A file that no URL of this style leads to may still be the one that was meant.
  const fitting = all.filter((meant) => written.get(meant)?.hasAnchor ?? true);
  const wanted = fitting.length > 0 ? fitting : all;
  const likeliest =
    ranks.map((rank) => rank.filter((one) => wanted.includes(one)))
      .find(({ length }) => length > 0) ?? [];
  const offered =
    [wanted, likeliest].find(({ length }) => length <= MAX_SUGGESTIONS) ?? [];
  return offered.flatMap((meant) => {
    const one = written.get(meant);
    return one ? [{ ...one, isSafe: isSure && one.isSafe }] : [];
  });
}

/** The file that the link's text names, if it is of the kind that the link leads to. */
async function fromText(
  subject: LinkInPage,
  writer: Writer,
): Promise<Suggestion[]> {
  const file = await namedFile(subject);
  const [typed] = splitUrl(subject.link.url);
  if (!file || (hasFileEnding(typed) && isPage(typed) !== isPage(file))) {
    return [];
  }
  const found = await leadingTo(subject, writer, { file, isFolder: false });
  // Where its rule does not hold, the text may name something else.
  const { paths } = subject.link.reference!.rule;
  const holds = !paths ||
    paths.fits(String(pageEnvOf(subject.scope, subject.page).pagePath));
  return found ? [{ ...found, isSafe: found.isSafe && holds }] : [];
}

/** Where the text names one file and the URL's name is that of another, either may be the slip. */
async function fromTextOrFiles(
  subject: LinkInPage,
  { file: missing, tried }: Extract<Verdict, { fault: "missing" }>,
): Promise<Suggestion[]> {
  const writer: Writer = (meant) => rewriteDead(subject, tried, meant);
  const [named] = await fromText(subject, writer);
  if (!named) return await fromFiles(subject, writer, missing);
  const { evidence, ranks } = await meantFiles(subject, missing);
  const file = await namedFile(subject);
  const files = ranks.flat().map((one) => one.file);
  if (evidence === "guess" || files.length === 0 || files.includes(file!)) {
    return [named];
  }
  return [named, ...await fromFiles(subject, writer, missing)]
    .map((one) => ({ ...one, isSafe: false }));
}

/** The likeliest first. A safe one is the only one. */
export async function suggestionsFor(
  subject: LinkInPage,
  verdict: Verdict,
): Promise<Suggestion[]> {
  switch (verdict.fault) {
    case "missing":
      return await fromTextOrFiles(subject, verdict);
    case "other file":
      return await fromText(subject, inStyle(subject, verdict.style));
    case "no base": {
      const meant = { file: verdict.file, isFolder: false };
      const writer = inStyle(subject, verdict.style);
      const based = await leadingTo(subject, writer, meant);
      return based ? [based] : [];
    }
    case "anchor":
      return verdict.page
        ? await nearAnchors(subject, verdict.page, asItIs(subject.link))
        : [];
    case "draft":
      return [];
  }
}
