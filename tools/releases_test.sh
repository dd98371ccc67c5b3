#!/usr/bin/env bash
# Runs tools/releases on a pretended project, to see each kind of broken promise fail it.
set -euo pipefail
# shellcheck source=tools/expect.sh
source tools/expect.sh

mkdir -p "$TEST_TMPDIR"/project/{tools,src/{todolist,tests/standalone},conformance/vectors,fuzz/corpus/plain}
cp tools/{common.sh,releases,releases.py} "$TEST_TMPDIR/project/tools"
cd "$TEST_TMPDIR/project"
export HOME=$TEST_TMPDIR PATH=$TEST_TMPDIR/bin:$PATH

pretend() {
  mkdir -p "$(dirname "$1")"
  printf '#!/bin/sh\n%s\n' "$2" >"$1"
  chmod +x "$1"
}
library_is() { echo "$1" >src/todolist/set.h; }
commit() { git add . && git -c user.name=test -c user.email=test@example.com commit -qm "$1"; }
pretend tools/setup true
pretend ../bin/bazel "echo $TEST_TMPDIR/built"
pretend ../built/conformance/todolist 'echo "insert 1 # => yes"'
pretend ../built/fuzz/plain_corpus_test "grep -q old \"\$1/input\""

library_is 'inline int answer() { return 0; }'
program=$'#include "todolist/set.h"\nint main() { return answer(); }'
printf '%s\n' "$program" 'void peeks() {' '  internal::secret();' '}' >src/tests/set_test.cc
echo "$program" >src/tests/standalone/consumer.cc
printf '%s\n' '```cpp' "$program" '```' >README.md
echo 'engine_tests(name = "set", srcs = ["set_test.cc"], engines = ["packed", "stable"], gtest = False)' >src/tests/BUILD
echo 'insert 1 # => yes' >conformance/vectors/one.trace
echo old >fuzz/corpus/plain/input
git init -q
commit release
printf '["1.0"]\ncommit = "%s"\n' "$(git rev-parse HEAD)" >tools/releases.toml
expect 1 'set_test.cc still uses todolist::internal' tools/releases
printf '%s\n' '["1.0".left_out."set_test.cc"]' '"void peeks" = "It is internal."' >>tools/releases.toml

# Only history has them now.
rm -r src/tests README.md conformance fuzz
commit today
expect 0 '^All 5 checks passed' tools/releases
never packed
expect 0 '^All 2 checks passed' tools/releases --all 'set tests'
expect 0 '^All 3 checks passed' tools/releases --no-replays --jobs 1
expect 2 "no flag is called '--walk'" tools/releases --walk
expect 2 "no check's name has 'walk'" tools/releases walk

library_is 'inline int answer() { return 3; }'
pretend ../built/conformance/todolist 'echo "insert 1 # => no"'
pretend ../built/fuzz/plain_corpus_test false
expect 1 'failed: 1.0 set tests, stable; 1.0 consumer.cc; 1.0 example 1 of README.md; 1.0 vectors; 1.0 corpus plain$' \
  tools/releases
also 'exited with 3'
also 'the replies to one.trace have changed'
library_is 'inline int renamed() { return 0; }'
expect 1 'error: .*answer' tools/releases consumer

git clone -q --depth 1 "file://$PWD" ../shallow
expect 1 'the git history of release 1.0 .* is missing' ../shallow/tools/releases
rm -rf ../shallow/.git
expect 1 'the git history of release 1.0 .* is missing' ../shallow/tools/releases

echo '"void absent" = "It is stale."' >>tools/releases.toml
expect 1 "0 lines of set_test.cc start with 'void absent'" tools/releases

conclude
