- id: linkify-rules
  name: linkify-rules check
  description: Finds dead links and wrong references in Markdown.
  entry: linkify-rules check --strict
  language: node
  # The whole repository, and on every commit: a renamed heading or a deleted
  # file breaks pages that are not staged.
  pass_filenames: false
  always_run: true
