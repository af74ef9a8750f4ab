/** A save keeps the author's place, and what is in their hands. */

import { assert, assertEquals } from "@std/assert";
import type { BrowserContext, Page } from "npm:playwright-core@^1.66.1";
import { pairItems } from "../../src/preview/browser/pairing.ts";
import { browserTest } from "../support/browser.ts";
import { type Files, until } from "../support/folder.ts";
import { openLivePage, sees, svg } from "../support/live_page.ts";
import { fc } from "../support/property.ts";

/** `save` waits until the page shows it. The browser's own scroll anchoring is off, as in Safari. */
async function authorOf(context: BrowserContext, text: string, more?: Files) {
  const live = await openLivePage(context, { "README.md": text, ...more });
  await live.page.addStyleTag({ content: "* { overflow-anchor: none }" });
  let saves = 0;
  async function save(markdown: string) {
    const title = `Save ${++saves}`;
    live.folder.write("README.md", `---\ntitle: ${title}\n---\n${markdown}`);
    await live.page.waitForFunction(
      (start) => document.title.startsWith(start),
      title,
    );
  }
  await save(text);
  return { ...live, save };
}

/** Each block's id is the word "id" and a number. Gives where each stands in the window. */
async function boxesIn(page: Page) {
  const all = await page.evaluate(() =>
    [...document.querySelectorAll("main :is(p, h2, li, pre)")]
      .filter((block) => !block.querySelector("p"))
      .map((block) => {
        const { top, bottom } = block.getBoundingClientRect();
        const id = Number(/id(\d+)/.exec(block.textContent)?.[1]);
        return [id, { top, bottom }] as const;
      })
  );
  return new Map(all.filter(([id]) => !Number.isNaN(id)));
}

function assertNear(top: number, wanted: number, message = "") {
  assert(Math.abs(top - wanted) < 1.5, `${top}, not ${wanted}: ${message}`);
}

const WORDS =
  "the a cache page link rule of site when file save reads each and is".split(
    " ",
  );
const SHAPES = [
  (text: string) => text,
  (text: string) => `${text} ${text.replace(/id\d+/, "")}`,
  (text: string) => `## ${text}`,
  (text: string) => `- ${text}`,
  (text: string) => `~~~\n${text}\n~~~`,
  (text: string) => `> ${text}`,
  (text: string) => `${text} [dead](none.md)`,
];

interface Block {
  id: number;
  words: string[];
  shape: number;
}

const TEXTS = await fc.sample(
  fc.noBias(
    fc.array(fc.constantFrom(...WORDS), { minLength: 14, maxLength: 14 }),
  ),
  { numRuns: 997 },
);
const blockFor = (id: number): Block => ({
  id,
  words: [...TEXTS[id % TEXTS.length]!],
  shape: id % SHAPES.length,
});
const markdownOf = (blocks: Block[]) =>
  blocks.map(({ id, words, shape }) =>
    SHAPES[shape]!(`id${id} ${words.join(" ")}`)
  ).join("\n\n");

const CHANGE = fc.record({
  kind: fc.constantFrom("insert", "delete", "edit", "wrap", "move", "replace"),
  /** From the block at the top of the window. Half of the changes are near it. */
  at: fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.integer({ min: -50, max: 60 }),
  ),
  length: fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 20 })),
  to: fc.nat(100),
});

