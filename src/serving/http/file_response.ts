/** A file's own bytes. */

import { serveFile } from "@std/http/file-server";
import { checkedRealFile } from "../../disk/confined.ts";
import { readStart } from "../../disk/files.ts";
import { toFileError, toSystem } from "../../disk/paths.ts";
import { FileError } from "../../workspace/files/files.ts";
import type { Entry } from "../../workspace/files/locate.ts";
import { WANTS_PAGE_HEADERS } from "./incoming.ts";
import { hasEtag } from "./prepared_text.ts";
import { COMMON_HEADERS, INERT_POLICY, notModified } from "./responses.ts";

/** Types of text that an element or a script loads, and that must keep their name for that. */
const LOADED_TYPE =
  /^(?:image|font)\/|\/(?:javascript|css|vtt|html|xhtml\+xml|json|manifest\+json|pdf|wasm)\b|mpegurl|dash\+xml/i;
/** The types whose scripts a browser runs when it opens such a file as a page. */
const SCRIPTABLE_TYPE = /html|xml|xsl/i;
const SAMPLE_BYTES = 2048;

/** The type for a file that holds text. Its name cannot tell: `.ts` is also a kind of video. */
async function plainTypeOf(file: string): Promise<string | undefined> {
  const start = await readStart(file, SAMPLE_BYTES);
  const isUtf16 = /^(?:255,254|254,255)$/.test(start.subarray(0, 2).join());
  if (isUtf16) return "text/plain; charset=utf-16";
  if (start.some((byte) => byte <= 6)) return undefined;
  // With "stream", a letter that the sample cuts in two is not a mistake.
  const text = new TextDecoder().decode(start, { stream: true });
  return text.includes("\ufffd") ? "text/plain" : "text/plain; charset=utf-8";
}

async function headersOf(
  { url }: Request,
  file: string,
  isInApp: boolean,
): Promise<Headers> {
  const head = new Request(url, { method: "HEAD" });
  const { status, headers, body } = await serveFile(head, toSystem(file));
  await body?.cancel();
  if (status === 404) throw new FileError("missing", "no such file");
  for (const [name, value] of Object.entries(COMMON_HEADERS)) {
    headers.set(name, value);
  }
  headers.set("vary", WANTS_PAGE_HEADERS);
  // It is made of the size and the time. Only a strong one lets a download resume.
  const etag = headers.get("etag");
  if (etag) headers.set("etag", etag.replace(/^W\//, ""));

  const named = headers.get("content-type") ?? "application/octet-stream";
  const type = LOADED_TYPE.test(named)
    ? named
    : await plainTypeOf(file) ?? named;
  headers.set("content-type", type);
  // Browsers show no PDF in a sandbox, and give it no access to the page.
  if (type !== "application/pdf") {
    headers.set("content-security-policy", INERT_POLICY);
  }
  // An app may replace that policy. A download runs nothing, and still shows in an <img>.
  if (isInApp && SCRIPTABLE_TYPE.test(type)) {
    headers.set("content-disposition", "attachment");
  }
  return headers;
}

function isUnchanged(request: Request, headers: Headers): boolean {
  if (request.headers.has("if-none-match")) {
    return headers.has("etag") && hasEtag(request, headers.get("etag")!);
  }
  return Date.parse(headers.get("last-modified") ?? "") <=
    Date.parse(request.headers.get("if-modified-since") ?? "");
}

/** The range that is asked for, unless the client holds a part of another version. */
function rangeOf(request: Request, headers: Headers): string | null {
  const held = request.headers.get("if-range");
  const isCurrent = held === null || held === headers.get("etag") ||
    held === headers.get("last-modified");
  return isCurrent ? request.headers.get("range") : null;
}

async function send(
  request: Request,
  file: string,
  isInApp: boolean,
): Promise<Response> {
  const headers = await headersOf(request, file, isInApp);
  checkedRealFile(file);
  if (isUnchanged(request, headers)) return notModified(headers);
  if (request.method === "HEAD") return new Response(null, { headers });
  const range = rangeOf(request, headers);
  const get = new Request(request.url, { headers: range ? { range } : {} });
  const { status, body, headers: sent } = await serveFile(get, toSystem(file));
  // Again, now that it is open.
  try {
    checkedRealFile(file);
  } catch (error) {
    await body?.cancel();
    throw error;
  }
  for (const name of ["content-length", "content-range"]) {
    if (sent.has(name)) headers.set(name, sent.get(name)!);
    else headers.delete(name);
  }
  return new Response(body, { status, headers });
}

/**
 * Sends a file as it is. `isInApp` says that an app gets the response before
 * the client does. Rejects with a `FileError`.
 */
export async function fileResponse(
  request: Request,
  { file }: Entry,
  isInApp = false,
): Promise<Response> {
  try {
    return await send(request, file, isInApp);
  } catch (error) {
    throw error instanceof FileError ? error : toFileError(error);
  }
}
