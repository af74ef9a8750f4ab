/**
 * Finds the new URLs for a dead link. Each is what a reader would agree was
 * probably meant, but only one with a proof is safe.
 */

import { relativePath } from "../../shape/relative_path.ts";
import { foundBy } from "../../workspace/addresses/resolve.ts";
import type { Style } from "../../workspace/addresses/types.ts";
import {
  anchorIn,
  hasFileEnding,
  splitUrl,
} from "../../workspace/addresses/urls.ts";
import {
  type FileOrFolder,
  write,
  writeLike,
} from "../../workspace/addresses/write.ts";
import { indexPageIn } from "../../workspace/files/listing.ts";
import { isPage, parentOf } from "../../workspace/files/paths.ts";
import {
  asItIs,
  type NewUrl,
  wikiNameOf,
  withAnchor,
  withPath,
  withWikiName,
} from "../../workspace/links/retype.ts";
import { hasAnchor, type Verdict } from "../judge.ts";
import { namedFile } from "../named_files.ts";
import { onceForPath } from "../once_for_path.ts";
import type { LinkInPage } from "../link_in_page.ts";
import { mayBeRight } from "./may_be_right.ts";
import { type MeantFiles, meantFiles } from "./meant_files.ts";
import { nearAnchorsIn } from "./near_anchors.ts";
import { type FixEffect, isOnlyFileOfName, isRecordOfText } from "./proofs.ts";
import { type FormerTarget, formerTargetsOf } from "./recorded_renames.ts";
import { type NewPath, rewriteDead } from "./style_of_dead.ts";

/** A new URL that would fix a link. `explain.ts` makes a `Fix` of it. */
export interface UrlFix extends NewUrl {
  /** It has a proof, so `check --fix` applies it. */
  isSafe: boolean;
}

/** A new URL that leads to a file, before it is known whether it has a proof. */
interface UrlCandidate extends NewUrl {
  file: string;
  /** The file that the dead link names, if it is read in the same style as this URL. */
  missing?: string;
  keepsStyle: boolean;
  /** The file has the link's anchor, or one that is only spelt otherwise. */
  hasAnchor: boolean;
}

/** Gives a new path for a file, in the link's style. */
type Writer = (meant: FileOrFolder) => Promise<NewPath | undefined>;
type Missing = Extract<Verdict, { fault: "missing" }>;

/** If more fixes are equally likely, none is probable, and none is offered. */
const MAX_FIXES = 3;

function inKnownStyle(
  writePath: (meant: FileOrFolder) => Promise<string | undefined> | undefined,
): Writer {
  return async (meant) => {
    const path = await writePath(meant);
    return path ? { path, keepsStyle: true } : undefined;
  };
}

function inStyle(linkInPage: LinkInPage, style: Style | undefined): Writer {
  return inKnownStyle((meant) => style && write(linkInPage, meant, style));
}

async function newUrlFor(
  linkInPage: LinkInPage,
  writer: Writer,
  meant: FileOrFolder,
): Promise<NewUrl & Omit<NewPath, "path"> | undefined> {
  const { page, link } = linkInPage;
  if (link.missingName !== undefined) {
    const name = await wikiNameOf(linkInPage, meant.file, link.missingName);
    const way = relativePath(parentOf(page), meant.file);
    return name
      ? { ...withWikiName(link, name, way), keepsStyle: true }
      : undefined;
  }
  const written = await writer(meant);
  return written && { ...written, ...withPath(link, written.path) };
}

