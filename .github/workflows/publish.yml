name: Publish

on:
  push:
    tags: ["v*"]

permissions:
  contents: read
  # JSR and npm accept the workflow's identity in place of a token.
  id-token: write

jobs:
  publish:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Check that the tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - run: deno task ok
      - run: npm install -g npm@^11.5.1
      - run: deno task publish --scope "$SCOPE"
        env:
          SCOPE: ${{ vars.SCOPE }}
