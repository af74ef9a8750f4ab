/** A request, as the site and the preview both read it. */

import { pathUnder } from "../../workspace/addresses/mounts.ts";
import { type Mount, servedMount } from "../../workspace/scope.ts";
import type { Server } from "../server.ts";

/** What a router says of the app, if the site is one of its routes. */
export interface Route {
  /** The app's own prefix, such as `/app`, or `""`. */
  basePath: string;
}

export interface Incoming {
  server: Server;
  url: URL;
  /** Where the folder stood when the request came. */
  mount: Mount;
  /** The path in the served folder, or else as it was asked for. */
  path: string;
  /**
   * A reader has followed a link. An element or a program wants the file's
   * bytes instead.
   */
  wantsPage: boolean;
  /**
   * An address shows the same with and without a final `/`. The app may add or
   * drop that before we see the request, and a redirect back would loop.
   */
  takesEitherSlash: boolean;
  /** What is searched for, with `?q=` on the base. */
  query: string | undefined;
  /** `?list` asks for a folder's files. */
  wantsListing: boolean;
  /** `?page=` asks for its pages by title, even if it has a page of its own. */
  wantsOverview: boolean;
  /** Which part of a long list or of many results, from 1: `?list=2` or `?page=2`. */
  part: number;
}

/** The headers that `wantsPage` reads. */
export const WANTS_PAGE_HEADERS = "accept, sec-fetch-dest";

export function wantsPage({ headers }: Request): boolean {
  return (headers.get("sec-fetch-dest") ?? "document") === "document" &&
    (headers.get("accept") ?? "").includes("text/html");
}

/** The base with the app's prefix in front, unless it has that already. */
export function baseInApp(base: string, route: Route | undefined): string {
  const prefix = route?.basePath ?? "";
  return base.startsWith(`${prefix}/`) ? base : prefix + base;
}

export async function receive(
  server: Server,
  request: Request,
  route?: Route,
): Promise<Incoming> {
  const url = new URL(request.url);
  const { pathname, searchParams } = url;
  const served = await servedMount(server.workspace);
  const mount = { ...served, base: baseInApp(served.base, route) };
  const path = pathUnder(mount, pathname) ?? pathname.slice(1);
  const part = Number(searchParams.get("list") || searchParams.get("page"));
  return {
    server,
    url,
    mount,
    path,
    wantsPage: wantsPage(request) && !searchParams.has("raw"),
    takesEitherSlash: route !== undefined,
    query: path === "" ? searchParams.get("q") ?? undefined : undefined,
    wantsListing: searchParams.has("list"),
    wantsOverview: searchParams.has("page"),
    part: Number.isInteger(part) && part > 1 ? part : 1,
  };
}

/** The address of the routes that are no file. */
export function ownUrlOf({ server, mount }: Incoming): string {
  return mount.base + server.ownFolder;
}

/** The name of the own route that a request asks for, if it does. */
export function ownRouteOf(incoming: Incoming): string | undefined {
  const { pathname } = incoming.url;
  const own = ownUrlOf(incoming);
  return pathname.startsWith(own)
    ? pathname.slice(own.length).replace(/\/$/, "")
    : undefined;
}
