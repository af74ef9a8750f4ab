/** Passes what the folder does not have to one other origin. */

import { errorContent, unreadable } from "../../serving/content.ts";
import { decodeText } from "../../workspace/files/decode.ts";
import { FileError } from "../../workspace/files/files.ts";
import { MAX_PAGE_BYTES, TOO_LARGE } from "../../workspace/files/text.ts";
import { pageResponse } from "../page/page.ts";
import { readBody } from "./body.ts";
import type { PreviewRequest } from "./context.ts";
import { isOwnOrigin, isSocketRequest } from "./guards.ts";
/** Passes a WebSocket on to the proxied app. Rejects if the upstream refuses. */
async function bridgeSocket(
  request: Request,
  target: string,
  headers: Headers,
  stopped: AbortSignal,
): Promise<Response> {
  const protocols = headers.get("sec-websocket-protocol")?.split(/\s*,\s*/);
  // The DOM's types do not know Deno's options.
  const options = {
    protocols,
    headers: [...headers].filter(([name]) => !name.startsWith("sec-websocket")),
  } as unknown as string[];
  const far = new WebSocket(target.replace("http", "ws"), options);
  const early: MessageEvent[] = [];
  far.binaryType = "arraybuffer";
  far.onmessage = (message) => early.push(message);
  await new Promise((resolve, reject) => {
    far.onopen = resolve;
    far.onerror = reject;
  });

  const { socket: near, response } = Deno.upgradeWebSocket(request, {
    protocol: far.protocol || undefined,
  });
  const passTo = (socket: WebSocket) => ({ data }: MessageEvent): void => {
    if (socket.readyState === WebSocket.OPEN) socket.send(data);
  };
  near.onmessage = passTo(far);
  near.onopen = () => {
    early.splice(0).forEach(passTo(near));
    far.onmessage = passTo(near);
  };
  function close(): void {
    stopped.removeEventListener("abort", close);
    near.close();
    far.close();
  }
  near.onclose = far.onclose = close;
  stopped.addEventListener("abort", close);
  return response;
}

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

function endToEnd(original: Headers): Headers {
  const headers = new Headers(original);
  const listed = original.get("connection")?.match(/[\w-]+/g) ?? [];
  for (const name of [...HOP_BY_HOP, ...listed]) headers.delete(name);
  return headers;
}

export async function proxy(
  incoming: PreviewRequest,
  upstream: URL,
): Promise<Response> {
  const { server, request } = incoming;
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
      return await bridgeSocket(request, target, headers, server.stopped);
    }
    const answer = await fetch(target, {
      method: request.method,
      headers,
      body: /^(?:GET|HEAD)$/.test(request.method) ? null : request.body,
      redirect: "manual",
      signal: server.stopped,
    });
    return await relay(incoming, answer, upstream, target);
  } catch {
    const cause = `Cannot reach ${upstream.origin}. Is it running?`;
    return await pageResponse(
      incoming,
      errorContent(502, "Bad gateway", cause),
    );
  }
}

async function relay(
  incoming: PreviewRequest,
  answer: Response,
  upstream: URL,
  target: string,
): Promise<Response> {
  const { status, body } = answer;
  const headers = endToEnd(answer.headers);
  const location = URL.parse(headers.get("location") ?? "", target);
  if (headers.has("location") && location?.origin === upstream.origin) {
    const { origin } = new URL(incoming.request.url);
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
    incoming,
    bytes
      ? {
        kind: "content",
        status,
        markdown: (await decodeText(bytes, charset)).text,
      }
      : unreadable(incoming.path, new FileError("large", TOO_LARGE)),
  );
  for (const cookie of headers.getSetCookie()) {
    response.headers.append("set-cookie", cookie);
  }
  return response;
}
