/** Generated markup, with Chromium as the oracle. The page has no content security policy. */

import { assert, assertEquals } from "@std/assert";
import { parseConfig } from "../../src/config/settings.ts";
import * as html from "../../src/render/libraries/html_parser.ts";
import { buildLocalRenderer } from "../../src/render/local.ts";
import { createRenderer } from "../../src/render/mod.ts";
import { browserTest } from "../support/browser.ts";
import { fc } from "../support/property.ts";

const NAMES = [
  ..."a b p div span li ul dl dd table tr td caption col details summary pre kbd h1 img br picture source ruby rt"
    .split(" "),
  ..."script style title template textarea xmp noscript noembed plaintext iframe object form select option button"
    .split(" "),
  ..."svg math foreignObject desc mi annotation-xml main body html head frameset dialog video nobr image X-y"
    .split(" "),
];
const RUN = "window.ran=1";
const ATTRIBUTES = [
  ...[
    "",
    "",
    "",
    " /",
    " id=pv:main",
    " name=body",
    " class=outer",
    ' title="</div><u>"',
    " open",
    " popover",
  ],
  ...[
    ` onclick=${RUN}`,
    ` src=x onerror="${RUN}"`,
    ` href=" java&#115;cript:${RUN}"`,
    ` xlink:href='javascript:${RUN}'`,
  ],
  ...[
    ` x-init=${RUN}`,
    ' style="position:fixed;inset:0;z-index:9"',
    ` srcdoc="<script>parent.ran=1</script>"`,
    ' encoding="text/html"',
  ],
];
const OTHERS = [
  ...[
    "\n",
    "\n\n",
    "\n\n",
    "\n- ",
    "\n> ",
    "\n# ",
    "**",
    "`",
    "<",
    ">",
    "<!--",
    "<!-- -->",
    "<![CDATA[",
    "<?",
    "&",
    "\n::: tip\n",
    "\n:::\n",
  ],
  ...[
    `\n::: {onclick=${RUN} style=position:fixed;inset:0}\n`,
    "\n<style>u, :root, :scope { position: fixed; inset: 0 }</style>\n",
  ],
  ...[
    "\n<style>} u { display: none }</style>\n",
    "\n<style>a { b: url(') } } u { display: none } /*') }</style>\n",
  ],
];

const name = fc.constantFrom(...NAMES);
const documents = fc.array(
  fc.oneof(
    fc.tuple(name, fc.constantFrom(...ATTRIBUTES)).map(([tag, rest]) =>
      `<${tag}${rest}>`
    ),
    fc.tuple(name, name).map(([outer, inner]) =>
      `<${outer}><${inner}> WORD </${outer}></${inner}>`
    ),
    name.map((tag) => `</${tag}>`),
    fc.constantFrom(...OTHERS),
    fc.constant(" WORD "),
  ),
  { maxLength: 30, size: "max" },
).map((pieces) => {
  let count = 0;
  return pieces.join("").replaceAll("WORD", () => `w${count++}w`);
});

const contained = buildLocalRenderer(parseConfig({}), { html });
const RENDERERS = {
  safe: createRenderer({ html: "safe" }).render,
  contained: (source: string) => contained.draw(contained.parse(source)),
};

/** In the browser: what is wrong with the page, and the document's text. */
async function inspect([markup, isSafe]: [string, boolean]) {
  const frame = document.body.appendChild(document.createElement("iframe"));
  frame.srcdoc =
    `<!doctype html><u>before</u><div><div id="own">${markup}</div><u>after</u></div>`;
  await new Promise((resolve) => frame.onload = resolve);
  const page = frame.contentDocument!;
  const all = (
    selector: string,
  ) => [...Document.prototype.querySelectorAll.call(page, selector)];
  const [own, after] = [all("#own")[0]!, all("u").at(-1)!];
  const faults = [
    Reflect.get(frame.contentWindow!, "ran") && "a script ran",
    all("*").filter((one) => !own.contains(one)).map(({ localName }) =>
        localName
      ).join() !== "html,head,body,u,div,u" && "an element left",
    (own.nextSibling !== after || own.parentNode!.nextSibling) && "text left",
    all("html, body").some(({ attributes }) => attributes.length > 0) &&
    "the page got attributes",
    [all("u")[0]!, after].some((one) => {
      one.scrollIntoView();
      const { x, y } = one.getBoundingClientRect();
      return page.elementFromPoint(x + 3, y + 5) !== one;
    }) && "the page is covered or restyled",
    ...all("#own *").flatMap(({ localName, attributes }) => [
      /^(?:script|iframe|object|form)$/.test(localName) && localName,
      isSafe && /^(?:style|svg|button|dialog)$/.test(localName) && localName,
      ...[...attributes].map(({ name, value }) =>
        (/^(?:on|x-|srcdoc)/.test(name) || /^\s*javascript:/.test(value) ||
          (isSafe && name === "style")) && name
      ),
    ]),
  ].filter(Boolean);
  const text = own.textContent!;
  frame.remove();
  return { faults, text };
}

/** Each loads a frame, which takes a hundred times as long as a render. */
const RUNS_IN_BROWSER = Math.ceil(fc.readConfigureGlobal().numRuns! / 3);

for (const [policy, render] of Object.entries(RENDERERS)) {
  browserTest(
    `${policy}: nothing runs, nothing leaves its element, and no word is lost`,
    async (context) => {
      const page = await context.newPage();
      await fc.assert(
        fc.asyncProperty(documents, async (source) => {
          const { html } = render(source);
          const { faults, text } = await page.evaluate(
            inspect,
            [html, policy === "safe"] as [string, boolean],
          );
          assertEquals(faults, [], html);
          // A closed comment hides its words, and a tag or a block's first line may take some for attributes.
          const visible = source.replace(/<!--[^]*-->/, "").replace(
            /:::.*/g,
            "",
          )
            .replace(/<[<&>`*]*[a-z][^>]*>/gi, "");
          for (const [word] of visible.matchAll(/w\d+w/g)) {
            assert(text.includes(word), `${word} in ${html}`);
          }
        }),
        { numRuns: RUNS_IN_BROWSER },
      );
    },
  );
}
