/** Answers, each with the headers that keep a document's scripts from running. */

import { basename, relative } from "node:path";
import { formatProblem, isError } from "../../config/problem.ts";
import { problemsOf } from "../../folder/config_store.ts";
import { causeOf, type Entry } from "../../folder/paths.ts";
import { MAX_PAGE_SIZE } from "../../folder/read.ts";
import { looksUpPages } from "../../render/local.ts";
import { nameOf } from "../../rules/find_page.ts";
import { renderDocument, type Rendered } from "../page/documents.ts";
import type { Html } from "../page/html.ts";
import { renderRules } from "../page/inspector.ts";
import { type Notice, renderLayout } from "../page/layout.ts";
import { renderTree } from "../page/tree.ts";
import { documentView, problemView } from "../page/views.ts";
import type { Visit } from "./site.ts";

export interface Content {
  status?: number;
  /** The file that it comes from. */
  file?: string;
  /** A document, or else a title and a view. */
  markdown?: string;
  title?: string;
  view?: Html;
  /** A warning for the top of the page. */
  notice?: string;
}

const COMMON_HEADERS = {
  "cache-control": "no-cache",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
};
const INERT = "sandbox; script-src 'none'";

/** An open page is asking for its new content. */
export function isUpdate(request: Request): boolean {
  return request.headers.has("x-preview-update");
}

export function textResponse(
  status: number,
  text: string,
  type = "text/plain",
  policy = INERT,
): Response {
  return new Response(text, {
    status,
    headers: {
      ...COMMON_HEADERS,
      "content-type": `${type}; charset=utf-8`,
      "content-security-policy": policy,
    },
  });
}

export async function fileResponse(
  request: Request,
  { path, diskPath, info }: Entry,
): Promise<Response> {
  try {
    const { serveFile } = await import("@std/http/file-server");
    const response = await serveFile(request, diskPath, { fileInfo: info });
    const { headers } = response;
    for (const [name, value] of Object.entries(COMMON_HEADERS)) {
      headers.set(name, value);
    }
    // Browsers show no PDF in a sandbox, and give it no access to the page.
    if (headers.get("content-type") !== "application/pdf") {
      headers.set("content-security-policy", INERT);
    }
    return response;
  } catch (error) {
    return textResponse(
      statusOf(error),
      `Cannot read ${path}: ${causeOf(error)}`,
    );
  }
}

export function statusOf(error: unknown): number {
  if (error instanceof Deno.errors.NotFound) return 404;
  return error instanceof Deno.errors.PermissionDenied ? 403 : 500;
}

export function problem(status: number, title: string, cause: string): Content {
  return { status, title, view: problemView(title, cause) };
}

export function tooLarge(path: string): Content {
  return problem(
    413,
    "Page too large",
    `Cannot show ${path}: it is over ${MAX_PAGE_SIZE}.`,
  );
}

/** Renders the text of the page at `file`. */
export async function renderFor(
  { site: { watcher }, config: { settings }, mount }: Visit,
  markdown: string,
  file: string,
): Promise<Rendered> {
  const looksUp = looksUpPages(settings, markdown);
  if (looksUp) await watcher.ready();
  return await renderDocument(markdown, settings, {
    file,
    mount,
    finder: looksUp ? watcher.index.finder() : undefined,
  });
}

function noticesOf(
  { site, config, mount }: Visit,
  more: (string | undefined)[],
): Notice[] {
  const suffix = config.isBroken
    ? " (the last good configuration stays in force)"
    : "";
  return [
    ...problemsOf(config).map((problem) => ({
      // From the served folder, which tells the file and shows no disk path.
      text: formatProblem(relative(mount.root, problem.file), problem) + suffix,
      isError: isError(problem),
    })),
    ...[...more, site.watcher.warning()].flatMap((text) =>
      text ? [{ text, isError: false }] : []
    ),
  ];
}

export async function pageResponse(
  visit: Visit,
  given: Content,
): Promise<Response> {
  const { site: { watcher }, request, config, mount, path } = visit;
  const { file, markdown } = given;
  const rendered = markdown === undefined
    ? undefined
    : await renderFor(visit, markdown, file ?? path);
  const { page, links = [], refusal } = rendered ?? {};
  const content = refusal
    ? {
      ...given,
      ...problem(refusal.status, refusal.title, rendered!.problem!),
    }
    : given;
  const site = basename(mount.root) || "/";
  const title = content.title || page?.title || nameOf(file ?? path) || site;
  const lead = page && !/<h1[\s>]/i.test(page.html) ? title : undefined;
  const nonce = crypto.randomUUID();
  const markup = renderLayout({
    title,
    site,
    base: mount.base,
    path,
    file,
    // A listing, a missing page, a folder's README or a wiki link.
    followsTree: file !== path || looksUpPages(config.settings, markdown ?? ""),
    lead,
    main: content.view ?? documentView(page!, lead !== undefined),
    headings: page?.headings ?? [],
    notices: noticesOf(visit, [content.notice, page && rendered?.problem]),
    tree: isUpdate(request) ? undefined : await renderTree({
      mount,
      watcher,
      current: file ?? path,
      open: new Set(),
    }),
    rules: renderRules(config.settings, links),
    nonce,
  });
  const policy = `default-src 'self'; script-src 'nonce-${nonce}'; ` +
    "style-src 'self' 'unsafe-inline'; img-src * data:; media-src *; " +
    "object-src 'none'; frame-src 'none'; base-uri 'none'; form-action 'none'";
  return textResponse(content.status ?? 200, markup, "text/html", policy);
}
