import { assertEquals } from "@std/assert";
import { remark } from "npm:remark@^15.0.1";
import remarkGithub from "npm:remark-github@^12.0.0";
import { linkifyRules } from "../../mod.ts";
import { linksOf } from "../support/html.ts";
import { HOSTS, MarkdownIt15 } from "../support/packages.ts";

const repository = "acme/site";
const HASH = "1f2a4fb8f88a0a98ea9d0c0522cd538a9898f921";
const OTHER = "e2acebc7d1b0c9f3";

const theirs = remark().use(remarkGithub, { repository });

const REFERENCES = [
  "#12",
  "GH-12",
  "gh-7",
  "@sam",
  "@sam-lee",
  "@mention",
  HASH,
  HASH.slice(0, 7),
  HASH.slice(0, 6),
  `${HASH}0`,
  "defaced",
  "effaced",
  `${HASH}...${OTHER}`,
  ...["acme/site", "kim/site", "kim/next.js"].flatMap((other) => [
    `${other}#3`,
    `${other}@${HASH}`,
    ...[
      "issues/4",
      "pull/5#issuecomment-6",
      `commit/${HASH}`,
      `commit/${HASH}#commitcomment-1`,
      `compare/${HASH}...${OTHER}`,
      "pull/5/files",
      "wiki",
    ].map((path) => `https://github.com/${other}/${path}`),
  ]),
];

Deno.test("the github preset gives remark-github's targets and texts", () => {
  for (const reference of REFERENCES) {
    for (const frame of ["%", "See %.", "(%), ok", "**%**"]) {
      // remark links no bare URL, so there it is written as a link.
      const written = reference.replace(/^https:.*/, "<$&>");
      const expected = linksOf(new MarkdownIt15().render(
        String(theirs.processSync(frame.replace("%", written))),
      ));
      const text = frame.replace("%", reference);
      for (const [version, MarkdownIt] of HOSTS) {
        const md = new MarkdownIt({ linkify: true })
          .use(linkifyRules, [{ preset: "github", repository }]);
        assertEquals(linksOf(md.render(text)), expected, `${version}: ${text}`);
      }
    }
  }
});
