/** Moves in generated folders, held to an oracle that shares no code with the product. */

import { posix } from "node:path";
import { assertEquals } from "@std/assert";
import { pagesToFollow } from "../../src/move/pages_to_follow.ts";
import { planMove } from "../../src/move/plan_move.ts";
import { applyEdits } from "../../src/shape/places.ts";
import { memoryWorkspace } from "../support/memory.ts";
import { fc } from "../support/property.ts";

type Texts = Record<string, string>;

const FOLDERS = ["", "x/", "x/y/", "my notes/", "z/"];
const path = fc.tuple(
  fc.constantFrom(...FOLDERS),
  fc.constantFrom("a.md", "b.md", "é.md", "README.md", "p.png"),
).map((parts) => parts.join(""));
const FORMS = [
  (url: string) => `[text that\r\nwraps](${url}#top)`,
  (url: string) => `[x](<${url}> "title")`,
  (url: string) => `<a href="${url}">x</a>`,
  (url: string, at: number) => `[x][d${at}]\r\n\r\n[d${at}]: ${url}`,
  (url: string) => `| a \\| b | [x](${url}) |\r\n|-|-|`,
];
const folder = fc.record({
  paths: fc.uniqueArray(path, { minLength: 2, maxLength: 7 }),
  links: fc.array(
    fc.tuple(fc.nat(), fc.nat(), fc.nat(FORMS.length - 1), fc.boolean()),
    { maxLength: 12, size: "max" },
  ),
  moves: fc.array(
    fc.tuple(
      fc.nat(),
      fc.boolean(),
      fc.constantFrom(...FOLDERS, "new/", "new/deep/"),
    ),
    { minLength: 1, maxLength: 3 },
  ),
});

/** The file that each link of a page names. */
function targetsIn(page: string, text: string) {
  return [...text.matchAll(/(?:\]\(<?|href="|\]: )([^\s"#>)]+)/g)].map((
    [, url],
  ) => posix.resolve("/", posix.dirname(page), decodeURI(url!)).slice(1));
}

const moved = (path: string, from: string, to: string) =>
  `${path}/`.startsWith(`${from}/`) ? to + path.slice(from.length) : path;

async function move(texts: Texts, from: string, to: string, isDone: boolean) {
  const renamed = (all: Texts) =>
    Object.fromEntries(
      Object.entries(all).map(([path, text]) => [moved(path, from, to), text]),
    );
  const now = { ...isDone ? renamed(texts) : texts };
  const { workspace } = memoryWorkspace({ ...now, ".git/HEAD": "x" });
  const moves = [{ from: `/w/${from}`, to: `/w/${to}`, isDone }];
  const plan = await planMove(
    workspace,
    moves,
    { tops: ["/w"], pages: await pagesToFollow(workspace, "/w", moves) },
  );
  for (const { file, text, edits } of plan.pages) {
    now[file.slice(3)] = applyEdits(text, edits);
  }
  return { texts: isDone ? now : renamed(now), byHand: plan.byHand };
}

Deno.test("after any moves every link has the same target, and moving back restores the bytes", async () => {
  await fc.assert(
    fc.asyncProperty(folder, async ({ paths, links, moves }) => {
      const start: Texts = Object.fromEntries(
        paths.map((path) => [path, "Text"]),
      );
      const pages = paths.filter((path) => path.endsWith(".md"));
      for (
        const [at, [from, to, form, isFromTop]] of pages.length > 0
          ? links.entries()
          : []
      ) {
        const [page, target] = [
          pages[from % pages.length]!,
          paths[to % paths.length]!,
        ];
        const url = isFromTop
          ? `/${target}`
          : posix.relative(`/${posix.dirname(page)}`, `/${target}`);
        start[page] += `\r\n\r\n${
          FORMS[form]!(url.replaceAll(" ", "%20"), at)
        }`;
      }
      let texts = start;
      const made: [string, string][] = [];
      for (const [at, [index, isFolder, place]] of moves.entries()) {
        const file = Object.keys(texts)[index % paths.length]!;
        const from = isFolder && file.includes("/")
          ? posix.dirname(file)
          : file;
        const to = place +
          (from === file && index % 2
            ? posix.basename(file)
            : `n${at}${posix.extname(from)}`);
        if (to in texts || to.startsWith(`${from}/`)) continue;
        const result = await move(texts, from, to, false);
        assertEquals(result.byHand, []);
        for (const [page, text] of Object.entries(texts)) {
          const now = moved(page, from, to);
          assertEquals(
            targetsIn(now, result.texts[now]!),
            targetsIn(page, text).map((one) => moved(one, from, to)),
          );
        }
        const afterGit = await move(texts, from, to, true);
        if (afterGit.byHand.length === 0) {
          assertEquals(afterGit.texts, result.texts);
        }
        texts = result.texts;
        made.unshift([to, from]);
      }
      for (const [from, to] of made) {
        texts = (await move(texts, from, to, false)).texts;
      }
      assertEquals(texts, start);
    }),
    { numRuns: Number(Deno.env.get("RUNS") ?? 100) },
  );
});
