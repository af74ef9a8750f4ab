/** Time and memory at ten times the size, on long and on hostile documents. */

import MarkdownIt from "markdown-it";
import spec from "npm:commonmark-spec@^0.31.2";
import { container, div, linkifyRules } from "../../mod.ts";
import { parseConfig } from "../../src/config/settings.ts";
import { buildRenderer } from "../../src/render/build_renderer.ts";
import { RULE_SETS } from "../support/fixtures.ts";
import { compare, printHead, printRow } from "./measure.ts";

const { gc } = globalThis as unknown as { gc(): void };

const SMALL = 10_000;
const repeat = (text: string, lead = "") => (count: number) =>
  lead + text.repeat(count);

const DOCUMENTS: Record<string, (count: number) => string> = {
  "Prose": (count) => spec.text.repeat(count / SMALL),
  "One line of references": repeat("OPS-1 "),
  "References joined by dots": repeat("OPS-1."),
  "References in one URL": repeat("OPS-1/", "https://example.com/"),
  "References in emphasis": repeat("*OPS-1* "),
  "URLs and references": repeat("http://a.bc/%41 #1 "),
  "A run of a sign": repeat("@"),
  "A run of a prefix": repeat("go/"),
  "A run of a prefix with no tail": repeat("OPS-"),
  "A run of brackets": repeat("go/a("),
  "Unclosed wiki links": repeat("[[a "),
  "A run of escapes": repeat("\\#1\\_", "#1 "),
  "A run of emphasis marks": repeat("go/a*_"),
  "Words joined by slashes": repeat("abcdef/"),
  "Nested blocks": (count) =>
    "::: note\n".repeat(count) + ":::\n".repeat(count),
  "Unclosed blocks": repeat("::: a\nb\n"),
  "Blocks in a list item": repeat("  ::: a\n  :::\n", "- a\n"),
};

/** What only the ready renderer knows. */
const PAGES: typeof DOCUMENTS = {
  "Footnotes": (count) =>
    Array.from({ length: count }, (_, n) => `[^${n}]\n\n[^${n}]: a\n\n`).join(
      "",
    ),
  "Unclosed footnote labels": repeat("[^a", "[^a]: b\n\n"),
  "Equal headings": repeat("# a\n"),
  "Tasks in alerts": repeat("> [!TIP]\n> - [x] a\n\n"),
};

const plain = new MarkdownIt({ linkify: true });
const ours = new MarkdownIt({ linkify: true }).use(container, "note").use(div)
  .use(linkifyRules, [
    ...RULE_SETS.team,
    { prefix: "[[", tail: "([^\\]]+)\\]\\]", url: "/wiki/$1" },
    { preset: "github", repository: "acme/site" },
  ]);

const ready =
  buildRenderer(new MarkdownIt(), parseConfig({}), { libraries: {} }).md;

/** The heap that a document's tokens hold. */
function memoryOf(md: typeof plain, source: string) {
  // The engine holds on to the last text that a regex has seen.
  md.parse("OPS-1", {});
  gc();
  const before = Deno.memoryUsage().heapUsed;
  const tokens = md.parse(source, {});
  gc();
  return tokens.length && Deno.memoryUsage().heapUsed - before;
}

printHead(
  "Document",
  "Time at 10×",
  "Host alone at 10×",
  "Memory at 10×",
  "Time",
  "Host alone",
);
for (const [name, make] of Object.entries({ ...DOCUMENTS, ...PAGES })) {
  const subject = name in PAGES ? ready : ours;
  const [small, large] = [make(SMALL), make(SMALL * 10)];
  const [own, host] = [subject, plain].map((md) =>
    compare(() => md.render(large), () => md.render(small), 3)
  );
  const [before, after] = [memoryOf(subject, small), memoryOf(subject, large)];
  printRow(
    name,
    `${own!.ratio.toFixed(1)}×`,
    `${host!.ratio.toFixed(1)}×`,
    after < 2 ** 21 ? "under 2 MiB" : `${(after / before).toFixed(1)}×`,
    `${own!.ours.toFixed(0)} ms`,
    `${host!.ours.toFixed(0)} ms`,
  );
}
