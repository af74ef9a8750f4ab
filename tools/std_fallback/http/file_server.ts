/** Stands in for `serveFile` of `@std/http/file-server`. */

import mime from "mime";

export interface ServeFileOptions {
  fileInfo?: Deno.FileInfo;
}

export async function serveFile(
  request: Request,
  path: string,
  options: ServeFileOptions = {},
): Promise<Response> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    return new Response("Method Not Allowed", { status: 405 });
  }
  const info = options.fileInfo ?? await Deno.stat(path).catch((error) => {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  });
  if (!info || info.isDirectory) {
    return new Response("Not Found", { status: 404 });
  }

  const etag = `W/"${info.size}-${info.mtime?.getTime()}"`;
  const headers = new Headers({ etag, "accept-ranges": "bytes" });
  if (info.mtime) headers.set("last-modified", info.mtime.toUTCString());
  const type = mime.getType(path);
  const charset = type?.startsWith("text/") ? "; charset=UTF-8" : "";
  if (type) headers.set("content-type", type + charset);
  if (request.headers.get("if-none-match")?.includes(etag)) {
    return new Response(null, { status: 304, headers });
  }

  const range = parseRange(request.headers.get("range") ?? "", info.size);
  if (!range || request.method === "HEAD") {
    headers.set("content-length", String(info.size));
    const file = request.method === "GET" ? await Deno.open(path) : undefined;
    return new Response(file?.readable, { headers });
  }
  const { start, end } = range;
  if (start > end) {
    headers.set("content-range", `bytes */${info.size}`);
    return new Response(null, { status: 416, headers });
  }
  headers.set("content-range", `bytes ${start}-${end}/${info.size}`);
  headers.set("content-length", String(end - start + 1));
  const file = await Deno.open(path);
  await file.seek(start, Deno.SeekMode.Start);
  let left = end - start + 1;
  const body = file.readable.pipeThrough(
    new TransformStream({
      transform(chunk: Uint8Array, controller): void {
        controller.enqueue(chunk.subarray(0, left));
        left -= chunk.length;
        if (left <= 0) controller.terminate();
      },
    }),
  );
  return new Response(body, { status: 206, headers });
}

function parseRange(
  header: string,
  size: number,
): { start: number; end: number } | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header) ?? [];
  const last = size - 1;
  if (size === 0 || (!from && !to)) return undefined;
  return from
    ? { start: Number(from), end: to ? Math.min(Number(to), last) : last }
    : { start: Math.max(0, size - Number(to)), end: last };
}
