/** An open tab follows its page to a new place, and shows who links to it. */

import { assert, assertEquals } from "@std/assert";
import type { Page } from "npm:playwright-core@^1.66.1";
import { browserTest } from "../support/browser.ts";
import { spawnCli } from "../support/command.ts";
import { configOf, TICKET, until } from "../support/folder.ts";
import { openLivePage, sees } from "../support/live_page.ts";

const textAbout = (topic: string) =>
  Array.from(
    { length: 60 },
    (_, at) => `Part ${at} of ${topic} has [a link](../README.md).`,
  ).join("\n\n");

const isAt = (page: Page, path: string) =>
  until(async () => await page.evaluate(() => location.pathname) === path);

const topOf = async (page: Page, text: string) =>
  (await page.locator("main p", { hasText: text }).first().boundingBox())!.y;

browserTest(
  "a tab follows a move or a rename, with the same words in view",
  async (context, test) => {
    await using live = await openLivePage(context, {
      "README.md": "x",
      "tutorial/printing.md": textAbout("printing"),
      "tutorial/twin.md": textAbout("printing"),
    }, "tutorial/printing.md");
    const { page, folder } = live;
    await page.evaluate(() => scrollTo(0, 900));
    const top = await topOf(page, "Part 25 ");
    async function follows(path: string) {
      await isAt(page, `/${path}`);
      await sees(page, `.pv-tree [aria-current][href="/${path}"]`);
      assert(Math.abs(await topOf(page, "Part 25 ") - top) < 1.5);
    }

    await test.step("move, which changes its links too", async () => {
      await spawnCli(
        "-RW",
        folder.root,
        "move",
        "tutorial/printing.md",
        "guide/deep/output.md",
      );
      await follows("guide/deep/output.md");
    });
    await test.step("its folder, which has a page of the same words", async () => {
      folder.rename("tutorial/twin.md", "guide/deep/twin.md");
      await sees(page, '.pv-tree [href="/guide/deep/twin.md"]');
      folder.rename("guide", "learn");
      await follows("learn/deep/output.md");
    });
  },
);

browserTest(
  "a tab does not go to another page, but offers the likeliest first",
  async (context) => {
    const text = textAbout("printing");
    await using live = await openLivePage(context, {
      "setup.md": text,
      "old/setup.md": "x",
      "copy.md": text,
    }, "setup.md");
    const { page, folder } = live;
    folder.write("half.md", text.slice(0, text.length / 2));
    folder.remove("setup.md");
    await sees(page, "main h1", "Page not found");
    assertEquals(await page.locator("main li").allInnerTexts(), [
      "half.md",
      "old/setup.md",
    ]);
    await isAt(page, "/setup.md");
  },
);

browserTest(
  "a tab follows a page into its folder and out again, and the tree marks it",
  async (context) => {
    await using live = await openLivePage(context, {
      "a.md": "One",
      "a/b.md": "x",
    }, "a.md");
    const { page, folder } = live;
    folder.rename("a.md", "a/README.md");
    await isAt(page, "/a/");
    await sees(page, '.pv-tree [aria-current][href="/a/README.md"]');
    // With other words, only its name tells.
    folder.write("a.md", "Two");
    folder.remove("a/README.md");
    await isAt(page, "/a.md");
    await sees(page, "main", "Two");
  },
);

browserTest(
  '"Linked from" is read when it is opened, and follows saves',
  async (context) => {
    await using live = await openLivePage(context, {
      "a.md": "# A\n\n[top](#a)",
      "b.md": "# Bee\n\nOne. Read **[the `<b>` page](a.md#a)** first. Two.",
      "c.md": "x",
    }, "a.md");
    const { page, folder } = live;
    let asked = 0;
    page.on(
      "request",
      (request) => asked += Number(request.url().includes("/backlinks")),
    );
    folder.write("a.md", "# A\n\nSaved");
    await sees(page, "main", "Saved");
    assertEquals(asked, 0);
    await page.click(".pv-backlinks summary");
    await sees(page, ".pv-backlinks li");
    assertEquals(await page.locator(".pv-backlinks li > *").allInnerTexts(), [
      "Bee",
      "Read the <b> page first.",
    ]);
    folder.write("c.md", "- See [it][a].\n\n[a]: a.md");
    await sees(page, ".pv-backlinks li p", "See it.");
    folder.remove("b.md");
    folder.write("c.md", "x");
    await sees(page, ".pv-backlinks", "No other page");
  },
);

browserTest(
  "shared rules are followed outside the served folder, in folders that come and go",
  async (context) => {
    const rules = (host: string) =>
      JSON.stringify([{ ...TICKET, url: `https://${host}/%TAIL%` }]);
    await using live = await openLivePage(
      context,
      {
        "deno.json": configOf(TICKET),
        "docs/sub/a.md": "OPS-1",
        "far/links.json": rules("three.example"),
      },
      "sub/a.md",
      "docs",
    );
    const { page, folder } = live;
    const linksTo = (host: string) =>
      sees(page, `main a[href^="https://${host}"]`);
    folder.write("deno.json", configOf({ extends: "./shared/links.json" }));
    await sees(page, ".pv-notices", "no such file");
    folder.write("shared/links.json", rules("one.example"));
    await linksTo("one.example");
    await sees(page, ".pv-notices:empty");
    folder.write("next/links.json", rules("two.example"));
    folder.rename("shared", "old");
    folder.rename("next", "shared");
    await linksTo("two.example");
    folder.write(
      "docs/sub/deno.json",
      configOf({ extends: "../../far/links.json" }),
    );
    await linksTo("three.example");
    folder.write("far/links.json", rules("four.example"));
    await linksTo("four.example");
  },
);

browserTest(
  "the inspector says that a rule's paths leave the page out",
  async (context) => {
    await using live = await openLivePage(context, {
      "deno.json": configOf({ ...TICKET, name: "Ticket", paths: ["news/"] }),
      "a.md": "x",
    }, "a.md");
    await live.page.fill(".pv-try", "OPS-1");
    await sees(
      live.page,
      ".pv-trial",
      'The rule "Ticket" matches, but its "paths" leave this page out.',
    );
  },
);
