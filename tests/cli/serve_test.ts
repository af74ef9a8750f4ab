import {
  assert,
  assertEquals,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import manifest from "../../deno.json" with { type: "json" };
import { run, SERVE, spawnPreview } from "../support/command.ts";
import {
  configOf,
  type Files,
  native,
  tempFolder,
  TICKET,
} from "../support/folder.ts";

const serve = (cwd: string, ...args: string[]) =>
  run(Deno.execPath(), [...SERVE, ...args], cwd);
const start = (cwd: string, ...args: string[]) =>
  spawnPreview(Deno.execPath(), [...SERVE, ...args], cwd);

Deno.test("bad input gives one line and a failure", async () => {
  using folder = tempFolder({
    "bad/deno.json": '{\n"markdown-linkify": {,}}',
    "a.txt": "",
  });
  using busy = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const cases = [
    [["doc/"], 'Cannot serve "doc/": no such folder'],
    [["a.txt"], "give a folder"],
    [["--port", String(busy.addr.port)], "it is in use"],
    [["--port", "x"], "not a number"],
    [["--port=70000"], "65535"],
    [["--port"], "needs a value"],
    [["--prot", "1"], 'did you mean "--port"?'],
    [["bad"], native("bad/deno.json:2:22: Cannot parse")],
    [
      ["--config", "no.json"],
      "no.json:1:1: Cannot read the configuration: no such file",
    ],
    [["--proxy", "localhost"], "give an origin"],
  ] as const;
  for (const [args, message] of cases) {
    const { code, out, error } = await serve(folder.root, ...args);
    assertEquals(
      [code, out, error.trim().split("\n").length],
      [1, "", 1],
      error,
    );
    assertStringIncludes(error, message);
  }
});

Deno.test("--help and --version", async () => {
  assertStringIncludes((await serve(".", "--help")).out, "--proxy URL");
  assertEquals((await serve(".", "--version")).out, `${manifest.version}\n`);
});

Deno.test("it prints its URL and its number of rules", async () => {
  using folder = tempFolder({
    "deno.json": configOf(TICKET),
    "d/a b.md": "OPS-1",
  });
  await using first = await start(folder.root, "d");
  assertMatch(first.out, /^Serving d at http:\/\/127\.0\.0\.1:8\d{3}\/\n/);
  assertStringIncludes(first.out, "Configuration: deno.json, 1 rule\n");
});

Deno.test("a second preview finds a free port", async () => {
  using folder = tempFolder({
    "deno.json": configOf(TICKET),
    "d/a b.md": "OPS-1",
  });
  await using first = await start(folder.root, "d");
  await using second = await start(folder.root, "d/a b.md");
  assert(new URL(first.url).port !== new URL(second.url).port);
  assertStringIncludes(await (await fetch(second.url)).text(), "a.example/1");
});

Deno.test("the nearest configuration with our key is taken", async () => {
  const config = configOf(TICKET);
  const flat = '{ "markdown-linkify.rules": [] }';
  const cases: [Files, string][] = [
    [
      { "a/b/deno.json": "{}", "a/deno.jsonc": config, "deno.json": config },
      "a/deno.jsonc",
    ],
    [
      { "here/deno.json": config, "a/.vscode/settings.json": flat },
      ": deno.json",
    ],
    [{ "a/.vscode/settings.json": flat }, "a/.vscode/settings.json"],
    [{}, "none found, 0 rules\nAdd a rule"],
  ];
  for (const [files, expected] of cases) {
    using folder = tempFolder({ "a/b/x.md": "", "here/x": "", ...files });
    const { out } = await serve(folder.path("here"), "--check", "../a/b");
    assertStringIncludes(out, native(expected));
  }
});

Deno.test("--check counts links, warns, and passes", async () => {
  using folder = tempFolder({
    "deno.json": configOf(
      {
        ...TICKET,
        examples: { "(OPS-1)": "https://a.example/1", "DEVOPS-1": null },
      },
      { prefix: "x:", tail: "(?<a>a+)+b" },
      { prefix: "y:", tail: "(?<a>[a-z]+)/(\\d+)", matchCase: "none" },
    ),
    "a.md": "OPS-1 OPS-2",
    "b/c.md": "OPS-3",
  });
  const { code, out } = await serve(folder.root, "--check");
  assertEquals(code, 0, out);
  assertMatch(
    out,
    /deno.json:\d+:\d+: warning: rules\[1\].*backtrack without bound/,
  );
  assertNotMatch(out, /warning: rules\[[02]\]/);
  assertMatch(
    out,
    /3 {2}rules\[0\] \("OPS-"\)\n +0 {2}rules\[1\].* never matched/,
  );
});

Deno.test("--check fails on a bad rule, and on an example that another rule takes", async () => {
  const examples = { "OPS-1": "https://a.example/1" };
  const cases = [
    [configOf({ prefix: 1 }), "Cannot add rules[0]"],
    [
      configOf({ prefix: "OPS" }, { ...TICKET, examples }),
      "gives http://OPS-1 from rules[0]",
    ],
  ] as const;
  for (const [config, message] of cases) {
    using folder = tempFolder({ "deno.json": config });
    const { code, out } = await serve(folder.root, "--check");
    assertEquals(code, 1);
    assertStringIncludes(out, message);
  }
});

Deno.test("--open says how to go on when Deno will start no program", async () => {
  using folder = tempFolder();
  const child = new Deno.Command(Deno.execPath(), {
    args: [
      ...SERVE.toSpliced(1, 0, "--allow-run=xdg-open,open"),
      "--open",
      "--port=0",
    ],
    cwd: folder.root,
    env: { LD_LIBRARY_PATH: folder.root },
    stdout: "null",
    stderr: "piped",
  }).spawn();
  let said = "";
  for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
    if ((said += text).includes("yourself")) break;
  }
  child.kill();
  await child.status;
  assertMatch(said, /Cannot open a browser: .*open http:\S+ yourself/);
});
