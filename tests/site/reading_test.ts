/** The site under a reader's hands. */

import { assert, assertEquals } from "@std/assert";
import type { BrowserContext } from "npm:playwright-core@^1.66.1";
import { browserTest } from "../support/browser.ts";
import { configWith, type Files, until } from "../support/folder.ts";
import { linksOf, mainOf } from "../support/html.ts";
import { navigationOf, siteOf } from "../support/site.ts";

async function readerOf(
  context: BrowserContext,
  files: Files,
  path: string,
  width: number,
) {
  const site = siteOf(files);
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    site.fetch,
  );
  const page = await context.newPage();
  await page.setViewportSize({ width, height: 700 });
  await page.goto(`http://127.0.0.1:${server.addr.port}${path}`);
  return {
    page,
    async [Symbol.asyncDispose]() {
      await page.close();
      await server.shutdown();
      site[Symbol.dispose]();
    },
  };
}

browserTest(
  "a narrow page hides nothing, and scrolls only when asked",
  async (context) => {
    const steps = Array.from(
      { length: 8 },
      (_, at) => `S${at}[Step number ${at}]`,
    ).join(" --> ");
    const markdown = [
      "# Page",
      `$${"a_1 + ".repeat(30)}z$ $\\text{${"long ".repeat(30)}}$ $\\cancel{x}$`,
      `~~~sh\n${"x".repeat(38)}\n~~~`,
      `~~~mermaid\nflowchart LR\n${steps}\n~~~`,
      "[A link](p1)",
      "Text.\n\n".repeat(80),
    ].join("\n\n");
    const others = Object.fromEntries(
      Array.from({ length: 60 }, (_, at) => [`docs/p${at}.md`, "x"]),
    );
    await using reader = await readerOf(
      context,
      { ...others, "docs/z.md": markdown },
      "/z",
      390,
    );
    const { page } = reader;
    const boxOf = async (selector: string) =>
      (await page.locator(selector).first().boundingBox())!;

    for (const formula of await page.locator("main [data-math]").all()) {
      const { x, width } = (await formula.boundingBox())!;
      assert(x + width <= 390, `${x} + ${width}`);
    }
    assert((await boxOf("main math menclose, .tml-cancel")).width > 0);
    const codeEnd = await page.locator("main pre").first().evaluate((pre) =>
      pre.getBoundingClientRect().left + pre.clientWidth
    );
    assert(codeEnd <= (await boxOf("button[data-copy]")).x);
    await page.locator("figure svg").waitFor();
    assert((await boxOf("figure .nodeLabel")).height > 12);

    await page.evaluate(() => scrollTo(0, 900));
    await page.locator(".pv-search input").evaluate((input) =>
      input.focus({ preventScroll: true })
    );
    await page.keyboard.type("abc");
    assertEquals(await page.evaluate(() => scrollY), 900);

    await page.click(".pv-files-button");
    await until(async () => (await boxOf(".pv-tree [aria-current]")).y < 700);
    await page.focus(".pv-tree [aria-current]");
    await page.keyboard.press("Tab");
    assert(
      !await page.evaluate(() =>
        document.activeElement!.closest("main, footer")
      ),
    );

    await page.setViewportSize({ width: 1000, height: 700 });
    await until(async () =>
      await page.locator(":popover-open, [inert]").count() === 0
    );
    assert((await boxOf(".pv-tree [aria-current]")).width > 0);
  },
);

Deno.test("other generators' orders and labels count, and a title shows no backticks", async () => {
  const page = (frontMatter: string) => `---\n${frontMatter}\n---`;
  using site = siteOf({
    "docs/a.md": page("weight: 0"),
    "docs/b.md": page("nav_order: zeta"),
    "docs/c.md": page("nav_order: alpha\ntitle: Long\nlinkTitle: Short"),
    "docs/d.md": page('sidebar_position: "10"\ntitle: "The `d` flag"'),
    "docs/e.md":
      "+++\nweight = 2\nid = 12345678901234567890\ntitle = 'Large'\n+++",
  });
  assertEquals(
    navigationOf((await site.get("/a")).text).map(([title]) => title),
    ["Large", "The d flag", "Short", "B", "A"],
  );
});

Deno.test("a search opens a page by its title at the top, and finds a heading in another spelling", async () => {
  using site = siteOf({
    "deno.json": configWith({ site: { lang: "ar" } }),
    "docs/a.md":
      "---\ntitle: Installation\n---\nStart.\n\n## On Windows\n\nInstallation of the installation.",
    "docs/b.md":
      "# Settings\n\n## Other\n\nA proxy for https.\n\n## httpsProxy\n\nSet it.",
    "docs/c.md": "# Notes\n\nhttps and a proxy, a proxy and https.",
  });
  const search = async (query: string) =>
    mainOf((await site.get(`/?q=${encodeURIComponent(query)}`)).text);
  assertEquals(linksOf(await search("installation"))[0], [
    "Installation",
    "/a",
  ]);
  assertEquals(linksOf(await search("https-proxy"))[0]![1], "/b#httpsproxy");
  assert(
    (await search("بحث 2")).includes(
      '<span dir="ltr">No page found for “<bdi>بحث 2</bdi>”.</span>',
    ),
  );
});

