#!/usr/bin/env bash
# Runs tools/fuzz on a real fuzzer with a faulty variant, in folders whose names have spaces. Bazel
# is pretended, and notes what it is asked to build.
set -euo pipefail
# shellcheck source=tools/expect.sh
source tools/expect.sh

faulty=$PWD/fuzz/faulty
checkout="$TEST_TMPDIR/a checkout"
state="$TEST_TMPDIR/some state"
mkdir -p "$checkout/tools" "$checkout/bin/fuzz" "$checkout/path"
cp tools/fuzz tools/common.sh "$checkout/tools"
cd "$checkout"

pretend() {
  printf '#!/bin/sh\n%s\n' "$2" >"$1"
  chmod +x "$1"
}
pretend tools/setup ''
pretend path/bazel "case \$* in
  query*one_engine*) echo //fuzz:short_fuzzer_on_blocked ;;
  query*) echo //fuzz:short_fuzzer ;;
  info*) echo '$checkout/bin' ;;
  *) echo \"\$*\" >>'$checkout/built' ;;
esac"
# The minimizer is left out, since it always takes its ten seconds, except where it is under test.
pretend bin/fuzz/short_fuzzer "echo \"\$*\" >>'$checkout/runs'
case \$* in *-minimize_crash=1*) exit 1 ;; esac
exec '$faulty' \"\$@\""
ln -s "$faulty" bin/fuzz/short_fuzzer_on_blocked
export PATH=$checkout/path:$PATH

fuzz() { tools/fuzz --state "$state" "$@"; }

# expect_ending CAUSE: the last lines tell it all, and their command shows it again with no build.
expect_ending() {
  local ending
  ending=$(tail -n 30 <<<"$last_output")
  expect 0 "$1" echo "$ending"
  also '^# faulty (stops|fails) at the end of'
  also '^erase '
  also '^To make it a regression test: cp .*/fuzz/corpus/short/$'
  never 'bazel run'
  rm built
  expect 1 "$1" eval "$(sed -n 's/^To see it again, with no new build: //p' <<<"$ending")"
  also '^erase '
  verdict "built again" test ! -e built
}

expect 0 'added [1-9][0-9]* inputs to fuzz/corpus/short' fuzz --time 1 --merge
expect 0 'no failures in: short' fuzz --time 1 --jobs 2 --engine blocked
expect 0 '//fuzz:short_fuzzer_on_blocked$' tail -n 1 built

for fault in 'answer:^# Answer' 'abort:deadly signal' 'overflow:signed integer overflow'; do
  export FAULT=${fault%%:*}
  expect 1 'short failed$' fuzz
  expect_ending "${fault#*:}"
done
expect 0 '^1$' eval "grep -oE -- '-timeout=[0-9]+' runs | sort -u | wc -l | tr -d ' '"
expect 1 '^0$' grep -vc -- -timeout= runs

export FAULT=memory
expect 1 'short failed$' fuzz --engine blocked
expect_ending 'heap-buffer-overflow'
smallest=$(sed -n 's/^The whole report: \(.*\)\.report$/\1/p' <<<"$last_output")
verdict "did not minimize $smallest" test "$(wc -c <"$smallest")" -le 4
# Given the input itself, the fuzzer also ends with the calls.
expect 0 '^erase ' eval "'$faulty' '$smallest' 2>&1 | tail -n 1 || true"

unset FAULT
expect 0 'short passes' fuzz short --replay "$smallest"
expect 2 "no engine is called 'tree'; there are: blocked" fuzz --engine tree
expect 2 "no target of the blocked engine is called 'long'" fuzz --engine blocked long
expect 2 "there is no file 'absent' to replay" fuzz short --replay absent
expect 2 'takes one target' fuzz --replay "$smallest"
