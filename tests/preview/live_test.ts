import { assertEquals } from "@std/assert";
import { startPreview } from "../../serve.ts";
import { browserTest } from "../support/browser.ts";
import { configOf, sleep, TICKET, until } from "../support/folder.ts";
import { openLivePage, sees, svg } from "../support/live_page.ts";

browserTest(
  "every editor's save shows, for pages and rules, with no flash",
  async (context) => {
    await using live = await openLivePage(context, { "README.md": "v OPS-1" });
    const { page, folder: { write, rename, remove } } = live;
    const flashes = await page.evaluateHandle(() => {
      const seen: string[] = [];
      new MutationObserver(() => {
        const isWhole = document.querySelector("main [data-rule]") &&
          document.querySelector(".pv-tree [aria-current]") &&
          !document.querySelector(".pv-notices p");
        if (!isWhole) seen.push(document.body.innerText);
      }).observe(document.body, { subtree: true, childList: true });
      return seen;
    });
    const saves = [
      async (name: string, text: string) => {
        write(name, "");
        await sleep(40);
        write(name, text);
      },
      (name: string, text: string) => {
        write(`${name}.tmp`, text);
        rename(`${name}.tmp`, name);
      },
      async (name: string, text: string) => {
        rename(name, `${name}~`);
        await sleep(40);
        write(name, text);
        remove(`${name}~`);
      },
    ];
    for (const [round, save] of [...saves, ...saves].entries()) {
      await save("README.md", `v${round} OPS-1`);
      await sees(page, "main", `v${round}`);
      await save("deno.json", configOf({ ...TICKET, url: `/r${round}` }));
      await sees(page, `main a[href="/r${round}"]`);
    }
    assertEquals(await flashes.jsonValue(), []);

    write("deno.json", '{ "markdown-linkify": ');
    await sees(page, ".pv-notices", "deno.json:1:");
    write("deno.json", configOf(TICKET));
    await sees(page, ".pv-notices:empty");
  },
);

browserTest(
  "a save keeps the scroll position, details and pictures",
  async (context) => {
    const source = (top: string, word: string) =>
      `${top}\n\n::: details More\n${word}\n:::\n\n![](<a b.svg>) ${word}\n\n` +
      "filler\n\n".repeat(99) + word;
    await using live = await openLivePage(context, {
      "README.md": source("# T", "old"),
      "a b.svg": svg(10),
    });
    const { page, folder } = live;
    await page.click("main summary");
    const picture = await page.evaluateHandle(() => {
      scrollTo(0, 900);
      return document.querySelector<HTMLImageElement>("main img")!;
    });
    folder.write("README.md", source("# T", "new"));
    await sees(page, "main", "new");
    assertEquals(await page.evaluate(() => scrollY), 900);

    folder.write("README.md", source("::: details First\n:::\n\n# U", "newer"));
    await sees(page, "main", "newer");
    assertEquals(
      await page.locator("main details[open] summary").allInnerTexts(),
      ["More"],
    );
    assertEquals(await page.title(), "U");

    folder.write("a b.svg", svg(20));
    await page.waitForFunction(
      (img) => img.isConnected && img.naturalWidth === 20,
      picture,
    );
  },
);

browserTest(
  "the tree follows files and folders, and filters",
  async (context) => {
    await using live = await openLivePage(
      context,
      { "README.md": "a" },
      "a/new.md",
    );
    const { page, folder } = live;
    await sees(page, "main", "Page not found");
    folder.write("a/new.md", "made");
    await sees(page, "main", "made");
    await sees(page, '.pv-tree [href="/a/new.md"]');
    folder.rename("a", "b");
    await sees(page, '.pv-tree [href="/b/new.md"]');
    await until(() => page.url().endsWith("/b/new.md"));
    folder.remove("README.md");
    await page.locator('.pv-tree [href="/README.md"]').waitFor({
      state: "detached",
    });

    await page.goto(live.preview.url);
    await sees(page, ".pv-status", "Live");
    await page.keyboard.press("/");
    await page.keyboard.type("new");
    await sees(page, ".pv-tree small", "b");
    await page.keyboard.press("Enter");
    await page.waitForURL("**/b/new.md");
    assertEquals(await page.innerText("main"), "made");
  },
);

browserTest(
  "twenty tabs stay live, and catch up after a restart",
  async (context) => {
    await using live = await openLivePage(context, { "README.md": "one" });
    const { folder, preview } = live;
    while (context.pages().length < 20) {
      await (await context.newPage()).goto(
        preview.url,
      );
    }
    const allSee = async (selector: string, text: string) => {
      for (const page of context.pages()) await sees(page, selector, text);
    };
    folder.write("README.md", "two");
    await allSee("main", "two");
    await preview.close();
    await allSee(".pv-status", "Disconnected");
    folder.write("README.md", "three");
    const port = Number(new URL(preview.url).port);
    await using _again = await startPreview({ dir: folder.root, port });
    await allSee("main", "three");
    assertEquals(await live.page.innerText(".pv-status"), "Live");
  },
);

browserTest(
  "problems are marked where they stand, and follow other files",
  async (context) => {
    const source =
      "[a](new.md#x) [b](README.md) ![c](no.png) [d *e*][f] [g](../none.md)\n\n::: tip\nopen";
    await using live = await openLivePage(context, { "README.md": source });
    const { page, folder } = live;
    const marked = (expected: string) =>
      until(async () =>
        await page.evaluate(() =>
          [...document.querySelectorAll("main [data-problem]")].map((one) =>
            `${one.localName} ${
              one.getAttribute("data-problem")!.split("\n")[0]
            }`
          ).join()
        ) === expected
      );
    const rest = "img dead-picture,span undefined-reference,div unclosed-block";
    await marked(`a dead-link,${rest}`);
    await page.hover("main a");
    assertEquals(
      await page.innerText(".pv-tooltip"),
      'dead-link\ndead link "new.md#x"',
    );
    assertEquals(
      await page.locator("main [role=img][data-problem-sign]").count(),
      4,
    );
    await sees(page, ".pv-problems li", "Line 3: this block is never closed");
    folder.write("new.md", "x");
    await marked(`a dead-anchor,${rest}`);
    folder.write("new.md", "# X");
    await marked(rest);
    folder.write("README.md", "[d *e*] fine");
    await marked("");
    await sees(page, ".pv-problems:empty");
    assertEquals(await page.innerHTML("main"), "<p>[d <em>e</em>] fine</p>\n");
  },
);

browserTest("a subfolder's own configuration is followed", async (context) => {
  await using live = await openLivePage(
    context,
    { "pkg/a.md": "OPS-1" },
    "pkg/a",
  );
  await until(() => {
    live.folder.write("pkg/deno.json", configOf({ ...TICKET, url: "/own" }));
    return live.page.locator('main a[href="/own"]').count();
  });
});

browserTest(
  "a wrong reference is marked, and not a right link to the same address",
  async (context) => {
    await using live = await openLivePage(context, {
      "README.md":
        "[OPS-1](https://a.example/2) [OPS-2](https://a.example/2) [plan](plan.md)",
      "plan.md": "---\ndraft: true\n---",
      "z.md": "# Old",
    });
    const { page, folder } = live;
    await sees(page, ".pv-problems li", "is a draft");
    assertEquals(await page.locator("main [data-problem]").allInnerTexts(), [
      "OPS-1",
      "plan",
    ]);
    folder.write("z.md", "# New");
    await sees(page, ".pv-pager a", "New");
  },
);
