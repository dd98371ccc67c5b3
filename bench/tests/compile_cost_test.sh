#!/usr/bin/env bash
# `tools/bench compile` with a pretended compiler, since the real one takes minutes. It checks the
# source for each library, and makes code of a known size.
set -euo pipefail
measure=$PWD/bench/compile_cost/measure.py
# shellcheck source=tools/expect.sh
source tools/expect.sh
cd "$TEST_TMPDIR"

cat >compiler <<'END'
#!/bin/sh
case $* in
  --version) exit ;;
  *-O0*) exec g++ -fsyntax-only "$@" ;;
  *WITH_STABLE*) bytes=2500 ;;
  *) bytes=500 ;;
esac
for output; do :; done
printf '.text\n.skip 500\n.section .text.inline,"ax"\n.skip %s\n.data\n.skip 64\n' $bytes | as -o "$output"
END
chmod +x compiler

expect 0 '^\| stable \|.* 3\.00× \(3,000 B\) \|$' env CXX=./compiler "$measure" --repeats 1
also '^\| std (\| 1\.00× \([0-9.]+ s\) ){2}\| 1\.00× \(1,000 B\) \|$'
also '^\| Abseil '
also '^\| blocked '
expect 0 '^\| std ' env CXX=./compiler "$measure" --repeats 1 --only std
never 'stable'
expect 1 'this failed: false' env CXX=false "$measure"
expect 1 'cannot run absent' env CXX=absent "$measure"
expect 2 "no library is called 'stabel'" "$measure" --only stabel
expect 2 '--repeats: 0 is not 1 or more' "$measure" --repeats 0

conclude
