/** Keeps other sites away from the preview. */

const LOOPBACK = /^(?:(?:.+\.)?localhost\.?|127(?:\.\d+){3}|\[::1\])$/;
const IP_ADDRESS = /^(?:\d+(?:\.\d+){3}|\[.*\])$/;

function hostnameOf(host: string): string | undefined {
  return URL.parse(`http://${host}`)?.hostname ??
    URL.parse(`http://[${host}]`)?.hostname;
}

function hostOf(request: Request): string {
  return request.headers.get("host") ?? new URL(request.url).host;
}

/**
 * Whether a request names this machine. A site can point its own name here (DNS
 * rebinding), so unknown names are refused. It cannot do that with an address.
 */
export function isOwnHost(request: Request, listening: string): boolean {
  const host = hostOf(request);
  const asked = /[@/\\?#]/.test(host) ? undefined : hostnameOf(host);
  const own = hostnameOf(listening);
  if (asked === undefined) return false;
  const listensOnAll = own === "0.0.0.0" || own === "[::]";
  return LOOPBACK.test(asked) || asked === own ||
    (listensOnAll && IP_ADDRESS.test(asked));
}

/**
 * Whether a request comes from our own page, or from a program. Programs send
 * no `Origin`; browsers do, for sockets and for `POST`.
 */
export function isOwnOrigin(request: Request): boolean {
  const origin = request.headers.get("origin");
  // A reverse proxy may have put its own name in "Host". No page can set this header on a socket or a plain POST.
  const hosts = [hostOf(request), request.headers.get("x-forwarded-host")];
  return origin === null ||
    hosts.some((host) =>
      host && URL.parse(origin)?.host === host.toLowerCase()
    );
}

export function isSocketRequest(request: Request): boolean {
  return request.headers.get("upgrade")?.toLowerCase() === "websocket";
}
