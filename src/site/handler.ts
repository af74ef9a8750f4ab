/** From a request to a response, through the cache. */

import { formatProblem, isError } from "../config/problem.ts";
import { configAt } from "../workspace/config.ts";
import { childOf, parentOf } from "../workspace/files/paths.ts";
import { pathUnder } from "../workspace/links/resolve.ts";
import { baseOf } from "../workspace/scope.ts";
import {
  type Answer,
  type AnswerOptions,
  answerTo,
  notFound,
  type Ready,
  sizeOf,
} from "./answers.ts";
import { createCache } from "./cache.ts";
import type { Freshness } from "./freshness.ts";
import {
  fileResponse,
  isReading,
  notAllowed,
  redirect,
  textResponse,
} from "./responses.ts";
import { type Incoming, receive, type Server, wantsPage } from "./server.ts";
import type { SiteOptions, SitePage } from "./types.ts";

export interface Handler<Context> {
  /** Without `next`, it answers all itself. */
  handle(
    request: Request,
    context: Context,
    next?: () => Response | Promise<Response>,
  ): Promise<Response>;
  /** Throws if the configuration of a folder has never been good. */
  demandConfig(folder: string): Promise<void>;
}

interface Kept {
  answer: Answer;
  epoch: object;
  wantsPage: boolean;
}

/** No URL's path can be this. */
const NOT_FOUND = "404";

function send(request: Request, { status, body, headers }: Ready): Response {
  const known = headers.etag && request.headers.get("if-none-match");
  if (known && (known === "*" || known.includes(headers.etag!.slice(2)))) {
    return new Response(null, { status: 304, headers });
  }
  return request.method === "HEAD"
    ? new Response(null, {
      status,
      headers: { ...headers, "content-length": String(body.length) },
    })
    : new Response(body, { status, headers });
}

export function createHandler<Context>(
  server: Server,
  { look }: Freshness,
  { layout, base, onError = console.error }: SiteOptions<Context>,
  answerBytes: number,
): Handler<Context> {
  const { workspace } = server;
  const answers = createCache<Kept>(answerBytes);
  const options: AnswerOptions = {
    hasLayout: layout !== undefined,
    report: onError,
  };
  /** For each configuration that has been good: what was last said to be wrong with it. */
  const reported = new Map<string | undefined, string>();

  async function demandConfig(folder: string): Promise<void> {
    const { file, problems } = await configAt(workspace, folder);
    const errors = problems.filter(isError).map((problem) =>
      formatProblem(problem.file, problem)
    ).join("\n");
    if (errors && !reported.has(file)) throw new Error(errors);
    if (errors && reported.get(file) !== errors) {
      onError(
        new Error(`${errors} (the last good configuration stays in force)`),
      );
    }
    reported.set(file, errors);
  }

  async function workOut(request: Request, key: string): Promise<Answer> {
    const { epoch } = workspace;
    const incoming: Incoming = await receive(server, request);
    const { root } = incoming.mount;
    await demandConfig(root);
    const answer = await (key === NOT_FOUND ? notFound : answerTo)(
      incoming,
      options,
    );
    if (answer.kind === "page" || answer.kind === "ready") {
      // A folder below may have a configuration of its own.
      const asked = childOf(
        root,
        pathUnder(incoming.mount, incoming.url.pathname) ?? "",
      );
      if (key !== NOT_FOUND) {
        await demandConfig(
          asked === root || incoming.url.pathname.endsWith("/")
            ? asked
            : parentOf(asked),
        );
      }
    }
    answers.set(
      key,
      { answer, epoch, wantsPage: incoming.wantsPage },
      sizeOf(answer),
    );
    return answer;
  }

  function answerFor(request: Request, key: string): Answer | Promise<Answer> {
    const kept = answers.get(key);
    return kept?.epoch === workspace.epoch &&
        !(kept.answer.varies && kept.wantsPage !== wantsPage(request))
      ? kept.answer
      : workOut(request, key);
  }

  async function layOut(
    request: Request,
    page: SitePage,
    context: Context,
  ): Promise<Response> {
    // A copy, since the layout may change what it is given.
    const made = await layout!({
      ...structuredClone({ ...page, html: "" }),
      html: page.html,
    }, context);
    if (typeof made !== "string" && !(made instanceof Response)) {
      throw new TypeError(
        'Cannot use what "layout" gave: it must be a Response or a string',
      );
    }
    const response = typeof made === "string"
      ? new Response(made, {
        headers: { "content-type": "text/html; charset=utf-8" },
      })
      : made;
    const status = response.status === 200 ? page.status : response.status;
    const isHead = request.method === "HEAD";
    if (isHead) await response.body?.cancel();
    return status === response.status && !isHead
      ? response
      : new Response(isHead ? null : response.body, {
        status,
        headers: response.headers,
      });
  }

  /** Nothing, for what is not the site's. */
  async function respond(
    request: Request,
    context: Context,
    key: string,
  ): Promise<Response | undefined> {
    const looking = look();
    if (looking) await looking;
    const answer = await answerFor(request, key);
    switch (answer.kind) {
      case "ready":
        return send(request, answer);
      case "page":
        return await layOut(request, answer.page, context);
      case "redirect":
        return redirect(answer.to);
      case "bytes":
        return await fileResponse(request, answer.entry);
    }
  }

  const fixed = base === undefined ? undefined : { base: baseOf(base) };

  async function handle(
    request: Request,
    context: Context,
    next?: () => Response | Promise<Response>,
  ): Promise<Response> {
    if (!isReading(request)) return await (next ?? notAllowed)();
    const { url } = request;
    const key = url.slice(url.indexOf("/", "https://".length));
    // The app's own requests cost nothing, and a bad configuration leaves them alone.
    const isApps = next && fixed && !key.startsWith(fixed.base) &&
      pathUnder(fixed, key.split(/[?#]/, 1)[0]!) === undefined;
    try {
      const response = isApps
        ? undefined
        : await respond(request, context, key);
      if (response) return response;
      if (!next) {
        const { mount, url } = await receive(server, request);
        return url.pathname === "/" && mount.base !== "/"
          ? redirect(mount.base + url.search)
          : (await respond(request, context, NOT_FOUND))!;
      }
    } catch (error) {
      // The message may hold a path on disk, so no reader gets it.
      onError(error instanceof Error ? error : new Error(String(error)));
      return textResponse(500, "This page cannot be shown.");
    }
    return await next();
  }

  return { handle, demandConfig };
}