Deno.test("a word that exists comes before a guess, and a page's name opens its top", async () => {
  using site = siteOf({
    "docs/a.md": "# Count\n\nCount them.",
    "docs/b.md": "# Disks\n\n## Count\n\nTwo.\n\n## Use\n\nNow mount it.",
    "docs/01-setup.md":
      "---\nsidebar_label: First steps\n---\n# Start\n\n## Setup on Linux\n\nFirst steps of the setup.",
  });
  const urlsFor = async (query: string) =>
    linksOf(mainOf((await site.get(`/?q=${query}`)).text)).map(([, url]) =>
      url
    );
  assertEquals(await urlsFor("mount"), ["/b#use", "/a"]);
  for (const query of ["setup", "01-setup.md", "first steps"]) {
    assertEquals(await urlsFor(query), ["/01-setup"], query);
  }
});

browserTest(
  "a wide page shows its anchor, its code, and in Arabic the start of a formula and a diagram",
  async (context) => {
    const chain = (way: string) =>
      `~~~mermaid\nflowchart ${way}\n${
        Array.from({ length: 16 }, (_, at) => `S${at}[Step ${at}]`).join("-->")
      }\n~~~`;
    await using reader = await readerOf(
      context,
      {
        "docs/a.md": [
          "---\nlang: ar\n---",
          `$$${"x+".repeat(99)}x$$`,
          `~~~sh\n${"x".repeat(200)}\n~~~`,
          chain("LR"),
          chain("TD"),
          "## Below",
        ].join("\n\n"),
      },
      "/a#BELOW",
      1300,
    );
    const { page } = reader;
    await page.locator("figure svg").nth(1).waitFor();
    const boxOf = async (selector: string) =>
      (await page.locator(selector).first().boundingBox())!;
    const { y } = await boxOf("#below");
    assert(y > 0 && y < 700, `${y}`);
    const main = await boxOf("main");
    for (const selector of ["math mi", "figure .node"]) {
      const { x } = await boxOf(selector);
      assert(x > main.x && x < main.x + 200, selector);
    }
    const codeEnd = await page.locator("main pre").first().evaluate((pre) =>
      pre.getBoundingClientRect().left + pre.clientWidth
    );
    assert(codeEnd <= (await boxOf("button[data-copy]")).x);
  },
);

function phoneOf(context: Parameters<typeof readerOf>[0]) {
  const wide = "`a_long_name_that_does_not_wrap`";
  return readerOf(
    context,
    {
      "deno.json": configWith({ site: { title: "Acme Handbook" } }),
      "docs/a.md": `# A\n\n## B\n\n|a|b|c|\n|-|-|-|\n|${wide}|${wide}|${
        "It is a text. ".repeat(6)
      }|`,
      "docs/b.md": "# دليل\n\nمرحبا بكم في Acme.",
    },
    "/a",
    390,
  );
}

browserTest("a phone shows the site's whole name", async (context) => {
  await using reader = await phoneOf(context);
  const { page } = reader;
  const isWhole = (name: Element) =>
    name.scrollWidth <= name.clientWidth &&
    name.scrollHeight <= name.clientHeight + 1;
  assert(await page.locator(".pv-name").evaluate(isWhole));
});

browserTest("on a phone, prose in a table keeps its room", async (context) => {
  await using reader = await phoneOf(context);
  const { page } = reader;
  assert((await page.locator("td").last().boundingBox())!.width > 170);
});

browserTest(
  "on a phone, one panel is open at a time, and covers the page",
  async (context) => {
    await using reader = await phoneOf(context);
    const { page } = reader;
    await page.click(".pv-files-button");
    await page.focus(".pv-side-button");
    await page.keyboard.press("Enter");
    assertEquals(
      await page.locator(":popover-open").getAttribute("id"),
      "pv:side",
    );
    assertEquals(await page.locator("main[inert]").count(), 1);
    await page.keyboard.press("Escape");
    assertEquals(await page.locator("main[inert]").count(), 0);
  },
);

browserTest("a search result runs in its own direction", async (context) => {
  await using reader = await phoneOf(context);
  const { page } = reader;
  await page.fill(".pv-search input", "acme");
  await page.keyboard.press("Enter");
  // From right to left, the sentence's last word stands on the left, before its full stop.
  const excerpt = page.locator("[data-results] p");
  const [last, first] = await excerpt.evaluate((one) =>
    [one.querySelector("mark")!, one.firstChild!].map((node) => {
      const range = new Range();
      range.selectNode(node);
      return range.getBoundingClientRect().x;
    })
  );
  assert(last! < first!);
});

Deno.test('"Show all" lists a large folder by titles, also if it has a page', async () => {
  using site = siteOf({
    "docs/README.md": "# Home",
    ...Object.fromEntries(
      Array.from(
        { length: 130 },
        (_, at) => [`docs/p${at}.md`, `# Title ${at}`],
      ),
    ),
  });
  const [, url] = linksOf((await site.get("/")).text).find(([text]) =>
    text === "Show all…"
  )!;
  const titles = linksOf(mainOf((await site.get(url!)).text)).map(([text]) =>
    text
  );
  assert(titles.includes("Title 129"));
});
