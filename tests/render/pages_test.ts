/** The cases of whole pages: one line of a fixture each. */

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { createRenderer } from "../../src/render/mod.ts";
import { readFixture } from "../support/fixtures.ts";
import { linksOf } from "../support/html.ts";

const { configs, links, render } = readFixture("pages.json");

for (
  const sample of [...links, ...render, ...readFixture("page_edges.json").cases]
) {
  Deno.test(`page: ${sample.name}`, () => {
    const config = configs[sample.config] ?? sample.config;
    const { html } = createRenderer(config).render(sample.markdown);
    if (sample.links) assertEquals(linksOf(html), sample.links);
    for (const text of sample.has ?? []) assertStringIncludes(html, text);
    for (const text of sample.lacks ?? []) {
      assert(!html.includes(text), `${html} has ${text}`);
    }
  });
}