/** A possible fix, which leads the link to the file `meant`. Nothing, if no URL like the link leads to the file. */
async function candidateFor(
  linkInPage: LinkInPage,
  writer: Writer,
  meant: FileOrFolder,
): Promise<UrlCandidate | undefined> {
  const written = await newUrlFor(linkInPage, writer, meant);
  const found = written &&
    await onceForPath(
      linkInPage,
      `find ${splitUrl(written.url)[0]}`,
      () => foundBy(linkInPage, written.url),
    );
  if (!written || !found) return undefined;
  const candidate = { ...written, file: meant.file, hasAnchor: true };
  if (await hasAnchor(linkInPage, found)) return candidate;
  const near = found.page && await nearAnchorsIn(linkInPage, found.page);
  return near && near.isRespelled
    ? { ...candidate, ...withAnchor(linkInPage.link, written, near.ids[0]!) }
    : { ...candidate, hasAnchor: false };
}

/** A fix that is only offered, and never applied by itself. */
function offered({ url, typed }: NewUrl): UrlFix {
  return { url, typed, isSafe: false };
}

/**
 * Makes a fix of a candidate. It is safe if it keeps the link's style, the
 * proof holds, and the link is surely dead.
 */
async function proved(
  linkInPage: LinkInPage,
  candidate: UrlCandidate,
  proof: () => boolean | Promise<boolean>,
): Promise<UrlFix> {
  const isSafe = candidate.keepsStyle && await proof() &&
    !await mayBeRight(linkInPage, candidate.file);
  return { ...offered(candidate), isSafe };
}

function effectOf(candidate: UrlCandidate, verdict: Missing): FixEffect {
  return { ...candidate, missing: candidate.missing ?? verdict.file };
}

/** A candidate for each file that the link once led to, at that file's present name. */
async function byRenames(
  linkInPage: LinkInPage,
  targets: FormerTarget[],
): Promise<UrlCandidate[]> {
  const candidates = new Map<string, UrlCandidate>();
  for (const { found, now } of targets) {
    if (!now || candidates.has(now.file)) continue;
    const writer = inKnownStyle((meant) =>
      found && writeLike(linkInPage, meant, found)
    );
    const candidate = await candidateFor(linkInPage, writer, now);
    if (candidate) candidates.set(now.file, candidate);
  }
  return [...candidates.values()];
}

/** Whether a file has the link's anchor, or one that is only spelt otherwise. */
async function fitsAnchor(
  linkInPage: LinkInPage,
  { file, isFolder }: FileOrFolder,
): Promise<boolean> {
  const { workspace, link } = linkInPage;
  if (anchorIn(link.url) === "") return true;
  const page = isFolder
    ? (await indexPageIn(workspace, file, ""))?.file
    : isPage(file)
    ? file
    : undefined;
  return await hasAnchor(linkInPage, {
    kind: isFolder ? "folder" : "file",
    file,
    page,
  }) ||
    (page !== undefined && (await nearAnchorsIn(linkInPage, page)).isRespelled);
}

/**
 * Fixes that lead to the likeliest files with the link's name or a near one.
 * The files are chosen first, since to write a URL takes longest.
 */
async function byName(
  linkInPage: LinkInPage,
  writer: Writer,
  { ranks }: MeantFiles,
): Promise<UrlCandidate[]> {
  const all = ranks.flat();
  const fitting: FileOrFolder[] = [];
  for (const meant of all.length > 1 ? all : []) {
    if (await fitsAnchor(linkInPage, meant)) fitting.push(meant);
  }
  const wanted = fitting.length > 0 ? fitting : all;
  const likeliest =
    ranks.map((rank) => rank.filter((one) => wanted.includes(one)))
      .find(({ length }) => length > 0) ?? [];
  const few = [wanted, likeliest].find(({ length }) => length <= MAX_FIXES) ??
    [];
  const candidates: UrlCandidate[] = [];
  for (const meant of few) {
    const candidate = await candidateFor(linkInPage, writer, meant);
    if (candidate) candidates.push(candidate);
  }
  return candidates;
}

/**
 * The candidate for the record that the link's text names. Nothing, if the link
 * leads to a page and the record is none, or the other way round.
 */