browserTest(
  "after any save, the first block in view that survives stands where it stood",
  async (context) => {
    const start = Array.from({ length: 120 }, (_, id) => blockFor(id));
    await using author = await authorOf(context, markdownOf(start));
    const { page, save } = author;
    const LINE = 56;
    const height = await page.evaluate(() => innerHeight);
    const saves = await fc.sample(
      fc.tuple(fc.nat(80), fc.array(CHANGE, { minLength: 2, maxLength: 5 })),
      { numRuns: Number(Deno.env.get("RUNS") ?? 30) },
    );
    let [blocks, nextId] = [start, start.length];
    for (const [offset, changes] of saves) {
      const here = blocks.length >> 1;
      const { top } = (await boxesIn(page)).get(blocks[here]!.id)!;
      await page.evaluate((by) => scrollBy(0, by), top - offset);
      const before = await boxesIn(page);
      blocks = structuredClone(blocks);
      for (const { kind, at, length, to } of changes) {
        const from = Math.max(0, Math.min(here + at, blocks.length - 1));
        const block = blocks[from]!;
        if (kind === "edit") block.words.splice(to % 14, to % 2, `new${to}`);
        if (kind === "wrap") block.shape = [0, 2, 3, 5][to % 4]!;
        if (kind === "delete") blocks.splice(from, length);
        if (kind === "move") {
          blocks.splice(to, 0, ...blocks.splice(from, length));
        }
        if (kind === "insert") {
          blocks.splice(
            from,
            0,
            ...Array.from({ length }, () => blockFor(nextId++)),
          );
        }
        for (const one of kind === "replace" ? blocks : []) {
          one.words = one.words.map((word) =>
            word === WORDS[to % WORDS.length] ? `${word}-replaced` : word
          );
        }
      }
      while (blocks.length < 100) blocks.push(blockFor(nextId++));
      await save(markdownOf(blocks));

      const after = await boxesIn(page);
      const distance = ({ top, bottom }: { top: number; bottom: number }) =>
        Math.max(0, LINE + 1 - bottom, top - height);
      const [id, box] = [...before].filter(([id]) => after.has(id))
        .sort(([, left], [, right]) => distance(left) - distance(right))[0]!;
      const scrolled = await page.evaluate(() => scrollY);
      // No page scrolls above its start.
      if (scrolled === 0 && after.get(id)!.top < box.top) continue;
      const message = `id${id} after ${JSON.stringify(changes)}`;
      assertNear(after.get(id)!.top, box.top, message);
    }
  },
);

const paragraphs = (from: number, to: number) =>
  Array.from(
    { length: to - from },
    (_, at) => `Paragraph id${from + at} is one of many.`,
  )
    .join("\n\n");

browserTest(
  "the place holds in a page of like paragraphs, at its end, and while a picture loads",
  async (context) => {
    await using author = await authorOf(context, paragraphs(0, 120), {
      "tall.svg": svg(9).replace('height="9"', 'height="900"'),
    });
    const { page, save } = author;
    const topOf = async (id: number) => (await boxesIn(page)).get(id)!.top;
    await page.evaluate((by) => scrollBy(0, by), await topOf(53) - 60);
    const holds = async (id: number, top: number) =>
      assertNear(await topOf(id), top);

    await save(`New\n\n${paragraphs(0, 120).replace("id53", "id53 indeed")}`);
    await holds(53, 60);
    const next = await topOf(54);
    await save(
      `${paragraphs(200, 201)}\n\n${paragraphs(0, 53)}\n\n${
        paragraphs(54, 120)
      }`,
    );
    await holds(54, next);
    await save(
      `![](tall.svg)\n\n${paragraphs(0, 53)}\n\n${paragraphs(54, 56)}`,
    );
    await page.waitForFunction(() => document.images[0]!.height === 900);
    await until(async () => Math.abs(await topOf(54) - next) < 1.5);

    await page.evaluate(() => scrollTo(0, 0));
    await save(`${paragraphs(300, 330)}\n\n![](tall.svg)`);
    assertEquals(await page.evaluate(() => scrollY), 0);
  },
);

browserTest(
  "focus, a selection, details and pictures stay when their blocks are edited, moved or wrapped",
  async (context) => {
    const parts = [
      "The old cache holds [a link](README.md) and many chosen words of the old page.",
      "<details><summary>More</summary>\n\nInner ![](a.svg)\n\n</details>",
      "~~~\ncode\n~~~",
      "[dead](none.md)",
    ];
    await using author = await authorOf(context, parts.join("\n\n"), {
      "a.svg": svg(9),
    });
    const { page, save } = author;
    await sees(page, "[data-problem-sign]");
    await page.click("main summary");
    const picture = await page.evaluateHandle(() => document.images[0]!);
    await page.evaluate(() => {
      const text = document.querySelector("main p")!.lastChild as Text;
      const start = text.data.indexOf("chosen");
      getSelection()!.setBaseAndExtent(text, start, text, start + 12);
    });
    const edited = parts.map((part) => part.replaceAll("old", "brand new"));
    for (
      const [selector, markdown] of [
        ["main a", ["Top", ...edited].join("\n\n")],
        ["main a[href='README.md']", edited.toReversed().join("\n\n")],
        [
          "main button",
          `::: tip\n${parts[0]}\n\n${parts[1]}\n\n:::\n\n${parts[2]}\n\n${
            parts[3]
          }`,
        ],
        ["[data-problem-sign]", ["Top", ...parts].join("\n\n")],
        ["main summary", parts.join("\n\n").replace(/^/gm, "> ")],
      ] as const
    ) {
      const focused = await page.locator(selector).first().evaluateHandle(
        (element) => {
          const range = getSelection()!.getRangeAt(0).cloneRange();
          element.focus();
          getSelection()!.removeAllRanges();
          getSelection()!.addRange(range);
          return element;
        },
      );
      await save(markdown);
      assertEquals(
        await page.evaluate(([focused, picture]) => [
          document.activeElement === focused,
          String(getSelection()),
          document.querySelector("main details")!.hasAttribute("open"),
          picture!.isConnected,
        ], [focused, picture]),
        [true, "chosen words", true, true],
        markdown,
      );
    }
  },
);

