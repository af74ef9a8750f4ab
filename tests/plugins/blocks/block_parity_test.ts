import { assertEquals } from "@std/assert";
import theirContainer from "npm:markdown-it-container@^4.0.0";
import theirDiv from "npm:markdown-it-div@^1.1.0";
import { container, div } from "../../../mod.ts";
import { HOSTS } from "../../support/packages.ts";
import { fc } from "../../support/property.ts";

const LEAVES = [
  "text *a*",
  "# Head",
  "```\ncode\n```",
  "| a |\n|---|\n| b |",
  "one\ntwo",
  "<hr>",
];

/** Well nested: each block is closed, with a longer marker than those inside. */
function documents(
  heads: string[],
  marker: string,
  depth: number,
): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...LEAVES);
  if (depth === 0) return leaf;
  const inner = documents(heads, marker, depth - 1);
  const fence = marker.repeat(2 + depth);
  const block = fc.oneof(
    leaf,
    inner.map((text) => text.replace(/^/gm, "> ")),
    inner.map((text) => `- ${text.replaceAll("\n", "\n  ")}\n- last`),
    fc.tuple(fc.constantFrom(...heads), inner, fc.constantFrom("\n", "\n\n"))
      .map(([head, text, gap]) => fence + head + gap + text + gap + fence),
  );
  return fc.array(block, { minLength: 1, maxLength: 3 })
    .map((blocks) => blocks.join("\n\n"));
}

type Host = InstanceType<typeof HOSTS[number][1]>;

function outcome(md: Host, source: string) {
  const tokens = md.parse(source, {}).map((
    { type, info, markup, map, level },
  ) => JSON.stringify([type, info, markup, map, level]));
  return { html: md.render(source), tokens };
}

for (const [version, MarkdownIt] of HOSTS) {
  for (const marker of [":", "=>"]) {
    Deno.test(`container equals markdown-it-container (${version}, ${marker})`, async () => {
      const [ours, theirs] = [container, theirContainer].map((plugin) =>
        new MarkdownIt({ html: true }).use(plugin, "note", { marker })
          .use(plugin, "tip", { marker })
      );
      const sources = documents([" note", "tip", " note  more "], marker, 3);
      await fc.assert(fc.property(sources, (source) => {
        assertEquals(outcome(ours!, source), outcome(theirs!, source));
      }));
    });
  }

  Deno.test(`div equals markdown-it-div (${version})`, async () => {
    const [ours, theirs] = [div, theirDiv]
      .map((plugin) => new MarkdownIt({ html: true }).use(plugin));
    const heads = [" a", "#b", " .c d #e #f ", " id=g class=h i style=j"];
    await fc.assert(fc.property(documents(heads, ":", 3), (source) => {
      assertEquals(outcome(ours!, source), outcome(theirs!, source));
    }));
  });
}
