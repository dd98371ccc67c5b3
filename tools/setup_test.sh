#!/usr/bin/env bash
# Runs tools/setup on a pretended bare machine, whose apt-get, sudo and npm only note what they got.
set -euo pipefail
# shellcheck source=tools/expect.sh
source tools/expect.sh

bin=$TEST_TMPDIR/bin
mkdir "$bin"
for program in bash dirname env grep sed; do ln -s "$(command -v "$program")" "$bin"; done

pretend() {
  printf '#!/bin/sh\n%s\n' "$2" >"$bin/$1"
  chmod +x "$bin/$1"
}
system_is() { printf 'ID=%s\nVERSION_ID="%s"\n' "$1" "$2" >"$TEST_TMPDIR/os-release"; }
# What the pretended programs write to descriptor 3 is seen even when their output is hidden.
setup() {
  env -i PATH="$bin" HOME="$TEST_TMPDIR" TODOLIST_OS_RELEASE="$TEST_TMPDIR/os-release" tools/setup "$@" 3>&1
}
first_line() { "$@" 2>&1 | sed -n 1p; }

system_is debian 12
pretend id 'echo 0'
pretend apt-get 'echo "ran apt-get $*" >&3; echo chatter; echo chatter >&2'
expect 0 '^ran apt-get install .* g\+\+ bazel-bootstrap libabsl-dev' setup run
also '^ran apt-get update'
never 'clang|boost|npm|sudo|chatter'
expect 0 '^tools/setup: installing with apt-get: g\+\+' first_line setup run
expect 1 'missing.* bazel-bootstrap' setup --check run
never '^ran'

# A stage asks only for what it uses.
expect 1 'missing.* libgtest-dev' setup --check plain
never 'clang|llvm|gnuplot|benchmark|absl|boost'
expect 1 'missing.* libgtest-dev .*clang-19' setup --check sanitize
never 'gnuplot|benchmark'
expect 1 'missing.* libabsl-dev libboost-dev .*gnuplot-nox libbenchmark-dev' setup --check bench
never 'clang|rapidcheck'
expect 1 'missing.* libgtest-dev .*libc\+\+-19-dev .*git' setup --check releases
never 'absl|qemu'
expect 1 'missing.* librapidcheck-dev .*clang-19 .*cmake' setup --check packaging
never 'qemu|libc\+\+'
expect 1 'missing.* gnuplot-nox .*librapidcheck-dev .*clang-19' setup --check test

# What is there already is left alone, whether dpkg knows of it or not.
pretend bazel true
pretend dpkg-query 'case "$*" in *libabsl-dev) echo installed ;; *) exit 1 ;; esac'
expect 0 '^ran apt-get install' setup run
never 'bazel|absl'

pretend id 'echo 1000'
expect 1 'no sudo here. As root, run: apt-get install g\+\+' setup run
pretend sudo 'echo "ran sudo" >&3; "$@"'
expect 0 '^ran sudo' setup run
also '^ran apt-get install'

pretend npm 'echo "ran npm $*" >&3; echo chatter'
expect 0 '^ran npm install .*@bazel/buildifier@' setup lint
never chatter

pretend apt-get 'case "$*" in install*) echo Unpacking; echo E: no room >&2; exit 100 ;; esac'
expect 1 'could not install: g\+\+' setup run
also '^Unpacking'
also '^E: no room'

for system in 'debian 11' 'ubuntu 12'; do
  system_is "${system% *}" "${system#* }"
  expect 1 'missing, by their names in Debian 12: g\+\+' setup lint
  also 'missing: buildifier'
  never '^ran'
done

pretend dpkg-query 'echo installed'
expect 0 '^$' setup run
expect 2 "no job or flag is called 'walk'" setup walk
expect 0 '^Usage: tools/setup' setup --help

conclude
