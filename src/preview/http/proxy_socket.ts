/** Joins a browser's WebSocket to the upstream's, as Vite's updates need. */

/** Passes a WebSocket on to the proxied app. Rejects if the upstream refuses. */
export async function bridgeSocket(
  request: Request,
  target: string,
  headers: Headers,
  stopped: AbortSignal,
): Promise<Response> {
  const protocols = headers.get("sec-websocket-protocol")?.split(/\s*,\s*/);
  // The DOM's types do not know Deno's options.
  const options = {
    protocols,
    headers: [...headers].filter(([name]) => !name.startsWith("sec-websocket")),
  } as unknown as string[];
  const far = new WebSocket(target.replace("http", "ws"), options);
  const early: MessageEvent[] = [];
  far.binaryType = "arraybuffer";
  far.onmessage = (message) => early.push(message);
  await new Promise((resolve, reject) => {
    far.onopen = resolve;
    far.onerror = reject;
  });

  const { socket: near, response } = Deno.upgradeWebSocket(request, {
    protocol: far.protocol || undefined,
  });
  const passTo = (socket: WebSocket) => ({ data }: MessageEvent): void => {
    if (socket.readyState === WebSocket.OPEN) socket.send(data);
  };
  near.onmessage = passTo(far);
  near.onopen = () => {
    early.splice(0).forEach(passTo(near));
    far.onmessage = passTo(near);
  };
  function close(): void {
    stopped.removeEventListener("abort", close);
    near.close();
    far.close();
  }
  near.onclose = far.onclose = close;
  stopped.addEventListener("abort", close);
  return response;
}
