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

export function gzip(bytes: Bytes): Promise<Bytes> {
  const stream = new CompressionStream("gzip");
  return new Response(new Response(bytes).body!.pipeThrough(stream)).bytes();
}
