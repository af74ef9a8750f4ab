/** HTML from templates, in which every value is text unless it is marked. */

export interface Html {
  readonly markup: string;
}

type Value = Html | string | number | false | undefined | readonly Value[];

/** Marks a string as HTML that needs no escaping. */
export function trusted(html: string): Html {
  return { markup: html };
}

function toMarkup(value: Value): string {
  if (value === undefined || value === false) return "";
  if (Array.isArray(value)) return value.map(toMarkup).join("");
  if (typeof value === "object") return (value as Html).markup;
  return String(value).replace(
    /[&<>"]/g,
    (sign) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[sign] ?? "&quot;",
  );
}

// Not named "html": deno fmt would add white space to such templates.
export function markup(
  strings: TemplateStringsArray,
  ...values: Value[]
): Html {
  return trusted(
    strings.map((text, index) =>
      text.replace(/\s*\n\s*/g, "\n") + toMarkup(values[index])
    ).join(""),
  );
}
