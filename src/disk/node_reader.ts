/** Reads configurations in Node as well as in Deno, since most generators run there. */

import type { ConfigReader } from "../workspace/config/config_source.ts";
import { decodeText } from "../workspace/files/decode.ts";
import { FileError } from "../workspace/files/files.ts";

/** The parts of Node that are used. So a site needs no types of Node, and loads them late. */
declare const process: {
  getBuiltinModule(name: "node:fs/promises"): {
    readFile(file: string): Promise<Uint8Array>;
    realpath(file: string): Promise<string>;
  };
  getBuiltinModule(name: "node:fs"): {
    existsSync(file: string): boolean;
    readFileSync(file: string, encoding: "utf8"): string;
    readdirSync(
      folder: string,
      options: { withFileTypes: true },
    ): { name: string; isDirectory(): boolean }[];
    realpathSync(file: string): string;
  };
  getBuiltinModule(name: "node:path"): { resolve(...parts: string[]): string };
  getBuiltinModule(name: "node:url"): { fileURLToPath(url: string): string };
};

/** Reads configurations by the system's own paths. A name may also be a file URL. */
export const NODE_READER: ConfigReader = {
  async fileNamed(name, from): Promise<string> {
    const file = name.startsWith("file:")
      ? process.getBuiltinModule("node:url").fileURLToPath(name)
      : process.getBuiltinModule("node:path")
        .resolve(from, "..", name.replaceAll("\\", "/"));
    return await process.getBuiltinModule("node:fs/promises").realpath(file)
      .catch(() => file);
  },
  async textOf(file): Promise<string> {
    const bytes = await process.getBuiltinModule("node:fs/promises")
      .readFile(file).catch(({ code, message }) => {
        throw code === "ENOENT"
          ? new FileError("missing", "no such file")
          : new FileError("other", message);
      });
    return (await decodeText(bytes)).text;
  },
};

/**
 * The answer, or `otherwise` if that fails. What cannot be read may count as
 * missing here, since it only costs a link.
 */
function orElse<Value>(ask: () => Value, otherwise: Value): Value {
  try {
    return ask();
  } catch {
    return otherwise;
  }
}

/**
 * Synchronous reads for a render, which cannot wait. Its files have `/` between
 * their names, also on Windows.
 */
export const SYNC_DISK = {
  /** The file that a name means from the current folder, after symbolic links. */
  fileNamed(name: string): string {
    const file = process.getBuiltinModule("node:path").resolve(name);
    return orElse(
      () => process.getBuiltinModule("node:fs").realpathSync(file),
      file,
    )
      .replaceAll("\\", "/").replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  },
  exists: (file: string): boolean =>
    process.getBuiltinModule("node:fs").existsSync(file),
  list: (folder: string): { name: string; isFolder: boolean }[] =>
    orElse(
      () =>
        process.getBuiltinModule("node:fs").readdirSync(folder, {
          withFileTypes: true,
        }),
      [],
    )
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() })),
  textOf: (file: string): string =>
    orElse(
      () => process.getBuiltinModule("node:fs").readFileSync(file, "utf8"),
      "",
    ),
};
