/** What the site and the preview both hold to answer a request. */

import { runWithin } from "../disk/deadline.ts";
import { currentFolder } from "../disk/paths.ts";
import type { Pipeline } from "../render/build_renderer.ts";
import { pathUnder } from "../workspace/links/resolve.ts";
import { type Mount, servedMount } from "../workspace/scope.ts";
import {
  createWorkspace,
  type Serving,
  type Workspace,
  type WorkspaceOptions,
} from "../workspace/workspace.ts";
import { type Cache, createCache } from "./cache.ts";
import type { KeptDocument } from "./documents.ts";
import { addPageMarkup } from "./page/document_markup.ts";

export interface Server {
  workspace: Workspace;
  /** Under the base, where the routes are that are no file. It ends in `/`. */
  ownFolder: string;
  /** An app may answer outside the base. */
  isInApp?: boolean;
  documents: Cache<KeptDocument>;
}

/** A request, and where the folder stood when it came. */
export interface Incoming {
  server: Server;
  url: URL;
  mount: Mount;
  /** In the folder, or else as it was asked for. */
  path: string;
  /** A reader has followed a link, where an element or a program wants the bytes. */
  wantsPage: boolean;
  /** It need not wait for the colours of code to be loaded. */
  isHurried?: boolean;
}

export interface ServerOptions extends Omit<WorkspaceOptions, "defaultRoot"> {
  serving(): Serving;
  ownFolder: string;
  isInApp?: boolean;
  documentBytes: number;
}

export function createServer(
  { ownFolder, isInApp, documentBytes, ...options }: ServerOptions,
): Server {
  const workspace = createWorkspace({
    ...options,
    cwd: currentFolder(),
    defaultRoot: () => options.serving().dir,
    runWithin,
    extend(pipeline: Pipeline): void {
      addPageMarkup(pipeline.md);
      options.extend?.(pipeline);
    },
  });
  return {
    workspace,
    ownFolder,
    isInApp,
    documents: createCache(documentBytes),
  };
}

export function wantsPage({ headers }: Request): boolean {
  return (headers.get("sec-fetch-dest") ?? "document") === "document" &&
    (headers.get("accept") ?? "").includes("text/html");
}

export async function receive(
  server: Server,
  request: Request,
): Promise<Incoming> {
  const url = new URL(request.url);
  const mount = await servedMount(server.workspace);
  const path = pathUnder(mount, url.pathname) ?? url.pathname.slice(1);
  return { server, url, mount, path, wantsPage: wantsPage(request) };
}

/** The name of the own route that a request asks for, if it does. */
export function ownRouteOf(
  { server, url, mount }: Incoming,
): string | undefined {
  const own = mount.base + server.ownFolder;
  return url.pathname.startsWith(own)
    ? url.pathname.slice(own.length)
    : undefined;
}
