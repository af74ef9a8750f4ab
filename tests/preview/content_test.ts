import { assert, assertEquals } from "@std/assert";
import { startPreview } from "../../src/preview/start.ts";
import { browserTest } from "../support/browser.ts";
import { tempFolder, until } from "../support/folder.ts";
import { openLivePage, sees, svg } from "../support/live_page.ts";

const diagram = (label: string) =>
  `~~~mermaid\ngraph LR\n  A[${label}] --> B\n~~~\n\n`;

browserTest(
  "diagrams are drawn, follow the theme and a save, and show their errors",
  async (context) => {
    const requests: string[] = [];
    context.on("request", (request) => requests.push(request.url()));
    await using live = await openLivePage(context, { "README.md": "plain" });
    const { page, folder, preview } = live;
    assert(!requests.some((url) => url.includes("mermaid")));
    const broken = "~~~mermaid\ngraph ]]\n~~~\n\n";
    folder.write(
      "README.md",
      diagram("one") + diagram(`"<img src='http://localhost:1/a.png'>"`) +
        broken,
    );
    await sees(page, "main svg", "one");
    await sees(page, "main figure", "Cannot draw this diagram");
    assertEquals(await page.locator("main pre:visible").allInnerTexts(), [
      "graph ]]\n",
    ]);

    const gaps = await page.evaluateHandle(() => {
      const seen: number[] = [];
      new MutationObserver(() =>
        document.querySelector("[data-diagram]")!.querySelector("svg") ||
        seen.push(1)
      )
        .observe(document.body, { subtree: true, childList: true });
      return seen;
    });
    folder.write("README.md", `new\n\n${diagram("two")}`);
    await sees(page, "main svg", "two");
    const fill = () =>
      page.locator("main svg .node rect").first().evaluate((rect) =>
        getComputedStyle(rect).fill
      );
    const light = await fill();
    await page.emulateMedia({ colorScheme: "dark" });
    await until(async () => ![light, ""].includes(await fill()));
    assertEquals(await gaps.jsonValue(), []);
    assertEquals(requests.filter((url) => !url.startsWith(preview.url)), []);
  },
);

browserTest(
  "no name, id or class of a document reaches the page",
  async (context) => {
    const names = [
      "querySelector",
      "querySelectorAll",
      "body",
      "title",
      "head",
      "createElement",
      "getElementById",
    ];
    const source = names.map((name) => `<img name="${name}">`).join("") +
      '<form name="body"><input name="childNodes"></form>\n\n::: pv-skip pv-status #pv:main\nshown\n:::\n\n# mermaid\n\n';
    await using live = await openLivePage(context, { "README.md": source });
    const { page, folder } = live;
    for (const word of ["first", "second"]) {
      folder.write("README.md", source + diagram(word));
      await sees(page, "main svg", word);
    }
    assertEquals(
      await page.locator("main .pv-skip").evaluate((div) =>
        getComputedStyle(div).position
      ),
      "static",
    );
  },
);

browserTest(
  "an anchor finds its heading in another letter case",
  async (context) => {
    const filler = "filler\n\n".repeat(99);
    await using live = await openLivePage(context, {
      "README.md": `${filler}# Set Up\n\n${filler}`,
    }, "#Set-Up");
    await live.page.waitForFunction(() =>
      Math.abs(document.getElementById("set-up")!.getBoundingClientRect().top) <
        100
    );
  },
);

browserTest(
  "under a base, pages, source files and static pictures stay live",
  async (context) => {
    using folder = tempFolder({
      "docs/a.md": "![](/p.svg) [b](b.txt)",
      "docs/b.txt": "old",
      "pub/p.svg": svg(10),
    });
    await using preview = await startPreview({
      dir: folder.path("docs"),
      port: 0,
      base: "/d/",
      static: folder.path("pub"),
    });
    await using page = await context.newPage();
    await page.goto(`${preview.url}a`);
    await sees(page, ".pv-status", "Live");
    await until(() => {
      folder.write("pub/p.svg", svg(20));
      return page.evaluate(() =>
        document.querySelector<HTMLImageElement>("main img")!.naturalWidth ===
          20
      );
    });
    await page.click("main a");
    await sees(page, "main code", "old");
    folder.write("docs/b.txt", "new");
    await sees(page, "main code", "new");
  },
);
