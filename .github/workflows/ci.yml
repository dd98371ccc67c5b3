name: ci

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  # The job to copy into a project that uses todolist. The runner comes with Bazelisk and g++.
  bazel:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      # A cache cannot be rewritten, so each commit saves a new one and the next takes the latest.
      # It starts afresh when the build's configuration changes, so that it does not grow for ever.
      - uses: actions/cache@v6
        with:
          path: |
            ~/.cache/bazelisk
            ~/.cache/bazel-downloads
            ~/.cache/bazel-outputs
          key: bazel-${{ hashFiles('.bazel*rc', 'MODULE.bazel') }}-${{ github.sha }}
          restore-keys: bazel-${{ hashFiles('.bazel*rc', 'MODULE.bazel') }}-
      - run: >
          bazel test //...
          --repository_cache="$HOME/.cache/bazel-downloads" --disk_cache="$HOME/.cache/bazel-outputs"

  # Everything else, with Debian's own Bazel and libraries.
  debian:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    steps:
      # Without git, the checkout would be a plain folder and not a repository.
      - run: apt-get update && apt-get install --yes --no-install-recommends git ca-certificates
      - uses: actions/checkout@v7
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