async function byText(
  linkInPage: LinkInPage,
  writer: Writer,
): Promise<UrlCandidate | undefined> {
  const file = await namedFile(linkInPage);
  const [typed] = splitUrl(linkInPage.link.url);
  return !file || (hasFileEnding(typed) && isPage(typed) !== isPage(file))
    ? undefined
    : await candidateFor(linkInPage, writer, { file, isFolder: false });
}

/**
 * The fixes for a link whose file is missing. Git is asked first, then the
 * link's text, and then its name. Where two of them disagree, both fixes are
 * only offered.
 */
async function forMissing(
  linkInPage: LinkInPage,
  verdict: Missing,
): Promise<UrlFix[]> {
  const writer: Writer = (meant) =>
    onceForPath(
      linkInPage,
      `write ${meant.file}`,
      () => rewriteDead(linkInPage, verdict.tried, meant),
    );
  const record = await byText(linkInPage, writer);
  const besideRecord = (others: UrlCandidate[]): UrlFix[] =>
    [
      ...record ? [record] : [],
      ...others.filter(({ file }) => file !== record?.file),
    ].slice(0, MAX_FIXES).map(offered);

  const targets = await formerTargetsOf(linkInPage);
  const [renamed, ...rivals] = await byRenames(linkInPage, targets);
  if (renamed) {
    const agree = [record ?? renamed, ...targets.map(({ now }) => now)]
      .every((one) => one?.file === renamed.file);
    if (!agree) return besideRecord([renamed, ...rivals]);
    // A rename that git recorded is a proof even if the anchor is dead. That is
    // then reported.
    const isSure = targets.every(({ isInDoubt }) => !isInDoubt);
    return [await proved(linkInPage, renamed, () => isSure)];
  }

  const meant = await meantFiles(linkInPage, verdict.file);
  const files = meant.ranks.flat().map(({ file }) => file);
  if (record) {
    const namesOther = meant.evidence !== "guess" && files.length > 0 &&
      !files.includes(record.file);
    if (namesOther) {
      return besideRecord(await byName(linkInPage, writer, meant));
    }
    const proof = async (): Promise<boolean> =>
      record.hasAnchor &&
      await isRecordOfText(linkInPage, effectOf(record, verdict));
    return [await proved(linkInPage, record, proof)];
  }

  const candidates = await byName(linkInPage, writer, meant);
  const [only] = candidates;
  if (!only?.hasAnchor || files.length > 1) return candidates.map(offered);
  // If git knows the file that was there, the link did not mean a namesake.
  const proof = async (): Promise<boolean> =>
    meant.evidence === "case" ||
    (meant.evidence === "name" && targets.length === 0 &&
      await isOnlyFileOfName(linkInPage, effectOf(only, verdict)));
  return [await proved(linkInPage, only, proof)];
}

/**
 * The fixes for a link's fault, the likeliest first. If one is safe, it is the
 * only one.
 */
export async function urlFixesFor(
  linkInPage: LinkInPage,
  verdict: Verdict,
): Promise<UrlFix[]> {
  const { link } = linkInPage;
  switch (verdict.fault) {
    case "missing":
      return await forMissing(linkInPage, verdict);
    case "other file": {
      const record = await byText(
        linkInPage,
        inStyle(linkInPage, verdict.style),
      );
      return record ? [offered(record)] : [];
    }
    case "no base": {
      const meant = { file: verdict.file, isFolder: false };
      const writer = inStyle(linkInPage, verdict.style);
      const based = await candidateFor(linkInPage, writer, meant);
      return based
        ? [await proved(linkInPage, based, () => based.hasAnchor)]
        : [];
    }
    case "anchor": {
      if (!verdict.page) return [];
      const { ids, isRespelled } = await nearAnchorsIn(
        linkInPage,
        verdict.page,
      );
      return ids.length > MAX_FIXES ? [] : ids.map((id) => ({
        ...withAnchor(link, asItIs(link), id),
        isSafe: isRespelled,
      }));
    }
    case "draft":
      return [];
  }
}
