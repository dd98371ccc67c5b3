# Only calls the project's scripts, so that all of it can be run on any Debian 12 machine.
name: ci

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    steps:
      # Without git, the checkout would be a plain folder and not a repository.
      - run: apt-get update && apt-get install --yes --no-install-recommends git ca-certificates
      - uses: actions/checkout@v7
        with: {fetch-depth: 0} # The tests of earlier releases come from the history.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  newest-bazel:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    env:
      USE_BAZEL_VERSION: latest # Overrides .bazeliskrc.
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends git ca-certificates npm
      - uses: actions/checkout@v7
      - run: git config --global --add safe.directory '*'
      # This puts a `bazel` on the path, so tools/setup leaves Debian's alone.
      - run: npm install --global @bazel/bazelisk@1.28.1
      - run: tools/setup plain
      - run: bazel version && bazel test //...
      - run: tools/packaging module
