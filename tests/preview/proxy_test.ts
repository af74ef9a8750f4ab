import { assertEquals, assertStringIncludes } from "@std/assert";
import { gzipSync } from "node:zlib";
import { startPreview } from "../../serve.ts";
import { configOf, tempFolder, TICKET } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";

async function answer(request: Request) {
  const { pathname, search, origin } = new URL(request.url);
  if (pathname === "/socket") {
    const { socket, response } = Deno.upgradeWebSocket(request, {
      protocol: "p",
    });
    socket.onmessage = ({ data }) => socket.send(`echo ${data}`);
    return response;
  }
  if (pathname === "/moved") return Response.redirect(`${origin}/new?a#b`, 307);
  if (pathname === "/away") return Response.redirect("https://b.example/", 302);
  if (pathname === "/notes") {
    return new Response(Uint8Array.from(gzipSync("OPS-7")), {
      headers: { "content-type": "text/markdown", "content-encoding": "gzip" },
    });
  }
  if (pathname === "/zipped") {
    return new Response(Uint8Array.from(gzipSync("plain")), {
      headers: { "content-encoding": "gzip" },
    });
  }
  if (pathname === "/endless") {
    return new Response(
      ReadableStream.from([new TextEncoder().encode("first")])
        .pipeThrough(new TransformStream(), { preventClose: true }),
    );
  }
  const { method, headers } = request;
  const seen = [
    method,
    pathname + search,
    headers.get("x-a"),
    headers.get("content-length"),
  ];
  return Response.json([...seen, await request.text()], {
    status: 201,
    headers: [["set-cookie", "a=1"], ["set-cookie", "b=2"]],
  });
}

Deno.test("the proxy", async (t) => {
  using folder = tempFolder({ "deno.json": configOf(TICKET), "own.md": "own" });
  const stop = new AbortController();
  const upstream = Deno.serve(
    { hostname: "127.0.0.1", port: 0, signal: stop.signal, onListen() {} },
    answer,
  );
  const proxy = `http://127.0.0.1:${upstream.addr.port}`;
  await using preview = await startPreview({
    dir: folder.root,
    port: 0,
    proxy,
  });
  const get = (path: string, init?: RequestInit) =>
    fetch(preview.url + path, { redirect: "manual", ...init });

  await t.step("leaves the folder's own pages alone", async () => {
    assertEquals(mainOf(await (await get("own")).text()), "<p>own</p>\n");
  });
  await t.step("passes the method, path, headers and body", async () => {
    const response = await get("/b.example/x?y", {
      method: "PUT",
      headers: { "x-a": "1" },
      body: "data",
    });
    assertEquals(await response.json(), [
      "PUT",
      "//b.example/x?y",
      "1",
      "4",
      "data",
    ]);
    assertEquals(response.status, 201);
    assertEquals(response.headers.getSetCookie(), ["a=1", "b=2"]);
  });
  await t.step("keeps redirects on the preview's address", async () => {
    const targets = [];
    for (const path of ["moved", "away"]) {
      const response = await get(path);
      await response.body?.cancel();
      targets.push(response.headers.get("location"));
    }
    assertEquals(targets, [`${preview.url}new?a#b`, "https://b.example/"]);
  });
  await t.step("renders Markdown, and passes compressed answers", async () => {
    const html = await (await get("notes")).text();
    assertEquals(linksOf(mainOf(html)), [["OPS-7", "https://a.example/7"]]);
    assertEquals(await (await get("zipped")).text(), "plain");
  });
  await t.step("streams", async () => {
    const reader = (await get("endless")).body!.getReader();
    assertEquals(
      new TextDecoder().decode((await reader.read()).value),
      "first",
    );
    await reader.cancel();
  });
  await t.step("joins WebSockets", async () => {
    const socket = new WebSocket(`${preview.url}socket`, "p");
    socket.onopen = () => socket.send("a");
    const { data } = await new Promise<MessageEvent>((done) =>
      socket.onmessage = done
    );
    assertEquals([data, socket.protocol], ["echo a", "p"]);
    socket.close();
    await new Promise((done) => socket.onclose = done);
  });
  await t.step("names an upstream that is down", async () => {
    stop.abort();
    await upstream.finished;
    const response = await get("x");
    assertEquals(response.status, 502);
    assertStringIncludes(await response.text(), proxy);
  });
});
