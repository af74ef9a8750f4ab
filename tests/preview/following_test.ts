/** The open page follows what happens around it. */

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { browserTest } from "../support/browser.ts";
import { configOf, until } from "../support/folder.ts";
import { openLivePage, sees, svg } from "../support/live_page.ts";
import { navigationOf, previewOf, siteOf } from "../support/site.ts";

Deno.test("a number in the front matter shows as it was typed", async () => {
  const files = {
    "docs/a.md":
      "---\ntitle: 2.10\nversion: 1.10\nids: [007, 1e3]\nnone:\nsidebar_label: 3.0\n---",
    "docs/b.md":
      '+++\ntitle = 2.20\nversion = 1.10 # 1\nids = [0x10, 1_000]\nnote = "a = 1.0, b"\n+++',
  };
  await using preview = await previewOf(files);
  const cells = async (path: string) =>
    (await preview.get(path)).text.match(/(?<=<td>|<h1>)[^<]*/g);
  assertEquals(await cells("/a"), ["2.10", "1.10", "007, 1e3", "", "3.0"]);
  assertEquals(await cells("/b"), [
    "2.20",
    "1.10",
    "0x10, 1_000",
    "a = 1.0, b",
  ]);
  using site = siteOf(files);
  assertEquals(navigationOf((await site.get("/a")).text), [["3.0", "/a"], [
    "2.20",
    "/b",
  ]]);
  assertEquals((await site.pages())[0]!.frontMatter.version, 1.1);
});

browserTest(
  "it follows records, folders of pictures and its own move",
  async (context, test) => {
    await using live = await openLivePage(context, {
      "deno.json": configOf({
        prefix: "ADR-",
        tail: "\\d+",
        file: "adr/%TAIL%-*.md",
      }),
      "adr/1-one.md": "x",
      "a.md": "ADR-2 ![](img/p.svg)",
      "img/p.svg": svg(10),
      "new/p.svg": svg(20),
      "a/img/p.svg": svg(30),
    }, "a.md#top");
    const { page, folder, preview } = live;
    const shows = (width: number) =>
      page.waitForFunction(
        (wanted) => document.images[0]?.naturalWidth === wanted,
        width,
      );

    await test.step("the inspector", async () => {
      await page.fill(".pv-try", "ADR-2");
      await sees(page, ".pv-trial", "No rule matches");
      folder.write("adr/2-two.md", "x");
      await sees(page, ".pv-trial a");
      await sees(page, ".pv-rules b", "1");
      folder.remove("adr/2-two.md");
      await sees(page, ".pv-trial", "No rule matches");
      await sees(page, ".pv-rules b", "0");
    });
    await test.step("pictures", async () => {
      await shows(10);
      folder.rename("img", "old");
      folder.rename("new", "img");
      await shows(20);
    });
    await test.step("its address", async () => {
      folder.rename("a.md", "a/README.md");
      await until(async () =>
        await page.evaluate(() => location.href) === `${preview.url}a/#top`
      );
      await shows(30);
      folder.rename("a/README.md", "a.md");
      folder.remove("a");
      await until(async () =>
        await page.evaluate(() => location.pathname) === "/a.md"
      );
    });
  },
);

browserTest(
  "nothing covers or leaves what the author looks at",
  async (context, test) => {
    const filler = "Text.\n\n".repeat(60);
    await using live = await openLivePage(context, {
      "README.md": `${"word ".repeat(15)}[${
        "a long link ".repeat(30)
      }](none.md)\n\n${filler}## Here\n\n[far](none.md)\n\n${filler}`,
      "other.md": "x",
    });
    const { page, folder } = live;
    const boxOf = async (selector: string) =>
      (await page.locator(selector).last().boundingBox())!;

    await test.step("a tooltip is at its mark, until a finger scrolls", async () => {
      await sees(page, "[data-problem-sign]");
      const { right, top, bottom } = await page.locator("main a").first()
        .evaluate((link) => link.getClientRects()[0]!.toJSON());
      await page.mouse.move(right - 9, (top + bottom) / 2);
      const tip = await boxOf(".pv-tooltip");
      assert(Math.abs(tip.x - right) < 50 && Math.abs(tip.y - bottom) < 12);

      await page.click(".pv-problems li:last-child a");
      await page.focus("[data-problem-sign]:target");
      await page.evaluate(() => scrollBy(0, 100));
      await until(async () =>
        Math.abs(
          (await boxOf(".pv-tooltip")).y -
            (await boxOf("[data-problem-sign]")).y,
        ) < 40
      );
      await page.evaluate(() =>
        document.body.dispatchEvent(new Event("touchmove", { bubbles: true }))
      );
      assert(!await page.isVisible(".pv-tooltip"));
    });
    await test.step("a banner leaves a heading free", async () => {
      folder.write("deno.json", '{ "markdown-linkify": ');
      await sees(page, ".pv-notices p");
      await page.click('.pv-outline [href="#here"]');
      const banner = await boxOf(".pv-notices");
      const gap = (await boxOf("#here")).y - banner.y - banner.height;
      assert(gap >= 0 && gap < 40, `${gap}`);
    });
    await test.step("the keys of an input method open no page", async () => {
      await page.fill(".pv-filter", "other");
      await sees(page, ".pv-tree small");
      const asked = await page.locator(".pv-filter").evaluate((filter) => {
        const real = fetch;
        let count = 0;
        globalThis.fetch = (...given) => (count++, real(...given));
        for (const key of ["Enter", "ArrowDown"]) {
          filter.dispatchEvent(
            new KeyboardEvent("keydown", {
              key,
              isComposing: true,
              bubbles: true,
            }),
          );
        }
        return count;
      });
      assertEquals(asked, 0);
      assertStringIncludes(
        (await page.getAttribute(":focus", "class"))!,
        "pv-filter",
      );
    });
  },
);
