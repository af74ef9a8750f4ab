/**
 * The protocol on Deno's standard input and output. The library's own entry for
 * Node needs the permission to read the environment and to signal processes.
 */

import {
  AbstractMessageBuffer,
  type Connection,
  createConnection,
  createProtocolConnection,
  type Disposable,
  ErrorCodes,
  type MessageReader,
  type MessageWriter,
  RAL,
  ReadableStreamMessageReader,
  type RequestMessage,
  type ResponseMessage,
  WriteableStreamMessageWriter,
} from "vscode-languageserver";

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
const NEVER = (): Disposable => ({ dispose(): void {} });

class MessageBuffer extends AbstractMessageBuffer {
  protected emptyBuffer = (): Uint8Array => new Uint8Array();
  protected allocNative = (length: number): Uint8Array =>
    new Uint8Array(length);
  protected asNative = (bytes: Uint8Array, length?: number): Uint8Array =>
    bytes.subarray(0, length);
  protected fromString = encode;
  protected override toString = decode;
}

function after(ms: number, task: () => void, repeats = false): Disposable {
  const timer = (repeats ? setInterval : setTimeout)(task, ms);
  return { dispose: () => clearTimeout(timer) };
}

declare function setImmediate(task: () => void): unknown;
declare function clearImmediate(timer: unknown): void;

/**
 * Gives the library the timers, buffers and JSON coding that it needs from its
 * platform.
 */
function installPlatform(): void {
  const name = "application/json";
  const toErrorOutput = console.error;
  RAL.install({
    crypto,
    applicationJson: {
      encoder: {
        name,
        encode: (message) => Promise.resolve(encode(JSON.stringify(message))),
      },
      decoder: {
        name,
        decode: (bytes) => Promise.resolve(bytes).then(decode).then(JSON.parse),
      },
    },
    messageBuffer: { create: (encoding) => new MessageBuffer(encoding) },
    console: {
      info: toErrorOutput,
      log: toErrorOutput,
      warn: toErrorOutput,
      error: toErrorOutput,
    },
    timer: {
      setTimeout: (task, ms, ...args) => after(ms, () => task(...args)),
      setInterval: (task, ms, ...args) => after(ms, () => task(...args), true),
      setImmediate(task, ...args): Disposable {
        const timer = setImmediate(() => task(...args));
        return { dispose: () => clearImmediate(timer) };
      },
    },
  });
}

/** Keeps back what comes before `initialize` or after `shutdown`, and answers a request there with an error. */
function inLifetime(
  reader: MessageReader,
  writer: MessageWriter,
): MessageReader {
  let state: "new" | "running" | "shut down" = "new";
  const listen = reader.listen.bind(reader);
  reader.listen = (take) =>
    listen((message) => {
      const { id, method } = message as Partial<RequestMessage>;
      const isInTurn = method === undefined || method === "exit" ||
        state === (method === "initialize" ? "new" : "running");
      if (isInTurn) {
        if (method === "initialize") state = "running";
        if (method === "shutdown") state = "shut down";
        take(message);
      } else if (id !== undefined) {
        const code = state === "new"
          ? ErrorCodes.ServerNotInitialized
          : ErrorCodes.InvalidRequest;
        const error = { code, message: `The server is ${state}` };
        writer.write({ jsonrpc: "2.0", id, error } as ResponseMessage);
      }
    });
  return reader;
}

/**
 * Connects to the editor over standard input and output. It ends the process
 * when the client says so, or goes away.
 */
export function connectOnStandardStreams(): Connection {
  installPlatform();
  const watchDog = {
    shutdownReceived: false,
    initialize(): void {},
    exit: Deno.exit,
  };
  const exit = (): void => Deno.exit(watchDog.shutdownReceived ? 0 : 1);
  const output = Deno.stdout.writable.getWriter();
  const unheard = { onClose: NEVER, onError: NEVER, onEnd: NEVER };
  const reader = new ReadableStreamMessageReader({
    ...unheard,
    onData(listener): Disposable {
      // What has come just before the end, such as "exit", is still handled.
      Deno.stdin.readable.pipeTo(new WritableStream({ write: listener }))
        .finally(() => setTimeout(exit, 100));
      return NEVER();
    },
  });
  const writer = new WriteableStreamMessageWriter({
    ...unheard,
    write: (data: Uint8Array | string) =>
      output.write(typeof data === "string" ? encode(data) : data).catch(exit),
    end(): void {},
  });
  return createConnection(
    (logger) =>
      createProtocolConnection(inLifetime(reader, writer), writer, logger),
    watchDog,
  );
}
