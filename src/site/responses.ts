/** Answers, each with the headers that keep a document's scripts from running. */

import { toFileError, toSystem } from "../disk/paths.ts";
import type { Entry } from "../workspace/files/locate.ts";

const COMMON_HEADERS = {
  "cache-control": "no-cache",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
};
const INERT = "sandbox; script-src 'none'";

/** For a page of ours, in which only these scripts run. */
export function pagePolicy(scripts: string): string {
  return `default-src 'self'; script-src ${scripts}; ` +
    "style-src 'self' 'unsafe-inline'; img-src * data:; media-src *; " +
    "object-src 'none'; frame-src 'none'; base-uri 'none'; form-action 'self'";
}

export function headersFor(
  type: string,
  policy: string = INERT,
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

export async function fileResponse(
  request: Request,
  { path, file }: Entry,
): Promise<Response> {
  try {
    const { serveFile } = await import("@std/http/file-server");
    const response = await serveFile(request, toSystem(file));
    const { headers } = response;
    for (
      const [name, value] of Object.entries({
        ...COMMON_HEADERS,
        vary: "accept",
      })
    ) {
      headers.set(name, value);
    }
    // Browsers show no PDF in a sandbox, and give it no access to the page.
    if (headers.get("content-type") !== "application/pdf") {
      headers.set("content-security-policy", INERT);
    }
    return response;
  } catch (error) {
    const { kind, message } = toFileError(error);
    return textResponse(
      kind === "missing" ? 404 : kind === "denied" ? 403 : 500,
      `Cannot read ${path}: ${message}`,
    );
  }
}
