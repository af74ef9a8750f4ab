/** Answers, each with the headers that keep a document's scripts from running. */

import { basename, relative } from "node:path";
import { serveFile } from "@std/http/file-server";
import { formatProblem } from "../../config/problem.ts";
import { causeOf, type Entry, nameOf } from "../../folder/paths.ts";
import { MAX_PAGE_BYTES } from "../../folder/read.ts";
import { renderDocument, type Rendered } from "../page/documents.ts";
import { type Html, trusted } from "../page/html.ts";
import { renderRules } from "../page/inspector.ts";
import { renderLayout } from "../page/layout.ts";
import { renderTree } from "../page/tree.ts";
import { problemView } from "../page/views.ts";
import type { Site } from "./site.ts";

/** A request, and the path that it names. */
export interface Visit {
  site: Site;
  request: Request;
  path: string;
}

export interface Content {
  status?: number;
  /** The file that it comes from. */
  file?: string;
  /** A document, or else a title and a view. */
  markdown?: string;
  title?: string;
  view?: Html;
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
  const limit = `${MAX_PAGE_BYTES / 1024 / 1024} MiB`;
  return problem(
    413,
    "Page too large",
    `Cannot show ${path}: it is over ${limit}.`,
  );
}

export async function pageResponse(
  { site, request, path }: Visit,
  content: Content,
): Promise<Response> {
  const config = await site.config.refresh();
  const { page, links, problem }: Rendered = content.markdown === undefined
    ? { page: undefined, links: [] }
    : await renderDocument(content.markdown, config.settings);
  const { file } = content;
  const name = basename(site.root) || "/";
  const nonce = crypto.randomUUID();
  const suffix = config.isBroken
    ? " (the last good configuration stays in force)"
    : "";
  const markup = renderLayout({
    title: content.title || page?.title || nameOf(file ?? path) || name,
    site: name,
    path,
    file,
    lead: page?.headings.some(({ level }) => level === 1)
      ? undefined
      : page?.title,
    main: content.view ??
      (page ? trusted(page.html) : problemView("Page too slow", problem!)),
    headings: page?.headings ?? [],
    notices: [
      // From the served folder, which tells the file and shows no disk path.
      ...config.problems.map((problem) =>
        formatProblem(relative(site.root, problem.file), problem) + suffix
      ),
      page && problem,
      site.watcher.warning(),
    ].filter((notice) => notice !== undefined),
    tree: isUpdate(request)
      ? undefined
      : await renderTree({ ...site, current: file ?? path, open: new Set() }),
    rules: renderRules(config.settings, links),
    nonce,
  });
  const policy = `default-src 'self'; script-src 'nonce-${nonce}'; ` +
    "style-src 'self' 'unsafe-inline'; img-src * data:; media-src *; " +
    "object-src 'none'; frame-src 'none'; base-uri 'none'; form-action 'none'";
  const status = content.status ?? (content.view || page ? 200 : 503);
  return textResponse(status, markup, "text/html", policy);
}
