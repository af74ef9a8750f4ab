- id: linkify-rules
  name: linkify-rules check
  description: Finds dead links and wrong references in Markdown.
  entry: tools/pre_commit.sh check --strict
  language: script
  # The whole repository, and on every commit: a renamed heading or a deleted
  # file breaks pages that are not staged.
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, manual]
  # The first that knows these names.
  minimum_pre_commit_version: 3.2.0
