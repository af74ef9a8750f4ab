/** The pages, listings and files of the served folder. */

import { basename } from "node:path";
import { listFolder } from "../../folder/page_index.ts";
import {
  causeOf,
  childOf,
  type Entry,
  folderUrlOf,
  indexPageOf,
  isPage,
  locate,
  nameOf,
  pathOfUrl,
  urlOf,
} from "../../folder/paths.ts";
import {
  MAX_PAGE_BYTES,
  readText,
  SAVE_GRACE_MS,
  settle,
} from "../../folder/read.ts";
import { listingView, notFoundView } from "../page/views.ts";
import {
  type Content,
  fileResponse,
  isUpdate,
  pageResponse,
  problem,
  statusOf,
  textResponse,
  tooLarge,
  type Visit,
} from "./responses.ts";

/** The answer, if the folder has what was asked for. */
export async function serveFolder(visit: Visit): Promise<Response | undefined> {
  const { site, request, path } = visit;
  const url = new URL(request.url);
  const wantsFolder = url.pathname.endsWith("/");
  // What was there a moment ago may be in the middle of a save.
  const wasThere = isUpdate(request) || site.watcher.index.has(path);
  const entry = await settle(
    () => findEntry(site.root, path, wantsFolder),
    (found) => found !== undefined || !wasThere,
  );
  if (!entry) return undefined;
  if (request.method !== "GET" && request.method !== "HEAD") {
    const response = textResponse(405, "The preview only reads files.");
    response.headers.set("allow", "GET, HEAD");
    return response;
  }
  if (entry.info.isFile) {
    return isPage(entry.path) || isPage(path)
      ? await pageResponse(visit, await readPage(visit, entry))
      : await fileResponse(request, entry);
  }
  if (!wantsFolder) {
    // Relative links in the folder's README need the slash.
    return redirect(folderUrlOf(path) + url.search);
  }
  const list = url.searchParams.get("list");
  const page = list === null
    ? await findIndexPage(visit, entry.path)
    : undefined;
  return await pageResponse(
    visit,
    page ? await readPage(visit, page) : await readListing(visit, Number(list)),
  );
}

function redirect(location: string): Response {
  return new Response(null, { status: 302, headers: { location } });
}

async function findEntry(
  root: string,
  path: string,
  wantsFolder: boolean,
): Promise<Entry | undefined> {
  const exact = await locate(root, path);
  if (wantsFolder) return exact?.info.isDirectory ? exact : undefined;
  if (exact?.info.isFile) return exact;
  for (const extension of [".md", ".markdown"]) {
    const page = await locate(root, path + extension);
    if (page?.info.isFile) return page;
  }
  return exact;
}

async function findIndexPage(
  { site }: Visit,
  folder: string,
): Promise<Entry | undefined> {
  const { root, watcher: { index }, home } = site;
  // While the README is saved, neither index.md nor a listing stands in for it.
  const known = indexPageOf(index.get(folder)?.files ?? []);
  const first = folder === "" && home
    ? home
    : childOf(folder, known ?? "README.md");
  const entry = await settle(
    () => locate(root, first),
    (found) => found !== undefined || !known,
  );
  if (entry?.info.isFile) return entry;
  const { files } = await listFolder(
    root,
    folder,
    (name) => indexPageOf([name]) !== undefined,
  ).catch(() => ({ files: [] }));
  const name = indexPageOf(files);
  return name ? await locate(root, childOf(folder, name)) : undefined;
}

async function readPage(
  { request }: Visit,
  { path, diskPath, info }: Entry,
): Promise<Content> {
  if (info.size > MAX_PAGE_BYTES) return { ...tooLarge(path), file: path };
  const age = Date.now() - (info.mtime?.getTime() ?? 0);
  const isLongEmpty = info.size === 0 && age > SAVE_GRACE_MS;
  const text = await readText(diskPath, isUpdate(request) || !isLongEmpty);
  if (!(text instanceof Error)) return { markdown: text.text, file: path };
  const cause = `Cannot read ${path}: ${causeOf(text)}.`;
  return { ...problem(statusOf(text), "Page not readable", cause), file: path };
}

async function readListing(
  { site, path }: Visit,
  part: number,
): Promise<Content> {
  const title = `${path || basename(site.root)}/`;
  try {
    const listing = await listFolder(site.root, path, () => true);
    const view = listingView(title, path, listing, Math.max(1, part | 0));
    return { title, view };
  } catch (error) {
    const cause = `Cannot read ${title}: ${causeOf(error)}.`;
    return problem(statusOf(error), "Folder not readable", cause);
  }
}

export async function serveNotFound(visit: Visit): Promise<Response> {
  const { site, request, path } = visit;
  // Pages for a site generator link to "b.md" as "b/" or "b.html".
  const meant = pathOfUrl(new URL(request.url).pathname)
    ?.replace(/\.html$/, "");
  const entry = meant && await findEntry(site.root, meant, false);
  if (entry && entry.info.isFile && isPage(entry.path)) {
    return redirect(urlOf(entry.path));
  }
  const wantsPage = request.headers.get("accept")?.includes("text/html") ||
    isPage(path) || !nameOf(path).includes(".");
  if (!wantsPage) return textResponse(404, "Not found");
  await site.watcher.ready();
  const view = notFoundView(path, site.watcher.index.pages());
  return await pageResponse(visit, {
    status: 404,
    title: "Page not found",
    view,
  });
}
