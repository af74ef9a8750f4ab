/** Digests and compression, on the platform's own. */

export type Bytes = Uint8Array<ArrayBuffer>;

export function bytesOf(text: string): Bytes {
  return new TextEncoder().encode(text);
}

/** SHA-256, in base 64. */
export async function digest(bytes: Bytes): Promise<string> {
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return btoa(String.fromCharCode(...hash));
}

function pipe(
  bytes: Bytes,
  stream: CompressionStream | DecompressionStream,
): Promise<Bytes> {
  return new Response(new Response(bytes).body!.pipeThrough(stream)).bytes();
}

export function gzip(bytes: Bytes): Promise<Bytes> {
  return pipe(bytes, new CompressionStream("gzip"));
}

export function gunzip(bytes: Bytes): Promise<Bytes> {
  return pipe(bytes, new DecompressionStream("gzip"));
}
