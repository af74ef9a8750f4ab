/** A client of a language server, with no editor. */

import { Buffer } from "node:buffer";
import { pathToFileURL } from "node:url";
import { cliArguments } from "./command.ts";
import { until } from "./folder.ts";

export const OUR_SERVER = [Deno.execPath(), ...cliArguments("-R"), "lsp"];

// deno-lint-ignore no-explicit-any
export type Json = any;

export async function startServer(
  root: string,
  capabilities = {},
  [command, ...args] = OUR_SERVER,
) {
  const child = new Deno.Command(command!, {
    args,
    cwd: root,
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const input = child.stdin.getWriter();
  const waiting = new Map<number, (message: Json) => void>();
  const listeners = new Set<(message: Json) => void>();
  /** The last that were published, by URI. */
  const diagnostics = new Map<string, Json[]>();
  let [ids, versions] = [0, 0];

  function send(message: object) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    input.write(
      Buffer.from(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`),
    ).catch(() => {});
  }
  function receive(message: Json) {
    const { id, method, params } = message;
    if (!method) waiting.get(id)?.(message);
    else if (id !== undefined) send({ id, result: null });
    if (method === "textDocument/publishDiagnostics") {
      diagnostics.set(params.uri, params.diagnostics);
    }
    for (const listener of listeners) listener(message);
  }
  const reading = (async () => {
    let buffer = Buffer.alloc(0);
    for await (const chunk of child.stdout) {
      buffer = Buffer.concat([buffer, chunk]);
      for (let end; (end = buffer.indexOf("\r\n\r\n")) >= 0;) {
        // It throws for anything on standard output that is not the protocol.
        const length = Number(
          /^(?:Content-Type: .*\r\n)?Content-Length: (\d+)/.exec(
            buffer.toString("ascii", 0, end),
          )![1],
        );
        if (buffer.length < end + 4 + length) break;
        receive(JSON.parse(buffer.toString("utf8", end + 4, end + 4 + length)));
        buffer = buffer.subarray(end + 4 + length);
      }
    }
  })();

  const notify = (method: string, params?: object) => send({ method, params });
  const request = (method: string, params?: object) =>
    new Promise<Json>((resolve, reject) => {
      const id = ++ids;
      waiting.set(id, ({ result, error }) => {
        waiting.delete(id);
        error ? reject(new Error(error.message)) : resolve(result);
      });
      send({ id, method, params });
    });
  const rootUri = pathToFileURL(root).href;
  const uriOf = (path: string) =>
    path.includes(":") ? path : pathToFileURL(`${root}/${path}`).href;
  const initialized = await request("initialize", {
    processId: Deno.pid,
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: "root" }],
    capabilities: {
      textDocument: {
        codeAction: { codeActionLiteralSupport: {}, isPreferredSupport: true },
        rename: { prepareSupport: true },
      },
      ...capabilities,
    },
  });
  notify("initialized", {});

  return {
    pid: child.pid,
    initialized,
    uriOf,
    notify,
    request,
    listeners,
    open: (
      path: string,
      text = Deno.readTextFileSync(`${root}/${path}`),
      languageId = "markdown",
    ) =>
      notify("textDocument/didOpen", {
        textDocument: {
          uri: uriOf(path),
          languageId,
          version: ++versions,
          text,
        },
      }),
    change: (path: string, text: string) =>
      notify("textDocument/didChange", {
        textDocument: { uri: uriOf(path), version: ++versions },
        contentChanges: [{ text }],
      }),
    /** A request about a document. A position is its line and its character, both from 0. */
    ask(method: string, path: string, [line, character] = [0, 0], more = {}) {
      const position = { line, character };
      return request(`textDocument/${method}`, {
        textDocument: { uri: uriOf(path) },
        position,
        range: { start: position, end: position },
        context: { diagnostics: [] },
        ...more,
      });
    },
    /** Waits until the document has diagnostics with just these codes, and gives them. */
    async reports(path: string, ...codes: string[]) {
      await until(() =>
        diagnostics.get(uriOf(path))?.map(({ code }) => code).join() ===
          codes.join()
      );
      return diagnostics.get(uriOf(path))!;
    },
    async [Symbol.asyncDispose]() {
      await request("shutdown");
      notify("exit");
      await input.close().catch(() => {});
      await reading;
      const { code } = await child.status;
      if (code !== 0 && command === OUR_SERVER[0]) {
        throw new Error(`The server ended with ${code}`);
      }
    },
  };
}
