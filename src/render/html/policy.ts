/** Which tags and attributes of a document may reach a page. */

import { isInertValue } from "../../plugins/blocks/div_attributes.ts";
import type { HtmlPolicy } from "./types.ts";

function setOf(words: string): Set<string> {
  return new Set(words.split(" "));
}

const SAFE_TAGS = setOf(
  "a abbr b bdi bdo blockquote br caption center cite code col colgroup dd del details dfn div dl dt " +
    "em figcaption figure h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p picture pre q rp rt ruby s " +
    "samp small source span strike strong sub summary sup table tbody td tfoot th thead time tr tt u ul var wbr",
);
const SAFE_ATTRIBUTES = setOf(
  "align alt border cite colspan datetime dir height href id lang loading media name open reversed " +
    "rowspan scope sizes span src srcset start title type valign value width",
);

/**
 * The tags that run code, act on the page around the document, or hide their
 * content. A form is one too, since its fields take the place of its own
 * properties.
 */
const ACTIVE_TAGS = setOf(
  "applet base body embed fencedframe form frame frameset head html iframe link main meta noembed " +
    "noframes noscript object plaintext script style template textarea title xmp",
);
/** The attributes that run code or reach other elements of the page. */
const ACTIVE_ATTRIBUTE =
  /^(?:on|popover|command|interest|form|for$|is$|nonce$|accesskey$|ping$|srcdoc$)/i;
// Alpine, htmx, Vue, Angular and Fresh act on these.
const RUN_BY_FRAMEWORKS = /^(?:(?:data-)?(?:x|hx|v|ng|f|frsh)-|autofocus$)/i;

export function allowsTag(policy: HtmlPolicy, tag: string): boolean {
  return policy === "safe"
    ? SAFE_TAGS.has(tag)
    : /^[a-z][\w.-]*$/.test(tag) && !ACTIVE_TAGS.has(tag);
}

export function isRunByFrameworks(name: string): boolean {
  return RUN_BY_FRAMEWORKS.test(name);
}

export function allowsAttribute(
  policy: HtmlPolicy,
  tag: string,
  name: string,
  value: string,
): boolean {
  // A picture's name becomes a property of the document.
  if (name === "name" && tag !== "a" && (policy === "safe" || tag === "img")) {
    return false;
  }
  // In a picture, not even an SVG runs a script.
  const isInert = isInertValue(name, value) || name === "alt" ||
    (tag === "img" && name === "src" && /^data:image\//i.test(value));
  if (policy === "safe") return isInert && SAFE_ATTRIBUTES.has(name);
  return isInert && /^(?:xlink:|xml:)?[a-z_][\w.-]*$/i.test(name) &&
    !ACTIVE_ATTRIBUTE.test(name) && !isRunByFrameworks(name) &&
    !(name === "attributename" && /href|^\s*on/i.test(value));
}
