/** Works out what the site answers to an address, in a form that can be cached and sent many times. */

import { FileError } from "../../workspace/files/files.ts";
import { assetsAt } from "../../serving/http/assets.ts";
import { type Content, notFound, unreadable } from "../../serving/content.ts";
import { fileResponse } from "../../serving/http/file_response.ts";
import { type AtAddress, findContent } from "../../serving/find_content.ts";
import {
  type Incoming,
  ownRouteOf,
  ownUrlOf,
  WANTS_PAGE_HEADERS,
} from "../../serving/http/incoming.ts";
import { defaultLayout } from "../default_layout.ts";
import { prepareText } from "../../serving/http/prepared_text.ts";
import {
  headersFor,
  pagePolicy,
  redirect,
} from "../../serving/http/responses.ts";
import { sitePageOf } from "../site_page.ts";
import type { SitePage } from "../../serving/page/types.ts";
import type { SiteOptions } from "../types.ts";

export interface CachedResponse<Context> {
  /**
   * Makes the response. Nothing, if the address is not the site's. `isInApp`
   * says that an app gets the response first.
   */
  send(
    request: Request,
    context: Context,
    isInApp: boolean,
  ): Response | Promise<Response> | undefined;
  /** About what it takes in memory. */
  size: number;
  /** It depends on whether a reader or a program asks. */
  varies?: boolean;
  /** It holds for this request alone. */
  isUncacheable?: boolean;
}

type PageLayout<Context> = SiteOptions<Context>["layout"];

const NOT_OURS = { send: () => undefined, size: 0 };
/** The key with which Fresh's client navigation asks for the partials of a page. */
const PARTIAL_KEY = "fresh-partial";

/**
 * The address to redirect to, if Fresh asks for partials. A whole page has
 * none, and after a redirect Fresh loads it as a browser would.
 */
function awayFromPartial({ url }: Incoming): string | undefined {
  if (!url.searchParams.has(PARTIAL_KEY)) return undefined;
  const whole = new URL(url);
  whole.searchParams.delete(PARTIAL_KEY);
  return whole.pathname.replace(/^\/+/, "/") + whole.search;
}

async function withDefaultLayout<Context>(
  incoming: Incoming,
  page: SitePage,
  vary: string | undefined,
): Promise<CachedResponse<Context>> {
  const wholePage = awayFromPartial(incoming);
  if (wholePage) return { send: () => redirect(wholePage), size: 0 };
  const { script, scriptDigest } = await assetsAt(ownUrlOf(incoming));
  const policy = pagePolicy(`'sha256-${scriptDigest}' 'strict-dynamic'`);
  const headers = headersFor("text/html", policy);
  if (vary) headers.vary = vary;
  return await prepareText(page.status, defaultLayout(page, script), headers);
}

function withLayout<Context>(
  incoming: Incoming,
  { html, ...rest }: SitePage,
  vary: string | undefined,
  layout: NonNullable<PageLayout<Context>>,
): CachedResponse<Context> {
  const wholePage = awayFromPartial(incoming);
  async function send(request: Request, context: Context): Promise<Response> {
    // A copy, since the layout may change what it is given.
    const made = await layout({ ...structuredClone(rest), html }, context);
    if (typeof made === "string" && wholePage) return redirect(wholePage);
    if (typeof made !== "string" && !(made instanceof Response)) {
      throw new TypeError(
        'Cannot use what "layout" gave: it must be a Response or a string',
      );
    }
    const type = { "content-type": "text/html; charset=utf-8" };
    const own = made instanceof Response
      ? made
      : new Response(made, { headers: type });
    const status = own.status === 200 ? rest.status : own.status;
    const isHead = request.method === "HEAD";
    if (status === own.status && !isHead && !vary) return own;
    if (isHead) await own.body?.cancel();
    const headers = new Headers(own.headers);
    if (vary) headers.append("vary", vary);
    return new Response(isHead ? null : own.body, { status, headers });
  }
  // The objects of its headings and navigation weigh about as much again as their JSON.
  return { send, size: 2 * html.length + 4 * JSON.stringify(rest).length };
}

async function pageResponse<Context>(
  incoming: Incoming,
  content: Content,
  layout: PageLayout<Context>,
): Promise<CachedResponse<Context>> {
  const page = await sitePageOf(incoming, content);
  const vary = content.isSource ? WANTS_PAGE_HEADERS : undefined;
  const response = layout
    ? withLayout(incoming, page, vary, layout)
    : await withDefaultLayout<Context>(incoming, page, vary);
  // The search keeps its own index fresh, and a render may be in time at the next try.
  const isUncacheable = incoming.query !== undefined || page.status >= 500;
  return { ...response, varies: content.isSource, isUncacheable };
}

async function findForReader(incoming: Incoming): Promise<AtAddress> {
  try {
    return await findContent(incoming);
  } catch (error) {
    if (!(error instanceof FileError) || error.kind !== "large") throw error;
    return unreadable(incoming.path, error);
  }
}

/** Makes the response to a request, in a form that can be cached. Rejects if anything fails on the way. */
export async function responseFor<Context>(
  incoming: Incoming,
  layout: PageLayout<Context>,
): Promise<CachedResponse<Context>> {
  const route = ownRouteOf(incoming);
  if (route !== undefined) {
    const asset = await (await assetsAt(ownUrlOf(incoming))).at(route);
    // The assets are in memory anyway.
    return asset ? { send: asset.send, size: 0 } : NOT_OURS;
  }
  const found = await findForReader(incoming);
  switch (found.kind) {
    case "content":
      return await pageResponse(incoming, found, layout);
    case "redirect":
      return { send: () => redirect(found.to), size: 0 };
    case "bytes":
      return {
        send: (request, _context, isInApp) =>
          fileResponse(request, found.entry, isInApp),
        size: 0,
        varies: true,
      };
    default:
      return NOT_OURS;
  }
}

/** The site's own 404. It is the same for every address, and so names none. */
export function notFoundResponse<Context>(
  incoming: Incoming,
  layout: PageLayout<Context>,
): Promise<CachedResponse<Context>> {
  const { base } = incoming.mount;
  const url = new URL(base, incoming.url);
  const atBase = { ...incoming, url, path: "", query: undefined };
  return pageResponse(atBase, notFound(base), layout);
}
