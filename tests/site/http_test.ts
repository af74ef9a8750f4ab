import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { gunzipSync } from "node:zlib";
import { createSite, type SitePage } from "../../src/site/mod.ts";
import { configWith } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import { clientOf, navigationOf, siteOf } from "../support/site.ts";

const READER = { headers: { accept: "text/html" } };

Deno.test("text is compressed for a client that accepts it", async () => {
  using site = siteOf({ "docs/a.md": "a" });
  for (const path of ["/a", "/__site/mermaid.js", "/none"]) {
    const ask = (codings: string, method = "GET") =>
      site.fetch(
        new Request(`http://a${path}`, {
          method,
          headers: { "accept-encoding": codings },
        }),
      );
    const packed = await ask("br, GZIP;q=0.5");
    const bytes = await packed.bytes();
    assertEquals([
      packed.headers.get("content-encoding"),
      packed.headers.get("vary"),
    ], ["gzip", "accept-encoding"]);
    assertEquals(
      (await ask("*", "HEAD")).headers.get("content-length"),
      String(bytes.length),
    );
    for (const refusal of ["identity", "gzip;q=0", "gzip; q=0.0, *"]) {
      assert(
        await (await ask(refusal)).text() === gunzipSync(bytes).toString(),
        refusal,
      );
    }
  }
});

