#!/usr/bin/env bash
# Runs tools/test on pretended stages, to see that no failure is lost between its two lanes.
set -euo pipefail
# shellcheck source=tools/expect.sh
source tools/expect.sh

mkdir "$TEST_TMPDIR/tools"
cp tools/test tools/common.sh "$TEST_TMPDIR/tools"
cd "$TEST_TMPDIR"

pretend() {
  printf '#!/bin/sh\n%s\n' "$2" >"tools/$1"
  chmod +x "tools/$1"
}
pretend setup 'echo "set up for $*"'

# Each of these waits for the other, so they end only if they run at once.
pretend portability 'touch a; until [ -e b ]; do sleep 0.1; done'
pretend packaging 'touch b; until [ -e a ]; do sleep 0.1; done; echo packaged'
expect 0 'passed: portability' tools/test portability packaging
also '^set up for portability packaging$'
also '^packaged$'
also 'passed: packaging'

pretend packaging 'echo "the reason"; exit 3'
expect 3 'stage packaging failed; run it alone' tools/test portability packaging
also '^the reason$'
never 'stage portability failed'
expect 3 'stage packaging failed' tools/test packaging
never 'meanwhile'

# A failure in the foreground stops the other lane.
pretend packaging 'trap "touch stopped; exit" TERM; touch started; while sleep 0.1; do :; done; sleep 1'
pretend portability 'until [ -e started ]; do sleep 0.1; done; exit 4'
expect 4 'stage portability failed' tools/test portability packaging
never 'passed'
until [[ -e stopped ]]; do sleep 0.1; done

expect 2 "no stage is called 'walk'" tools/test walk

conclude
