/** Files move at random. After the safe fixes, no link leads to another file than before. */

import { posix } from "node:path";
import { assert, assertEquals } from "@std/assert";
import { applyFixes, safeChanges } from "../../src/check/fixes/apply_fixes.ts";
import { problemsIn } from "../../src/check/problems.ts";
import type { PageFacts } from "../../src/workspace/pages/page_facts.ts";
import { factsOf } from "../../src/workspace/pages/read_facts.ts";
import { memoryWorkspace } from "../support/memory.ts";
import { fc } from "../support/property.ts";

const FOLDERS = ["", "a", "a/b", "c d", "é"];
/** Two of them share a name, so that some links cannot be mended. */
const NAMES = [
  "one.md",
  "two words.md",
  "drei-ü.md",
  "(four).md",
  "twin.md",
  "twin.md",
  "p.png",
];
const FORMS = [
  (url: string) => `[x](${url})`,
  (url: string) => `> - [x](<${url}> "t")`,
  (url: string) => `| a \\| b | [x](${url}) |\n|-|-|`,
  (url: string, id: string) => `[x][${id}]\n\n[${id}]: ${url}`,
  (url: string) => `<p>\n<a href='${url}'>x</a></p>`,
  (url: string) => `\`[x](gone.md)\` <a href="${url}">x</a>`,
];
const STYLES = [
  (relative: string) => relative,
  (relative: string) => `./${relative}`,
  (_: string, path: string) => `/${path}`,
  (relative: string) => relative.replace(/\.md$/, ""),
  (relative: string) =>
    relative.endsWith(".md") ? `${relative}#top-one` : relative,
];

const indexIn = (list: unknown[]) => fc.nat(list.length - 1);
const places = fc.array(fc.constantFrom(...FOLDERS), {
  minLength: NAMES.length,
  maxLength: NAMES.length,
});
const links = fc.array(
  fc.record({
    from: fc.nat(NAMES.length - 2),
    to: indexIn(NAMES),
    form: indexIn(FORMS),
    style: indexIn(STYLES),
  }),
  { minLength: 1, maxLength: 10 },
);

/** The path that a URL names, worked out without our code. */
function targetOf(page: string, url: string) {
  const path = decodeURIComponent(url.replace(/#.*/, ""));
  const named = path[0] === "/"
    ? path.slice(1)
    : posix.join(posix.dirname(page), path);
  return /\.(?:md|png)$/.test(named) ? named : `${named}.md`;
}

Deno.test("after a move and the safe fixes, each link leads where it did or is reported", async () => {
  let mendedLinks = 0;
  await fc.assert(
    fc.asyncProperty(
      places,
      places,
      links,
      fc.boolean(),
      async (before, after, wanted, isCrlf) => {
        const [old, now] = [before, after].map((folders) =>
          NAMES.map((name, at) => posix.join(folders[at]!, name))
        ) as [string[], string[]];
        fc.pre(
          new Set(old).size === NAMES.length &&
            new Set(now).size === NAMES.length,
        );
        const blocks = NAMES.map(() => ["# Top one"]);
        wanted.forEach(({ from, to, form, style }, index) => {
          const relative = posix.relative(
            `/${posix.dirname(old[from]!)}`,
            `/${old[to]}`,
          );
          const url = encodeURI(STYLES[style]!(relative, old[to]!));
          blocks[from]!.push(FORMS[form]!(url, `id${index}`));
        });
        const texts = blocks.map((own) =>
          own.join("\n\n").replaceAll("\n", isCrlf ? "\r\n" : "\n")
        );
        const { workspace, write } = memoryWorkspace(
          Object.fromEntries(now.map((path, at) => [path, texts[at]!])),
        );

        for (const [at, path] of now.slice(0, -1).entries()) {
          const [file, text] = [`/w/${path}`, texts[at]!];
          const facts = await factsOf(workspace, file) as PageFacts;
          const changes = safeChanges(await problemsIn(workspace, file, facts));
          const fixed = await applyFixes(
            workspace,
            { file, text },
            facts,
            changes,
          );
          assertEquals(fixed?.changes.length ?? 0, changes.length, text);
          if (!fixed) continue;
          const withoutUrls = (page: string) =>
            page.replace(/(?<=x\]\(<?|\]: |href=["'])[^\s>"']+/g, "");
          assertEquals(withoutUrls(fixed.text), withoutUrls(text));

          write(path, fixed.text);
          const fresh = await factsOf(workspace, file) as PageFacts;
          assertEquals(
            safeChanges(await problemsIn(workspace, file, fresh)),
            [],
          );
          wanted.filter(({ from }) => from === at).forEach(({ to }, index) => {
            const { url } = fresh.links[index]!;
            if (url === facts.links[index]!.url) return;
            mendedLinks++;
            assertEquals(targetOf(path, url), now[to], text);
          });
        }
        // What is not mended is reported, unless it leaves the folder or a twin has taken its place.
        for (const [at, path] of now.slice(0, -1).entries()) {
          const facts = await factsOf(workspace, `/w/${path}`) as PageFacts;
          const reported = (await problemsIn(workspace, `/w/${path}`, facts))
            .map(({ link }) => link);
          wanted.filter(({ from }) => from === at).forEach(({ to }, index) => {
            const link = facts.links[index]!;
            const target = targetOf(path, link.url);
            const isTwin = NAMES[to] === "twin.md" && now.includes(target);
            assert(
              target === now[to] || reported.includes(link) ||
                target.startsWith("../") || isTwin,
              link.url,
            );
          });
        }
      },
    ),
  );
  assert(mendedLinks > 100, `${mendedLinks}`);
});
