const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };

function unescapeHtml(html: string) {
  return html.replace(
    /&(amp|lt|gt|quot);/g,
    (_, name: keyof typeof ENTITIES) => ENTITIES[name],
  );
}

export function textOf(html: string) {
  return unescapeHtml(html.replace(/<[^>]*>/g, "")).trim();
}

/** Every link as [text, href]. */
export function linksOf(html: string) {
  return [...html.matchAll(/<a [^>]*?href="([^"]*)"[^>]*>(.*?)<\/a>/gs)]
    .map(([, href, text]) => [textOf(text!), unescapeHtml(href!)]);
}

export function sortAttributes(html: string) {
  return html.replace(
    /<(\w+)((?: [^\s=]+="[^"]*")+)>/g,
    (_, tag, attributes: string) =>
      `<${tag}${attributes.match(/ [^\s=]+="[^"]*"/g)!.sort().join("")}>`,
  );
}

export function mainOf(html: string) {
  return /<main[^>]*>(.*)<\/main>/s.exec(html)?.[1] ?? "";
}
