/** Passes what the folder does not have to one other origin. */

import { decodeText } from "../../folder/decode.ts";
import { MAX_PAGE_BYTES } from "../../folder/read.ts";
import { describe } from "../../shape/wording.ts";
import { readBody } from "./body.ts";
import { isOwnOrigin, isSocketRequest } from "./guards.ts";
import { bridgeSocket } from "./proxy_socket.ts";
import { pageResponse, problem, tooLarge } from "./responses.ts";
import type { Visit } from "./site.ts";

const HOP_BY_HOP = [
  "connection",
  "keep-alive",
  "proxy-authenticate",
  "proxy-authorization",
  "te",
  "trailer",
  "transfer-encoding",
  "upgrade",
];

export function parseUpstream(text: string): URL {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) {
    return url;
  }
  throw new TypeError(
    `Cannot proxy to ${
      describe(text)
    }: give an origin, such as http://localhost:5173`,
  );
}

function endToEnd(original: Headers): Headers {
  const headers = new Headers(original);
  const listed = original.get("connection")?.match(/[\w-]+/g) ?? [];
  for (const name of [...HOP_BY_HOP, ...listed]) headers.delete(name);
  return headers;
}

export async function proxy(visit: Visit, upstream: URL): Promise<Response> {
  const { site, request } = visit;
  const asked = new URL(request.url);
  // Joined as text: resolved as a URL, "//other.example" would name a host.
  const target = upstream.origin + asked.pathname + asked.search;
  const headers = endToEnd(request.headers);
  headers.delete("host");
  // With any other value, fetch unpacks the body but keeps its headers.
  headers.set("accept-encoding", "identity");
  headers.set("x-forwarded-host", asked.host);
  headers.set("x-forwarded-proto", "http");
  // The upstream's own check for forged requests then still works.
  if (headers.has("origin") && isOwnOrigin(request)) {
    headers.set("origin", upstream.origin);
  }
  try {
    if (isSocketRequest(request)) {
      return await bridgeSocket(request, target, headers, site.stopped);
    }
    const answer = await fetch(target, {
      method: request.method,
      headers,
      body: /^(?:GET|HEAD)$/.test(request.method) ? null : request.body,
      redirect: "manual",
      signal: site.stopped,
    });
    return await relay(visit, answer, upstream, target);
  } catch {
    const cause = `Cannot reach ${upstream.origin}. Is it running?`;
    return await pageResponse(visit, problem(502, "Bad gateway", cause));
  }
}

async function relay(
  visit: Visit,
  answer: Response,
  upstream: URL,
  target: string,
): Promise<Response> {
  const { status, body } = answer;
  const headers = endToEnd(answer.headers);
  const location = URL.parse(headers.get("location") ?? "", target);
  if (headers.has("location") && location?.origin === upstream.origin) {
    const { origin } = new URL(visit.request.url);
    const { pathname, search, hash } = location;
    headers.set("location", origin + pathname + search + hash);
  }
  const type = headers.get("content-type") ?? "";
  const isDocument = /^text\/(?:x-)?markdown\s*(?:;|$)/i.test(type) &&
    (status === 200 || status >= 400);
  if (!isDocument) return new Response(body, { status, headers });

  const packing = headers.get("content-encoding") ?? "";
  const unpacked = packing === "gzip" || packing === "deflate"
    ? body?.pipeThrough(new DecompressionStream(packing))
    : body;
  const bytes = await readBody(unpacked ?? null, MAX_PAGE_BYTES);
  const charset = /charset="?([\w-]+)/i.exec(type)?.[1];
  const response = await pageResponse(
    visit,
    bytes
      ? { status, markdown: (await decodeText(bytes, charset)).text }
      : tooLarge(visit.path),
  );
  for (const cookie of headers.getSetCookie()) {
    response.headers.append("set-cookie", cookie);
  }
  return response;
}
