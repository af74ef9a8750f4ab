/** The preview under an author's hands. */

import { assert, assertEquals } from "@std/assert";
import { browserTest } from "../support/browser.ts";
import { configOf, until } from "../support/folder.ts";
import { openLivePage, sees } from "../support/live_page.ts";

const MANY = Object.fromEntries(
  Array.from({ length: 210 }, (_, at) => [`many/about-logging-${at}.md`, "x"]),
);

browserTest(
  "the tree follows a renamed folder, and the filter serves the keyboard",
  async (context) => {
    await using live = await openLivePage(context, {
      ...MANY,
      "README.md": "x",
      "old/a.md": "x",
      "z/logging.md": "# Found",
    });
    const { page, folder } = live;
    await page.click('[data-folder="old"] > summary');
    await sees(page, '[data-folder="old"] a', "a.md");
    folder.rename("old", "new");
    await page.click('[data-folder="new"]:not([open]) > summary');
    folder.write("new/b.md", "x");
    await sees(page, '[data-folder="new"][open] a', "b.md");

    await page.click('[data-folder="many"] > summary');
    await sees(page, ".pv-tree a", "about-logging-99.md");
    await page.locator(".pv-files").evaluate((panel) => panel.scrollTop = 2000);
    await page.fill(".pv-filter", "logging");
    await sees(page, ".pv-tree li:first-child small", "z");
    assertEquals(
      await page.locator(".pv-files").evaluate((panel) => panel.scrollTop),
      0,
    );
    await page.keyboard.press("ArrowDown");
    assertEquals(await page.getAttribute(":focus", "href"), "/z/logging.md");
    await page.keyboard.press("ArrowUp");
    await page.keyboard.type("-7");
    await page.keyboard.press("Enter");
    await page.waitForURL(/about-logging-7\.md$/);
  },
);

browserTest(
  "a mark is at its own link, its entry leads to it, and its tooltip goes with it",
  async (context) => {
    await using live = await openLivePage(context, {
      "deno.json": configOf({ preset: "github", repository: "a/b" }),
      "README.md": `[quiet](b.md) <!-- linkify-rules-ignore -->\n\n${
        "Text.\n\n".repeat(60)
      }[\nloud](b.md) <a href="b.md">raw</a>`,
    });
    const { page, folder } = live;
    await page.click(".pv-problems a");
    assertEquals(await page.locator("main [data-problem]").allInnerTexts(), [
      "loud",
      "raw",
    ]);
    await until(() => page.evaluate(() => scrollY > 1000));
    await page.hover("main [data-problem]");
    assert(await page.isVisible(".pv-tooltip"));
    folder.write("b.md", "x");
    await page.locator(".pv-tooltip").waitFor({ state: "hidden" });
    assertEquals(await page.locator(".pv-rules li span").allInnerTexts(), [
      "github: 10 rules",
    ]);
  },
);
