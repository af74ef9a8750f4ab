/** The pages, listings and files of the served folder. */

import { basename } from "node:path";
import { type Decoded, guessNotice } from "../../folder/decode.ts";
import { listFolder } from "../../folder/page_index.ts";
import {
  causeOf,
  childOf,
  type Entry,
  folderUrlOf,
  indexPageOf,
  isMedia,
  isPage,
  locate,
} from "../../folder/paths.ts";
import {
  MAX_PAGE_BYTES,
  readText,
  SAVE_GRACE_MS,
  settle,
} from "../../folder/read.ts";
import {
  indexPageIn,
  type Resolution,
  resolveUrl,
} from "../../folder/resolve.ts";
import { nameOf } from "../../rules/find_page.ts";
import { sourceView } from "../page/source_view.ts";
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
} from "./responses.ts";
import type { Visit } from "./site.ts";

const MAX_SOURCE_BYTES = 2 * 1024 * 1024;
/** Browsers show these by themselves. */
const SHOWN_AS_IT_IS = /\.(?:html?|xhtml|pdf)$/i;

/** What was there a moment ago may be in the middle of a save. */
export function findTarget(
  { site, request, mount, path }: Visit,
  pathname: string,
): Promise<Resolution> {
  const wasThere = isUpdate(request) || site.watcher.index.has(path);
  return settle(
    () => resolveUrl(mount, pathname),
    (target) => "entry" in target || !wasThere,
  );
}

export async function serveFolder(
  visit: Visit,
  target: Resolution,
): Promise<Response> {
  const { request, mount, path } = visit;
  const url = new URL(request.url);
  if (target.kind === "redirect") return redirect(target.to + url.search);
  if (target.kind === "app" && url.pathname === "/") {
    return redirect(mount.base);
  }
  if (!("entry" in target)) {
    return await serveMissing(visit, target.kind === "outside");
  }
  if (request.method !== "GET" && request.method !== "HEAD") {
    const response = textResponse(405, "The preview only reads files.");
    response.headers.set("allow", "GET, HEAD");
    return response;
  }
  const { kind, entry } = target;
  if (kind === "folder") {
    const list = url.searchParams.get("list");
    const page = list === null
      ? await findIndexPage(visit, entry.path)
      : undefined;
    return await pageResponse(
      visit,
      page
        ? await readPage(visit, page)
        : await readListing(visit, Number(list)),
    );
  }
  if (kind === "file" && (isPage(entry.path) || isPage(path))) {
    return await pageResponse(visit, await readPage(visit, entry));
  }
  const source = wantsPage(request) && !url.searchParams.has("raw") &&
    await readSource(visit, entry);
  const response =
    await (source ? pageResponse(visit, source) : fileResponse(request, entry));
  response.headers.set("vary", "accept");
  return response;
}

function redirect(location: string): Response {
  return new Response(null, { status: 302, headers: { location } });
}

/** A reader has followed a link, where an element or a program wants the bytes. */
function wantsPage(request: Request): boolean {
  const { headers } = request;
  const isDocument = isUpdate(request) ||
    (headers.get("sec-fetch-dest") ?? "document") === "document";
  return isDocument && (headers.get("accept") ?? "").includes("text/html");
}

async function findIndexPage(
  { site, mount }: Visit,
  folder: string,
): Promise<Entry | undefined> {
  // While the README is saved, neither index.md nor a listing stands in for it.
  const known = indexPageOf(site.watcher.index.get(folder)?.files ?? []);
  if (known) {
    await settle(() => locate(mount.root, childOf(folder, known)), Boolean);
  }
  return await indexPageIn(mount, folder);
}

function readSaved(
  { request }: Visit,
  { diskPath, info }: Entry,
): Promise<Decoded | Error> {
  const age = Date.now() - (info.mtime?.getTime() ?? 0);
  const isLongEmpty = info.size === 0 && age > SAVE_GRACE_MS;
  return readText(diskPath, isUpdate(request) || !isLongEmpty);
}

async function readPage(visit: Visit, entry: Entry): Promise<Content> {
  const { path: file, info } = entry;
  if (info.size > MAX_PAGE_BYTES) return { ...tooLarge(file), file };
  const read = await readSaved(visit, entry);
  if (!(read instanceof Error)) {
    return { markdown: read.text, notice: guessNotice(read), file };
  }
  const cause = `Cannot read ${file}: ${causeOf(read)}.`;
  return { ...problem(statusOf(read), "Page not readable", cause), file };
}

/** A text file as a page, unless it is none or too large. */
async function readSource(
  visit: Visit,
  entry: Entry,
): Promise<Content | undefined> {
  const { path: file, info } = entry;
  if (
    info.size > MAX_SOURCE_BYTES || isMedia(file) || SHOWN_AS_IT_IS.test(file)
  ) return undefined;
  const read = await readSaved(visit, entry);
  // deno-lint-ignore no-control-regex
  if (read instanceof Error || /[\0-\x06]/.test(read.text)) return undefined;
  return {
    title: nameOf(file),
    view: await sourceView(nameOf(file), read.text),
    notice: guessNotice(read),
    file,
  };
}

async function readListing(
  { mount, path }: Visit,
  part: number,
): Promise<Content> {
  const title = `${path || basename(mount.root)}/`;
  try {
    const listing = await listFolder(mount.root, path, () => true);
    return {
      title,
      view: listingView(
        title,
        folderUrlOf(mount.base, path),
        listing,
        Math.max(1, part | 0),
      ),
    };
  } catch (error) {
    return problem(
      statusOf(error),
      "Folder not readable",
      `Cannot read ${title}: ${causeOf(error)}.`,
    );
  }
}

async function serveMissing(
  visit: Visit,
  isOutside: boolean,
): Promise<Response> {
  const { site, request, mount, path } = visit;
  const refusal =
    `Cannot show ${path}: it leads out of the served folder. To follow it, serve a folder that holds both.`;
  if (!wantsPage(request) && !isPage(path) && nameOf(path).includes(".")) {
    return textResponse(404, isOutside ? refusal : "Not found");
  }
  if (isOutside) {
    return await pageResponse(
      { ...visit, path: "" },
      problem(404, "Outside the folder", refusal),
    );
  }
  await site.watcher.ready();
  const view = notFoundView(mount.base, path, site.watcher.index.pages());
  return await pageResponse(visit, {
    status: 404,
    title: "Page not found",
    view,
  });
}
