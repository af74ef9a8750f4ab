/** As much of JSR as `deno publish` and `deno add` use, in memory and on loopback. */

import { createHash } from "node:crypto";
import { parse } from "jsonc-parser";
import { parseTarGzip } from "npm:nanotar@^0.3.0";

const PACKAGE = /^\/api\/scopes\/[^/]+\/packages\/[^/]+$/;
const UPLOAD = /^\/api\/scopes\/([^/]+)\/packages\/([^/]+)\/versions\/([^/]+)$/;
const TYPES: Record<string, string> = {
  ts: "text/typescript",
  tsx: "text/tsx",
  js: "text/javascript",
  json: "application/json",
  wasm: "application/wasm",
};

export function startRegistry(port = 0) {
  const served = new Map<string, Uint8Array | string>();
  const versions = new Map<string, Record<string, object>>();

  async function accept(name: string, version: string, request: Request) {
    const configPath = new URL(request.url).searchParams.get("config");
    const manifest: Record<string, object> = {};
    let exports;
    for (const file of await parseTarGzip(await request.bytes())) {
      const path = file.name.replace(/^\.?\/?/, "/");
      const bytes = file.data ?? new Uint8Array();
      const hash = createHash("sha256").update(bytes).digest("hex");
      manifest[path] = { size: bytes.length, checksum: `sha256-${hash}` };
      served.set(`/${name}/${version}${path}`, bytes);
      if (path === configPath) exports = parse(file.text).exports;
    }
    if (typeof exports === "string") exports = { ".": exports };
    versions.set(name, { ...versions.get(name), [version]: {} });
    served.set(
      `/${name}/${version}_meta.json`,
      JSON.stringify({ exports, manifest }),
    );
    served.set(
      `/${name}/meta.json`,
      JSON.stringify({ latest: version, versions: versions.get(name) }),
    );
  }

  async function handle(request: Request) {
    const path = decodeURIComponent(new URL(request.url).pathname);
    const [, scope, name, version] = UPLOAD.exec(path) ?? [];
    if (version && request.method === "POST") {
      await accept(`@${scope}/${name}`, version, request);
      return Response.json({ id: "1", status: "success", error: null });
    }
    // Every package has been created.
    if (PACKAGE.test(path)) return Response.json({});
    const body = served.get(path);
    if (body === undefined) {
      return Response.json({ code: "notFound", message: path }, {
        status: 404,
      });
    }
    const type = TYPES[path.split(".").at(-1)!] ?? "text/plain";
    return new Response(body as BodyInit, {
      headers: { "content-type": type },
    });
  }

  const server = Deno.serve(
    { hostname: "127.0.0.1", port, onListen() {} },
    handle,
  );
  return {
    url: `http://127.0.0.1:${server.addr.port}/`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