browserTest(
  "a change of open in the source wins, and otherwise the reader's",
  async (context) => {
    const source = (open: string) =>
      `<details${open}><summary>S</summary>x</details>`;
    await using author = await authorOf(context, source(""));
    const { page, save } = author;
    const isOpen = async () =>
      await page.locator("main details[open]").count() === 1;
    await save(source(" open"));
    assert(await isOpen());
    await page.click("main summary");
    await save(`Top\n\n${source(" open").replace("x", "y")}`);
    assert(!await isOpen());
    await page.click("main summary");
    await save(source(""));
    assert(!await isOpen());
    await save("`<b>`");
    await save('`<b open="">`');
    assertEquals(await page.innerText("main code"), '<b open="">');
  },
);

Deno.test("of equal blocks, the one in the same company is the same", () => {
  const items = (text: string) =>
    text.split(",").map((key) => ({ key, text: key }));
  assertEquals(
    pairItems(
      items("a,Example,b,Example,c,Example"),
      items("c,Example,x,b,Example"),
    ).oldOf,
    [4, 5, undefined, 2, 3],
  );
});

const LINES = Array.from(
  { length: 80 },
  (_, at) => `const value${at} = compute(${at % 3});`,
);
const numbered = (from: number, to: number) =>
  Array.from(
    { length: to - from },
    (_, at) => `Paragraph ${from + at} is here.`,
  ).join("\n\n");

/** Where the text stands in the window. With `wanted`, it is scrolled there first. */
function heightOf(page: Page, text: string, wanted?: number) {
  return page.evaluate(([text, wanted]) => {
    const walker = document.createTreeWalker(
      document.querySelector("main")!,
      NodeFilter.SHOW_TEXT,
    );
    while (walker.nextNode() && !walker.currentNode.nodeValue!.includes(text));
    const range = new Range();
    range.setStart(
      walker.currentNode,
      walker.currentNode.nodeValue!.indexOf(text),
    );
    range.setEnd(walker.currentNode, range.startOffset + 1);
    if (wanted) scrollBy(0, range.getBoundingClientRect().top - wanted);
    return range.getBoundingClientRect().top;
  }, [text, wanted] as const);
}

browserTest(
  "the words in view stay when their long block is edited off screen",
  async (context, test) => {
    await using author = await authorOf(context, "x");
    const { page, save } = author;
    for (
      const [name, blockOf] of Object.entries({
        "code": (lines: string[]) => `~~~js\n${lines.join("\n")}\n~~~`,
        "a paragraph": (lines: string[]) => lines.join("\\\n"),
      })
    ) {
      await test.step(name, async () => {
        const pageWith = (lines: string[]) =>
          `${blockOf(lines)}\n\n## Next\n\n${numbered(0, 40)}`;
        await save(pageWith(LINES));
        const top = await heightOf(page, "value76", 100);
        for (
          const lines of [LINES.toSpliced(20, 30), [
            ...LINES.map((line) => line.replace("value", "more")),
            ...LINES,
          ], LINES.slice(70)]
        ) {
          await save(`${numbered(100, 110)}\n\n${pageWith(lines)}`);
          assertNear(await heightOf(page, "value76"), top);
        }
      });
    }
  },
);

browserTest(
  "the place comes back after an unclosed fence and a missing file, and the outline keeps its mark",
  async (context) => {
    const pageWith = (code: string) =>
      `${numbered(0, 20)}\n\n${code}\n\n## Later\n\n${numbered(20, 80)}`;
    await using author = await authorOf(context, pageWith(""));
    const { page, save, folder } = author;
    const top = await heightOf(page, "Paragraph 40 ", 200);
    await sees(page, ".pv-outline [aria-current]", "Later");
    await save(pageWith("~~~\na"));
    await save(pageWith("~~~\na\n~~~"));
    assertNear(await heightOf(page, "Paragraph 40 "), top);
    assertEquals(await page.locator(".pv-outline [aria-current]").count(), 1);
    folder.remove("README.md");
    await sees(page, "main h1", "Page not found");
    await save(pageWith("One more."));
    assertNear(await heightOf(page, "Paragraph 40 "), top);
  },
);
