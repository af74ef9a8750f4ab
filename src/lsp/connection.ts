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
  RAL,
  ReadableStreamMessageReader,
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

/** What the library asks of its platform. */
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

/** It ends the process when the client says so, or goes away. */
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
    (logger) => createProtocolConnection(reader, writer, logger),
    watchDog,
  );
}
