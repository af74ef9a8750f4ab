#!/bin/sh
# The hook for pre-commit, which runs it from its own clone of this repository.
#
# It is no Node hook, since pre-commit installs those with "npm install -g git+…".
# There, npm's preparation of the clone inherits the global mode, and now and then
# removes the folder into which npm is unpacking the dependencies.
set -e
clone=$(cd "$(dirname "$0")/.." && pwd)
command -v deno >/dev/null || deno() { npx --yes --global=false deno@2 "$@"; }
if [ ! -d "$clone/dist" ]; then
  (cd "$clone" && deno task -q setup && mkdir -p dist)
fi
deno run -q -R --no-prompt --config "$clone/deno.json" "$clone/cli.ts" "$@"
