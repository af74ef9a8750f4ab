/** URL templates: values are encoded, and cannot move the link elsewhere. */

import { escapeRegExp } from "./characters.ts";
import { encodeComponent, encodeUrl } from "./encode_url.ts";
import { type Fill, joinParts, type Part } from "./template.ts";

/** Stands for a value in the outline of a template. */
const VALUE = "\0";

const ORIGIN = /^([a-z\0][a-z\d+.\0-]*:)?(?:\/\/([^/?#]*))?/i;
const STAYS_RELATIVE = /^(?![a-z][a-z\d+.-]*:|[/\\]{2})/i;
// One DNS label at most: URL parsers drop a host that is too long, and the
// path would take its place.
const LABEL = "[^/?#@:\\\\]{0,63}";

/**
 * Makes the function that fills a URL's template. That gives `""` if a value
 * would change the scheme or the host.
 */
export function compileUrl(
  template: readonly Part[],
  encodeInPath: (value: string) => string = encodePath,
): Fill {
  let outline = "";
  const parts = template.map((part): Part => {
    if (typeof part === "string") {
      outline += part;
      return part;
    }
    const escape = part.isEncoded
      ? String
      : isQueryValue(outline)
      ? encodeComponent
      : encodeInPath;
    const fill: Fill = (match, tail) => escape(part.fill(match, tail));
    outline += part.isConstant ? fill("", [""]) : VALUE;
    return part.isConstant ? fill("", [""]) : { ...part, fill };
  });
  const fill = joinParts(parts);
  const guard = originGuard(outline);
  if (!guard) return fill;
  return (match, tail) => {
    const url = fill(match, tail);
    // A tab is either encoded later, or skipped by the browser.
    return guard.test(url) && guard.test(url.replaceAll("\t", "")) ? url : "";
  };
}

function encodePath(value: string): string {
  return /^[\w./#-]*$/.test(value) ? value : encodeUrl(value);
}

function isQueryValue(before: string): boolean {
  const query = before.slice(before.lastIndexOf("#") + 1);
  const question = query.indexOf("?");
  return question >= 0 &&
    query.includes("=", Math.max(question, query.lastIndexOf("&")));
}

/** What the start of a filled URL must look like, if values can affect it. */
function originGuard(outline: string): RegExp | undefined {
  const [origin, scheme = "", authority] = ORIGIN.exec(outline)!;
  if (origin === "") return outline[0] === VALUE ? undefined : STAYS_RELATIVE;
  if (!origin.includes(VALUE)) return undefined;
  const start = `^${withValues(scheme, "[a-z\\d+.-]*")}`;
  if (authority === undefined) return new RegExp(start, "i");

  const fixed = authority.replace(/\0+$/, "");
  const host = `${start}//${withValues(fixed, LABEL)}`;
  // "https://%TAIL%" and "https://www.%TAIL%" leave the host to the value.
  if (fixed !== authority && /(?:^|[.@-])$/.test(fixed)) {
    return new RegExp(host, "i");
  }
  const port = fixed.endsWith(":") ? "\\d*" : "";
  return new RegExp(`${host}${port}(?:[/?#]|$)`, "i");
}

function withValues(outline: string, value: string): string {
  return outline.split(VALUE).map(escapeRegExp).join(value);
}
