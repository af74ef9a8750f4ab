import { assertEquals, assertThrows } from "@std/assert";
import { addKey } from "../../src/init/add_key.ts";
import { presetFor } from "../../src/init/rules/remote_preset.ts";
import { parseConfigFile } from "../../src/config/parse_file.ts";

Deno.test("a git remote gives its preset, without credentials", () => {
  const github = { preset: "github", repository: "a/b" };
  const cases: [string, unknown][] = [
    ["https://user:token@github.com/a/b.git", github],
    ["ssh://git@ssh.github.com:443/a/b", github],
    ["git@github.com-work:a/b.git", github],
    ["git@github.com_work:a/b", github],
    ["git@github.work:a/b", undefined],
    ["git@gitlab-work:a/b", undefined],
    ["git@ssh.gitlab.example.com:a/b", {
      preset: "gitlab",
      project: "a/b",
      host: "gitlab.example.com",
    }],
    ["https://example.com/gitlab/a/b.git", {
      preset: "gitlab",
      project: "a/b",
      host: "https://example.com/gitlab",
    }],
    ["https://gitlab.example.com:8443/a/b/c/", {
      preset: "gitlab",
      project: "a/b/c",
      host: "https://gitlab.example.com:8443",
    }],
    ["git@gitlab.example.com:a/b.git", {
      preset: "gitlab",
      project: "a/b",
      host: "gitlab.example.com",
    }],
    ["http://gitlab:8080/g/p.git", {
      preset: "gitlab",
      project: "g/p",
      host: "http://gitlab:8080",
    }],
    ["git@gitlab.com:2024/team/proj.git", {
      preset: "gitlab",
      project: "2024/team/proj",
    }],
    ["https://github.com/a/b.wiki.git", github],
    ["git+ssh://git@github.com/a/b.git", github],
    ["git+https://github.com/a/b", github],
    ["github:a/b", github],
    ["file:///github/a/b", undefined],
    ["https://git.example.com/a/b", undefined],
    ["/srv/github/a/b", undefined],
    ["", undefined],
  ];
  for (const [remote, preset] of cases) {
    assertEquals<unknown>(presetFor(remote), preset, remote);
  }
});

Deno.test("our key joins any JSON object", () => {
  for (
    const text of [
      "",
      "// a",
      "{}",
      '{"a":1}',
      '{ "a": 1, }',
      '{ "a": 1 /* , */ }',
      "{ // a\n}",
    ]
  ) {
    const { settings, problems } = parseConfigFile(
      addKey(text, "markdown-linkify", { math: true }),
    );
    assertEquals([settings?.math, problems], [true, []], text);
  }
  assertThrows(() => addKey("[]", "a", {}), SyntaxError);
});
