# Searches that go further than a change can wait for. Each night's fuzzing resumes from the last.
name: nightly

on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

# Two runs at once would start from one corpus, and only one's finds would be kept.
concurrency: nightly

jobs:
  fuzz:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 240
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends git ca-certificates
      - uses: actions/checkout@v7
      # A cache cannot be rewritten, so each run saves a new one and the next takes the latest.
      - uses: actions/cache/restore@v6
        id: state
        with:
          path: fuzz-state
          key: fuzz-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: fuzz-
      # One call for each target, so that a crash in one does not cost the others their night.
      - name: Fuzz each target for ten minutes
        timeout-minutes: 210
        run: |
          targets=$(tools/fuzz --list)
          status=0
          for target in $targets; do
            tools/fuzz --time 10m --state fuzz-state "$target" || status=1
          done
          exit "$status"
      - uses: actions/cache/save@v6
        if: always()
        with:
          path: fuzz-state
          key: ${{ steps.state.outputs.cache-primary-key }}
      # A cache that goes unused for a week is dropped. This copy lasts, and can be downloaded.
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: fuzz-state-${{ github.run_attempt }}
          path: fuzz-state
          retention-days: 90

  checks:
    name: ${{ matrix.name }}
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 360
    strategy:
      fail-fast: false
      matrix:
        include:
          - name: fresh-seeds
            run: tools/test full_scale && tools/reseed --rounds 20
          - name: every-shape
            run: |
              tools/portability programs
              tools/setup plain fuzz
              bazel test --config=fuzz //proptests/shapes //proptests/shapes:every_lane
          - name: every-kernel
            run: tools/prove --every kernels
          # Another module depends on this one, under the Bazel that .bazeliskrc pins and under the newest.
          - name: as-a-module
            run: |
              apt-get install --yes --no-install-recommends npm
              npm install --global @bazel/bazelisk@1.28.1
              tools/packaging module
              USE_BAZEL_VERSION=latest tools/packaging module
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends git ca-certificates
      - uses: actions/checkout@v7
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: ${{ matrix.run }}
