/** The URLs that would mend a dead link. Each is made only if a reader would agree that it is probably what was meant. */

import {
  indexNames,
  lettersOf,
  type NearNames,
} from "../../shape/near_names.ts";
import { isPage, pathOfUrl } from "../../workspace/files/paths.ts";
import {
  anchorIn,
  type Destination,
  hasFileEnding,
  splitUrl,
} from "../../workspace/links/follow.ts";
import { pathUnder } from "../../workspace/links/resolve.ts";
import { type Anchors, anchorsOf } from "../anchors.ts";
import { destinationOf } from "../destinations.ts";
import { hasAnchor, type Verdict } from "../judge.ts";
import { namedFile } from "../named_files.ts";
import type { LinkInPage } from "../subject.ts";
import type { Named } from "./file_names.ts";
import { type MeantFiles, meantFiles } from "./meant_files.ts";
import { asItIs, type NewUrl, withAnchor, withFile } from "./write_url.ts";

export interface Suggestion extends NewUrl {
  isSafe: boolean;
}

/** Of more that are equally likely, none is probable. */
const MAX_SUGGESTIONS = 3;

const searches = new WeakMap<
  Anchors,
  { byLetters: Map<string, string[]>; near?: NearNames }
>();

/** `isSafe` if one differs only in case, punctuation or Unicode form. */
async function nearAnchors(
  { workspace, link }: LinkInPage,
  page: string,
  start: NewUrl,
): Promise<Suggestion[]> {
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
    !(/-\d+$/.test(id) && numbersOf(id) !== numbersOf(same[0]!) &&
      anchors.ids.has(id.replace(/-\d+$/, "")));
  return ids.length > MAX_SUGGESTIONS
    ? []
    : ids.map((one) => ({ ...withAnchor(link, start, one), isSafe }));
}

/** A new URL that leads to the file. `isSafe` if it has the link's anchor too. */
async function leadingTo(
  subject: LinkInPage,
  meant: Named,
): Promise<Suggestion | undefined> {
  const written = await withFile(subject, meant);
  const found: Destination | undefined = written &&
    await destinationOf(subject, written.url);
  if (!written || found?.file !== meant.file) return undefined;
  if (await hasAnchor(subject, found)) return { ...written, isSafe: true };
  const [mended] = found.page
    ? await nearAnchors(subject, found.page, written)
    : [];
  return mended?.isSafe ? mended : { ...written, isSafe: false };
}

/** Whether the link may be right for a generator that the configuration does not tell of, or in a way that the new URL is not. */
function mayBeGenerators(
  { scope, link }: LinkInPage,
  { file }: Named,
): boolean {
  const [typed] = splitUrl(link.url);
  if (isPage(typed)) return false;
  if (typed[0] !== "/") {
    return scope.config.settings.check.lenient && !hasFileEnding(typed);
  }
  // It is found from some other folder, which may be the root or the static one.
  const path = (pathUnder(scope, typed) ?? pathOfUrl(typed) ?? "").replace(
    /\.html$/,
    "",
  );
  const isSiteKnown = hasFileEnding(typed)
    ? scope.staticRoot
    : scope.config.root;
  return !isSiteKnown &&
    [file, file.replace(/\.\w+$/, "")].some((one) => one.endsWith(`/${path}`));
}

async function fromFiles(
  subject: LinkInPage,
  { evidence, ranks }: MeantFiles,
): Promise<Suggestion[]> {
  const all = ranks.flat();
  const written = new Map<Named, Suggestion | undefined>();
  for (const meant of all) written.set(meant, await leadingTo(subject, meant));
  // A file that no URL of this style leads to may still be the one that was meant.
  const fitting = all.filter((meant) => written.get(meant)?.isSafe ?? true);
  const [only] = fitting;
  const isSafe = evidence !== "guess" && fitting.length === 1 &&
    ranks[0]!.includes(only!) &&
    (evidence === "case" || !mayBeGenerators(subject, only!));
  const wanted = fitting.length > 0 ? fitting : all;
  const likeliest =
    ranks.map((rank) => rank.filter((one) => wanted.includes(one)))
      .find(({ length }) => length > 0) ?? [];
  const offered = wanted.length <= MAX_SUGGESTIONS
    ? wanted
    : likeliest.length <= MAX_SUGGESTIONS
    ? likeliest
    : [];
  return offered.flatMap((meant) => {
    const one = written.get(meant);
    return one ? [{ ...one, isSafe }] : [];
  });
}

/** The file that the link's text names, if it is of the kind that the link leads to. */
async function fromText(subject: LinkInPage): Promise<Suggestion[]> {
  const file = await namedFile(subject);
  const [typed] = splitUrl(subject.link.url);
  if (!file || (hasFileEnding(typed) && isPage(typed) !== isPage(file))) {
    return [];
  }
  const meant = { file, isFolder: false };
  const found = await leadingTo(subject, meant);
  return found
    ? [{ ...found, isSafe: found.isSafe && !mayBeGenerators(subject, meant) }]
    : [];
}

/** The likeliest first. A safe one is the only one. */
export async function suggestionsFor(
  subject: LinkInPage,
  verdict: Verdict,
): Promise<Suggestion[]> {
  switch (verdict.fault) {
    case "missing": {
      const [named] = await fromText(subject);
      return named
        ? [named]
        : await fromFiles(subject, await meantFiles(subject, verdict.file));
    }
    case "other file":
      return await fromText(subject);
    case "no base": {
      const based = await leadingTo(subject, {
        file: verdict.file,
        isFolder: false,
      });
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
