import { assertEquals } from "@std/assert";
import { browserTest, overflowOf } from "../support/browser.ts";
import { configOf, TICKET } from "../support/folder.ts";
import { openLivePage, sees, svg } from "../support/live_page.ts";

browserTest("the inspector counts, names and tries rules", async (context) => {
  await using live = await openLivePage(context, {
    "deno.json": configOf({ prefix: "go/" }, { ...TICKET, name: "Ticket" }),
    "README.md": "OPS-1 OPS-2",
  });
  const { page } = live;
  assertEquals(await page.locator(".pv-rules li").allTextContents(), [
    "Ticket 2",
    "go/ 0",
  ]);
  await page.hover("main a");
  assertEquals(
    await page.innerText(".pv-tooltip"),
    "Ticket\nhttps://a.example/1",
  );
  await page.fill(".pv-try", "see go/x");
  await sees(page, '.pv-trial a[href="http://go/x"]');
});

browserTest(
  "no script from the folder runs, and no other host is asked",
  async (context) => {
    const run = "document.documentElement.dataset.ran=1";
    const requests: string[] = [];
    context.on(
      "request",
      (request) => requests.push(new URL(request.url()).origin),
    );
    const source =
      `<script>${run}</script>\n\n<script src="a.js"></script>\n\n` +
      `<img src="no.png" onerror="${run}"> <a href="javascript:${run}">link</a>\n\n` +
      `<meta http-equiv="refresh" content="0;url=/a.html"></div></main><kbd>shown</kbd>`;
    await using live = await openLivePage(context, {
      "README.md": source,
      "a.js": run,
      "a.html": `<script>${run}</script>`,
      "a.svg": svg(9, `<script>${run}</script>`),
    });
    const { page, folder, preview } = live;
    folder.write(
      "README.md",
      `again <img src="no2.png" onerror="${run}">\n\n${source}`,
    );
    await sees(page, "main", "again");
    await page.click("main a");
    await sees(page, "main kbd", "shown");
    assertEquals(await page.locator("[data-ran]").count(), 0);
    for (const name of ["a.html", "a.svg"]) {
      await page.goto(preview.url + name);
      assertEquals(await page.locator("[data-ran]").count(), 0);
    }
    assertEquals([...new Set(requests)], [new URL(preview.url).origin]);
  },
);

browserTest(
  "a narrow page with scripts off still leads everywhere",
  async (context) => {
    await using live = await openLivePage(context, {
      "README.md": `${"wide".repeat(99)}\n\n    ${"code ".repeat(99)}`,
      "a/b.md": "there",
    });
    const page = await context.browser()!.newPage({
      javaScriptEnabled: false,
      viewport: { width: 360, height: 640 },
    });
    await page.goto(live.preview.url);
    assertEquals(await overflowOf(page), 0);
    await page.click(".pv-files-button");
    await page.click(".pv-tree summary");
    await page.click('.pv-tree [href="/a/b.md"]');
    await page.waitForURL("**/a/b.md");
    assertEquals(await page.innerText("main"), "there");
  },
);
