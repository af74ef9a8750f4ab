/** A text response that is made once and sent many times: with an ETag, and compressed for those who accept that. */

import { type Bytes, bytesOf, digest, gzip } from "./bytes.ts";
import { notModified } from "./responses.ts";

export interface PreparedText {
  /** About what it takes in memory, with its compressed form. */
  size: number;
  send(request: Request): Response | Promise<Response>;
}

/** A shorter text is not compressed, since that gains nothing. */
const LEAST_COMPRESSED = 512;
const ETAG_LENGTH = 27;

function acceptsGzip({ headers }: Request): boolean {
  const accepted = headers.get("accept-encoding");
  if (!accepted) return false;
  const codings = accepted.toLowerCase().replaceAll(" ", "").split(",");
  const named = (name: string): string | undefined =>
    codings.find((coding) => coding.split(";")[0] === name);
  const coding = named("gzip") ?? named("*");
  return coding !== undefined && !/;q=0(?:\.0*)?$/.test(coding);
}

export function hasEtag({ headers }: Request, etag: string): boolean {
  const known = headers.get("if-none-match");
  return known !== null &&
    (known === "*" || known.includes(etag.replace(/^W\//, "")));
}

export async function prepareText(
  status: number,
  text: string,
  given: Record<string, string>,
): Promise<PreparedText> {
  const body = bytesOf(text);
  const vary = given.vary
    ? `${given.vary}, accept-encoding`
    : "accept-encoding";
  const headers: Record<string, string> = { ...given, vary };
  // Weak, since both forms of the body have it.
  const etag = status === 200 &&
    `W/"${(await digest(body)).slice(0, ETAG_LENGTH)}"`;
  if (etag) headers.etag = etag;
  const gzipHeaders = { ...headers, "content-encoding": "gzip" };
  let compressed: Promise<Bytes> | undefined;

  function respond(
    { method }: Request,
    bytes: Bytes,
    own: Record<string, string>,
  ): Response {
    if (method !== "HEAD") return new Response(bytes, { status, headers: own });
    const withLength = { ...own, "content-length": String(bytes.length) };
    return new Response(null, { status, headers: withLength });
  }

  return {
    size: Math.ceil(body.length * 4 / 3),
    send(request: Request): Response | Promise<Response> {
      if (etag && hasEtag(request, etag)) {
        return notModified(headers);
      }
      if (body.length < LEAST_COMPRESSED || !acceptsGzip(request)) {
        return respond(request, body, headers);
      }
      compressed ??= gzip(body);
      return compressed.then((bytes) => respond(request, bytes, gzipHeaders));
    },
  };
}