Deno.test("an asset may be cached for long at the address that names its content", async () => {
  let assets!: SitePage["assets"];
  using site = siteOf({}, { layout: (page) => (assets = page.assets, "") });
  await site.get("/");
  const mermaid = /"(\/__site\/\w+\/mermaid\.js)"/.exec(
    (await site.get(assets.script)).text,
  )![1]!;
  for (const url of [assets.style, assets.script, mermaid]) {
    const cachingAt = async (path: string) => {
      const { status, headers } = await site.get(path, { method: "HEAD" });
      return [status, headers.get("cache-control")];
    };
    assertEquals(await cachingAt(url), [200, "max-age=31536000, immutable"]);
    for (const other of ["", "old/"]) {
      assertEquals(await cachingAt(url.replace(/(?<=__site\/)\w+\//, other)), [
        200,
        "no-cache",
      ]);
    }
  }
  assert(assets.style.split("/")[2] !== assets.script.split("/")[2]);
});

Deno.test("a text file's bytes are plain text, unless an element loads its type", async () => {
  const types = {
    "a.ts": "text/plain",
    "a.rs": "text/plain",
    "a.yaml": "text/plain",
    "Makefile": "text/plain",
    "a.js": "text/javascript",
    "a.css": "text/css",
    "a.svg": "image/svg+xml",
    "a.vtt": "text/vtt",
    "a.json": "application/json",
  };
  using site = siteOf({
    ...Object.fromEntries(
      Object.keys(types).map((name) => [`docs/${name}`, "é"]),
    ),
    "docs/clip.ts": Uint8Array.of(0x47, 0x40, 0, 0x10),
  });
  for (
    const [name, type] of Object.entries({ ...types, "clip.ts": "video/mp2t" })
  ) {
    const { headers } = await site.get(`/${name}?raw`, READER);
    assertEquals(headers.get("content-type")!.split(";")[0], type, name);
  }
});

Deno.test("Vary names each header that an answer depends on", async () => {
  const files = { "docs/a.ts": "a" };
  using site = siteOf(files);
  using laidOut = siteOf(files, { layout: ({ html }) => html });
  const varies = [
    await site.get("/a.ts"),
    await site.get("/a.ts", READER),
    await laidOut.get("/a.ts", READER),
  ];
  assertEquals(varies.map(({ headers }) => headers.get("vary")), [
    "accept, sec-fetch-dest",
    "accept, sec-fetch-dest, accept-encoding",
    "accept, sec-fetch-dest",
  ]);
});

Deno.test("a range is sent only of the version that If-Range names", async () => {
  using site = siteOf({ "docs/a.txt": "0123456789" });
  const { headers } = await site.get("/a.txt");
  const cases = [
    [headers.get("etag")!, "234"],
    [headers.get("last-modified")!, "234"],
    ['"other"', "0123456789"],
    [new Date(0).toUTCString(), "0123456789"],
  ];
  for (const [held, text] of cases) {
    const asked = { range: "bytes=2-4", "if-range": held! };
    assertEquals(
      (await site.get("/a.txt", { headers: asked })).text,
      text,
      held,
    );
  }
  assertEquals(
    (await site.get("/a.txt", { headers: { range: "bytes=20-" } })).status,
    416,
  );
});

Deno.test("in an app, which may replace the policy, a file that could run a script is a download", async () => {
  using site = siteOf({
    "docs/a.html": "a",
    "docs/a.svg": "a",
    "docs/a.xhtml": "a",
    "docs/a.png": "a",
  });
  const inApp = clientOf((req) =>
    site.middleware({ req, next: () => new Response() })
  );
  for (const name of ["a.html", "a.svg", "a.xhtml", "a.png"]) {
    const dispositions = [await site.get(`/${name}`), await inApp(`/${name}`)]
      .map(({ headers }) => headers.get("content-disposition"));
    assertEquals(dispositions, [null, name === "a.png" ? null : "attachment"]);
  }
});

Deno.test("the option static serves a folder at /, with the same guards", async () => {
  using plain = siteOf({
    "deno.json": configWith({ site: { base: "/docs/", static: "public" } }),
    "docs/a.md": "![](/p.png)",
    "public/p.png": "p",
    "public/.env": "SECRET",
    "public/package.json": "SECRET",
    "public/plan.md": "---\ndraft: true\n---\nSECRET",
  });
  assertEquals((await plain.get("/p.png")).status, 404);
  const { path } = plain.folder;
  const site = createSite({
    dir: path("docs"),
    base: "/docs/",
    static: path("public"),
  });
  const get = clientOf((req) =>
    site.middleware({ req, next: () => new Response("app") })
  );
  assertEquals((await get("/p.png")).text, "p");
  assertStringIncludes((await get("/docs/a")).text, 'src="/p.png"');
  for (
    const name of [".env", "package.json", "plan.md", "", "..%2fdeno.json"]
  ) {
    assertEquals((await get(`/${name}`)).text, "app", name);
  }
});

/** As Fresh calls the handler of a route. */
const routed = (site: ReturnType<typeof siteOf>, basePath = "") =>
  clientOf((req) => {
    const context = {
      req,
      route: "/docs{/*}?",
      config: { basePath },
      next: () => new Response("app"),
    };
    return site.middleware(context);
  });

Deno.test("as a route, an address shows the same with and without its final slash", async () => {
  using site = siteOf({
    "docs/guide/README.md": '[a](a.md#b) <img src="../p.png"> [c](#c)',
    "docs/guide/a.md": "[up](./)",
    "docs/guide/a/b.md": "b",
    "docs/p.png": "p",
  }, { base: "/docs/" });
  const get = routed(site);
  const { text } = await get("/docs/guide");
  assertEquals(linksOf(mainOf(text)), [["a", "/docs/guide/a.md#b"], [
    "c",
    "#c",
  ]]);
  assertStringIncludes(text, 'src="/docs/p.png"');
  assertEquals(navigationOf(text)[1], ["A", "/docs/guide/a.md"]);
  assertEquals(linksOf(mainOf((await get("/docs/guide/a.md/")).text)), [[
    "up",
    "/docs/guide/",
  ]]);
  assertEquals(linksOf(mainOf((await get("/docs/guide/a.md")).text)), [[
    "up",
    "./",
  ]]);
  for (
    const path of [
      "/docs",
      "/docs?q=b",
      "/docs/p.png/",
      "/docs/__site/style.css/",
    ]
  ) {
    const { status, text } = await get(path);
    assertEquals([status, text === "app"], [200, false], path);
  }
});

Deno.test("as a route, it stands under the app's basePath", async () => {
  const files = {
    "docs/a.md": "[b](/docs/b) [app](/pricing)",
    "docs/b.md": "b",
  };
  using site = siteOf(files, { base: "/docs/" });
  const { text } = await routed(site, "/app")("/app/docs/a");
  assertEquals(linksOf(mainOf(text)), [["b", "/app/docs/b.md"], [
    "app",
    "/pricing",
  ]]);
  assertMatch(text, /action="\/app\/docs\/".*href="\/app\/docs\/b"/s);
  using whole = siteOf(files, { base: "/app/docs/" });
  assertEquals(
    mainOf((await routed(whole, "/app")("/app/docs/b")).text),
    "<p>b</p>\n",
  );
});

Deno.test("a request for Fresh's partials is sent on to the whole page, unless a layout may have them", async () => {
  const layouts = [undefined, () => "text", () => new Response("own")];
  const locations = [];
  for (const layout of layouts) {
    using site = siteOf({ "docs/a.md": "a" }, { layout });
    locations.push(
      (await site.get("/a?x=1&fresh-partial=true")).headers.get("location"),
    );
  }
  assertEquals(locations, ["/a?x=1", "/a?x=1", null]);
});

Deno.test("nothing is compressed for Fresh's development server, which edits each page", async () => {
  using site = siteOf({ "docs/a.md": "a" });
  const encodings = [];
  for (const mode of ["development", "production"]) {
    const get = clientOf((req) => {
      const context = { req, config: { mode }, next: () => new Response() };
      return site.middleware(context);
    });
    const { headers } = await get("/a", {
      headers: { "accept-encoding": "gzip" },
    });
    encodings.push(headers.get("content-encoding"));
  }
  assertEquals(encodings, [null, "gzip"]);
});
