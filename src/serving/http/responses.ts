/** Text responses, each with the headers that keep a document's scripts from running. */

export const COMMON_HEADERS: Readonly<Record<string, string>> = {
  "cache-control": "no-cache",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
};
export const INERT_POLICY = "sandbox; script-src 'none'";

/** The content security policy for a page of ours, in which only these scripts run. */
export function pagePolicy(scripts: string): string {
  return `default-src 'self'; script-src ${scripts}; ` +
    "style-src 'self' 'unsafe-inline'; img-src * data:; media-src *; " +
    "object-src 'none'; frame-src 'none'; base-uri 'none'; form-action 'self'";
}

export function headersFor(
  type: string,
  policy: string = INERT_POLICY,
): Record<string, string> {
  return {
    ...COMMON_HEADERS,
    "content-type": `${type}; charset=utf-8`,
    "content-security-policy": policy,
  };
}

export function textResponse(
  status: number,
  text: string,
  type = "text/plain",
  policy?: string,
): Response {
  return new Response(text, { status, headers: headersFor(type, policy) });
}

/** A 304 response. It describes no body. Fresh's development server fails on one that says it is HTML. */
export function notModified(ofWhole: HeadersInit): Response {
  const headers = new Headers(ofWhole);
  headers.delete("content-type");
  headers.delete("content-length");
  return new Response(null, { status: 304, headers });
}

export function redirect(location: string): Response {
  return new Response(null, { status: 302, headers: { location } });
}

export function isReading({ method }: Request): boolean {
  return method === "GET" || method === "HEAD";
}

export function notAllowed(): Response {
  const response = textResponse(405, "These pages can only be read.");
  response.headers.set("allow", "GET, HEAD");
  return response;
}
