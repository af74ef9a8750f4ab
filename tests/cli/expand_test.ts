import { Buffer } from "node:buffer";
import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { testNeeding } from "../support/capabilities.ts";
import { cli, cliArguments, run } from "../support/command.ts";
import {
  configOf,
  configWith,
  native,
  tempFolder,
  TICKET,
} from "../support/folder.ts";

const CONFIG = { "deno.json": configOf(TICKET) };
const LINK = "[OPS-1](https://a.example/1)";

Deno.test("expand prints one file, or its input", async () => {
  using folder = tempFolder({ ...CONFIG, "a.md": "OPS-1 a**OPS-2**" });
  const { code, out, error } = await cli("-R", folder.root, "expand", "a.md");
  assertEquals([code, out], [0, `${LINK} a**OPS-2**`]);
  assertMatch(error, /^a\.md:1:10: warning: "OPS-2" stays/);
  const child = new Deno.Command(Deno.execPath(), {
    args: [...cliArguments("-R"), "expand", "-"],
    cwd: folder.root,
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  await new Blob(["OPS-1 a**OPS-2**"]).stream().pipeTo(child.stdin);
  assertEquals(new TextDecoder().decode((await child.output()).stdout), out);
  assertStringIncludes(
    (await cli("-R", folder.root, "expand", ".")).error,
    "give --write or --check",
  );
});

Deno.test("--write keeps encoding, BOM and line ends", async () => {
  const forms: Record<string, (text: string) => Uint8Array> = {
    "bom.md": (text) => Buffer.from(`\ufeff${text}`),
    "wide.md": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "old.md": (text) => Buffer.from(text, "latin1"),
  };
  using folder = tempFolder(CONFIG);
  for (const [name, encode] of Object.entries(forms)) {
    folder.write(name, encode("é\r\nOPS-1\r"));
  }
  const checked = await cli("-R", folder.root, "expand", "--check");
  assertEquals([checked.code, checked.out], [
    1,
    "bom.md\nold.md\nwide.md\n",
  ]);
  assertEquals((await cli("-RW", folder.root, "expand", "--write")).code, 0);
  for (const [name, encode] of Object.entries(forms)) {
    assertEquals([...Deno.readFileSync(folder.path(name))], [
      ...encode(`é\r\n${LINK}\r`),
    ], name);
  }
  assertEquals((await cli("-R", folder.root, "expand", "--check")).code, 0);
});

testNeeding(
  ["symbolic links", "file modes"],
  "--write keeps modes and links, and takes each file once",
  async () => {
    using folder = tempFolder({
      ...CONFIG,
      "own.md": "OPS-1",
      "real/kept.txt": "OPS-1",
    });
    Deno.symlinkSync("real/kept.txt", folder.path("link.md"));
    Deno.symlinkSync("own.md", folder.path("again.md"));
    Deno.chmodSync(folder.path("own.md"), 0o751);
    const { code, out } = await cli("-RW", folder.root, "expand", "--write");
    assertEquals([code, out], [0, "link.md\nown.md\n"]);
    for (const name of ["own.md", "real/kept.txt"]) {
      assertEquals(Deno.readTextFileSync(folder.path(name)), LINK);
    }
    assertEquals(Deno.statSync(folder.path("own.md")).mode! & 0o777, 0o751);
    assert(Deno.lstatSync(folder.path("link.md")).isSymlink);
  },
);

Deno.test("--write leaves MDX alone", async () => {
  using folder = tempFolder({ ...CONFIG, "a.mdx": "OPS-1" });
  const { code, out, error } = await cli(
    "-RW",
    folder.root,
    "expand",
    "--write",
  );
  assertEquals([code, out], [0, ""]);
  assertMatch(error, /a\.mdx: skipped/);
  assertEquals(Deno.readTextFileSync(folder.path("a.mdx")), "OPS-1");
});

Deno.test("--write leaves alone what git ignores", async () => {
  const ignored = ["dist/b.md", "c/gen.md", "c/d/gen.md"];
  using folder = tempFolder({
    ...CONFIG,
    ...Object.fromEntries(
      [...ignored, "c/keep.md", "gen.md"].map((name) => [name, "OPS-1"]),
    ),
    ".gitignore": "dist/\nkeep.md",
    "c/.gitignore": "gen.md\r\n!keep.md",
  });
  const { code, out } = await cli("-RW", folder.root, "expand", "--write");
  assertEquals([code, out], [0, native("gen.md\nc/keep.md\n")]);
  for (const name of ignored) {
    assertEquals(Deno.readTextFileSync(folder.path(name)), "OPS-1");
  }
});

Deno.test("--write leaves alone a file that it cannot keep as it is, and goes on", async () => {
  const damaged = Buffer.concat([Buffer.from("éé OPS-1 "), Buffer.of(0xff)]);
  using folder = tempFolder({
    ...CONFIG,
    "damaged.md": damaged,
    "locked.md": "OPS-1",
    "twin.md": "OPS-1",
    "z.md": "OPS-1",
  });
  Deno.chmodSync(folder.path("locked.md"), 0o444);
  Deno.linkSync(folder.path("twin.md"), folder.path("twin.txt"));
  const { code, out, error } = await cli(
    "-RW",
    folder.root,
    "expand",
    "--write",
  );
  assertEquals([code, out], [1, "z.md\n"]);
  assertMatch(error, /not sound UTF-8.*read-only.*hard links/s);
  for (const name of ["locked.md", "twin.md"]) {
    assertEquals(Deno.readTextFileSync(folder.path(name)), "OPS-1");
  }
  assertEquals([...Deno.readFileSync(folder.path("damaged.md"))], [...damaged]);
});

testNeeding(
  "a POSIX shell",
  "a bad rule, or a write that fails halfway, changes nothing",
  async () => {
    const text = "OPS-1\n".repeat(20_000);
    using folder = tempFolder({
      ...CONFIG,
      "bad.json": configOf(TICKET, {}),
      "a.md": text,
    });
    assertEquals(
      (await cli("-RW", folder.root, "expand", "--write", "--config=bad.json"))
        .code,
      1,
    );
    const limited = 'trap "" XFSZ; ulimit -f 200; exec "$@"';
    const args = cliArguments("-RW").toSpliced(1, 0, "--no-code-cache");
    const { error } = await run("sh", [
      "-c",
      limited,
      "sh",
      Deno.execPath(),
      ...args,
      "expand",
      "--write",
    ], folder.root);
    assertStringIncludes(
      error,
      "a.md:1:1: error: Cannot write it: file too large",
    );
    assertEquals(Deno.readTextFileSync(folder.path("a.md")), text);
    assertEquals([...Deno.readDirSync(folder.root)].length, 3);
  },
);

testNeeding(
  "symbolic links",
  "with a site.root that is missing or outside, expand writes nothing",
  async () => {
    for (const root of ["none", "..", "out"]) {
      using folder = tempFolder({
        "w/deno.json": configWith({ rules: [TICKET], site: { root } }),
        "w/a.md": "OPS-1",
      });
      Deno.symlinkSync("..", folder.path("w/out"), { type: "dir" });
      const { code, error } = await cli(
        "-RW",
        folder.path("w"),
        "expand",
        "--write",
      );
      assertEquals([code, Deno.readTextFileSync(folder.path("w/a.md"))], [
        1,
        "OPS-1",
      ]);
      assertMatch(error, /^deno\.json:\d+:\d+: error: .*"site\.root"/);
    }
  },
);
