/** What the site answers to an address, in a form that can be kept. */

import { CSS } from "../render/styles.ts";
import type { Entry } from "../workspace/files/locate.ts";
import {
  childOf,
  folderUrlOf,
  isPage,
  urlOf,
} from "../workspace/files/paths.ts";
import { readerScript } from "./browser/script.ts";
import { type Content, findContent } from "./content.ts";
import { readMermaid } from "./mermaid.ts";
import { folderTitle, navigationFor } from "./navigation.ts";
import { defaultLayout } from "./page/default_layout.ts";
import { markup } from "./page/markup.ts";
import { describePage } from "./page/shell.ts";
import { DOCUMENT_STYLES } from "./page/shell_styles.ts";
import { notFoundView } from "./page/views.ts";
import { present } from "./present.ts";
import { headersFor, pagePolicy } from "./responses.ts";
import { type Incoming, ownRouteOf } from "./server.ts";
import { pageUrl, titleFromName } from "./titles.ts";
import type { SitePage } from "./types.ts";

export interface Ready {
  kind: "ready";
  status: number;
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

export type Answer =
  & (
    | Ready
    | { kind: "page"; page: SitePage }
    | { kind: "redirect"; to: string }
    | { kind: "bytes"; entry: Entry }
    /** It is not the site's. */
    | { kind: "other" }
  )
  & {
    /** It depends on whether a reader or a program asks. */ varies?: boolean;
  };

export interface AnswerOptions {
  hasLayout: boolean;
  report(error: Error): void;
}

const ASSETS: Record<
  string,
  [type: string, read: (own: string) => string | Promise<string>]
> = {
  "style.css": ["text/css", () => CSS + DOCUMENT_STYLES],
  "script.js": ["text/javascript", readerScript],
  "mermaid.js": ["text/javascript", readMermaid],
};

async function digest(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return btoa(
    String.fromCharCode(
      ...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)),
    ),
  );
}

async function ready(
  status: number,
  text: string,
  headers: Record<string, string>,
): Promise<Ready> {
  const body = new TextEncoder().encode(text);
  // Weak, since the server may compress the body.
  if (status === 200) headers.etag = `W/"${(await digest(body)).slice(0, 27)}"`;
  return { kind: "ready", status, body, headers };
}

async function pageAnswer(
  incoming: Incoming,
  content: Content,
  options: AnswerOptions,
): Promise<Answer> {
  const { server: { workspace, ownFolder }, mount, url } = incoming;
  const { root, base } = mount;
  const path = content.file ?? (content.status === 404 ? "" : incoming.path);
  const { links: _, problem, ...page } = await present(
    incoming,
    content,
    titleFromName(childOf(root, path)),
  );
  if (problem || page.status >= 500 || page.status === 413) {
    options.report(
      new Error(`Cannot show ${path} in full: ${problem || page.title}`),
    );
  }
  const query = content.file === undefined && incoming.path === ""
    ? url.searchParams.get("q")?.slice(0, 200)
    : undefined;
  const own = base + ownFolder;
  const assets = { style: `${own}style.css`, script: `${own}script.js` };
  const whole: SitePage = {
    ...page,
    path,
    url: content.file === undefined
      ? folderUrlOf(base, path)
      : isPage(path)
      ? await pageUrl(workspace, mount, path)
      : urlOf(base, path),
    query,
    site: { title: await folderTitle(workspace, root, ""), url: base },
    navigation: await navigationFor(workspace, mount, path),
    assets,
    head:
      markup`${
        describePage(page)
      }<link rel="stylesheet" href="${assets.style}"><script type="module" src="${assets.script}"></script>`
        .markup,
  };
  const varies = content.isSource;
  if (options.hasLayout) return { kind: "page", page: whole, varies };
  const script = readerScript(own);
  const policy = pagePolicy(
    `'sha256-${await digest(
      new TextEncoder().encode(script),
    )}' 'strict-dynamic'`,
  );
  const headers = {
    ...headersFor("text/html", policy),
    ...varies && { vary: "accept" },
  };
  return {
    ...await ready(
      page.status,
      defaultLayout(whole, script),
      headers,
    ),
    varies,
  };
}

export async function answerTo(
  incoming: Incoming,
  options: AnswerOptions,
): Promise<Answer> {
  const route = ownRouteOf(incoming);
  if (route !== undefined) {
    if (!Object.hasOwn(ASSETS, route)) return { kind: "other" };
    const [type, read] = ASSETS[route]!;
    return await ready(
      200,
      await read(incoming.mount.base + incoming.server.ownFolder),
      headersFor(type),
    );
  }
  const found = await findContent(incoming);
  if (found.kind === "content") {
    return await pageAnswer(incoming, found, options);
  }
  if (found.kind === "bytes") return { ...found, varies: true };
  return found.kind === "redirect" ? found : { kind: "other" };
}

/** It is the same for every address, and so names none. */
export function notFound(
  incoming: Incoming,
  options: AnswerOptions,
): Promise<Answer> {
  const view = notFoundView(incoming.mount.base);
  const url = new URL(incoming.mount.base, incoming.url);
  return pageAnswer({ ...incoming, url }, {
    kind: "content",
    status: 404,
    title: "Page not found",
    view,
  }, options);
}

/** About what it takes in memory. */
export function sizeOf(answer: Answer): number {
  if (answer.kind === "ready") return answer.body.length;
  // The objects of a page's headings and navigation weigh about as much again as their JSON.
  return answer.kind === "page"
    ? 2 * answer.page.html.length +
      4 * JSON.stringify({ ...answer.page, html: "" }).length
    : 0;
}
