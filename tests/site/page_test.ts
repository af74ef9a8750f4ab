import { assertEquals } from "@std/assert";
import axe from "npm:axe-core@^4.14.1";
import type { Page } from "npm:playwright-core@^1.66.1";
import { startPreview } from "../../serve.ts";
import { browserTest, overflowOf } from "../support/browser.ts";
import { sleep, until } from "../support/folder.ts";
import { sees } from "../support/live_page.ts";
import { siteOf } from "../support/site.ts";

const WIDE = "wide ".repeat(60);
const FILES = {
  "docs/README.md": "# Home",
  "docs/guide/a.md": [
    "---\nid: a\n---\nSee [home](../), [none](none.md) and a note[^n]. <b onclick='window.ran=1'>b</b>",
    "## Code",
    `~~~ts a.ts\nconst a = "${WIDE}"; // b\n~~~`,
    `    ${WIDE}`,
    `<pre>${WIDE}</pre>`,
    `| a |\n|-|\n| ${"x".repeat(200)} |`,
    `$$${"x+".repeat(99)}x$$`,
    "- [x] done",
    "::: warning\nText\n:::",
    "~~~mermaid\ngraph LR\n  A[drawn] --> B\n~~~",
    "[^n]: A note",
  ].join("\n\n"),
  "docs/guide/b.ts": "let b;",
  "docs/guide/ar.md":
    "---\nlang: ar\n---\n# مقدمة\n\n## قسم\n\n~~~sh [npm]\nnpm i\n~~~",
};

const serve = (handler: (request: Request) => Promise<Response>) =>
  Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);

async function violationsOf(page: Page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()") as axe.AxeResults;
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0]!.html}`);
}

browserTest(
  "axe finds nothing in the site or the preview, and no page is wider than its window",
  async (context) => {
    using site = siteOf(FILES);
    await using server = serve(site.fetch);
    await using preview = await startPreview({
      dir: site.folder.path("docs"),
      port: 0,
    });
    await using page = await context.newPage();
    for (
      const origin of [`http://127.0.0.1:${server.addr.port}/`, preview.url]
    ) {
      for (
        const [width, colorScheme] of [[1300, "light"], [360, "dark"]] as const
      ) {
        await page.setViewportSize({ width, height: 700 });
        await page.emulateMedia({ colorScheme });
        for (
          const path of ["guide/a", "guide/ar", "?q=code", "guide/", "none"]
        ) {
          await page.goto(origin + path);
          if (path === "guide/a") await sees(page, "main svg", "drawn");
          assertEquals(
            await violationsOf(page),
            [],
            `${origin}${path} ${width}`,
          );
          assertEquals(await overflowOf(page), 0);
        }
      }
    }
  },
);

browserTest(
  "with scripts off, the menu and the search work",
  async (context) => {
    using site = siteOf(FILES, { base: "/d/" });
    await using server = serve(site.fetch);
    await using page = await context.browser()!.newPage({
      javaScriptEnabled: false,
      viewport: { width: 360, height: 640 },
    });
    await page.goto(`http://127.0.0.1:${server.addr.port}/d/`);
    await page.click("text=Menu");
    await page.click("summary");
    await page.click('.pv-tree [href="/d/guide/a"]');
    await page.waitForURL("**/d/guide/a");
    await page.fill("[name=q]", "home");
    await page.keyboard.press("Enter");
    await sees(page, "main mark", "home");
  },
);

browserTest(
  "in a layout, its own script runs, diagrams are drawn, and a document's script does not",
  async (context) => {
    using site = siteOf(FILES, {
      layout: ({ head, html }) =>
        `<!doctype html>${head}<script>window.own = 1</script><main class="markdown-body">${html}</main>`,
    });
    await using server = serve(site.fetch);
    await using page = await context.newPage();
    await page.goto(`http://127.0.0.1:${server.addr.port}/guide/a`);
    await sees(page, "main svg", "drawn");
    await page.click("main b");
    assertEquals(await page.evaluate("[window.own, window.ran]"), [
      1,
      undefined,
    ]);
  },
);

browserTest(
  "code is copied by keyboard, in the site and in the preview after a save",
  async (context) => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    using site = siteOf({
      "docs/README.md": "[link](#top)\n\n~~~sh [npm]\nnpm i <a>\n~~~",
    });
    await using server = serve(site.fetch);
    await using preview = await startPreview({
      dir: site.folder.path("docs"),
      port: 0,
    });
    await using page = await context.newPage();
    async function copied() {
      await sees(page, "main button");
      // One save may come as two updates, and the second takes the focus.
      await until(async () => {
        await page.focus("main a");
        await page.keyboard.press("Tab");
        await page.keyboard.press("Enter");
        await sleep(50);
        return await page.locator("button[aria-label=Copied]").count();
      });
      return await page.evaluate(() => navigator.clipboard.readText());
    }
    await page.goto(`http://127.0.0.1:${server.addr.port}/`);
    assertEquals(await copied(), "npm i <a>");
    await page.goto(preview.url);
    await sees(page, ".pv-status", "Live");
    site.folder.write("docs/README.md", "[link](#top)\n\n    one\n    two");
    await sees(page, "main code", "two");
    assertEquals(await copied(), "one\ntwo");
    assertEquals(await page.locator("main button").count(), 1);
  },
);

browserTest(
  "a page in Arabic is mirrored, but not its code",
  async (context) => {
    using site = siteOf(FILES);
    await using server = serve(site.fetch);
    await using page = await context.newPage();
    await page.goto(`http://127.0.0.1:${server.addr.port}/guide/ar`);
    const leftOf = async (selector: string) =>
      (await page.locator(selector).boundingBox())!.x;
    const [side, main, files] = [
      await leftOf(".pv-side"),
      await leftOf("main"),
      await leftOf(".pv-files"),
    ];
    assertEquals([side < main, main < files], [true, true]);
    assertEquals(
      await page.locator("pre").evaluate((pre) =>
        getComputedStyle(pre).direction
      ),
      "ltr",
    );
  },
);
