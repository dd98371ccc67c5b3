#!/usr/bin/env bash
# tools/figures replaces a section's tables with those that its command prints, or changes nothing.
set -euo pipefail
figures=$PWD/tools/figures
# shellcheck source=tools/expect.sh
source tools/expect.sh
cd "$TEST_TMPDIR"

printf '%s\n' '| a | x |' '|---|---|' '| 0 | 0 |' '' '| a   | b |' '|-----|--:|' '| 1   | 2 |' '' \
  '| a | b |' '|---|---|' '| 3 | 4 |' >printed
old=('| a | b |' '|--|--|' '| 9 | 9 |')
page() { printf '%s\n' '# Title' '' 'Opening words.' '' '```sh' "$1" '```' '' "${@:2}" '' '## Prose' '' "${old[@]}"; }

page "cat $PWD/printed" "${old[@]}" '' 'Between.' '' "${old[@]}" >page.md
page "cat $PWD/printed" '| a | b |' '|--|--:|' '| 1 | 2 |' '' 'Between.' '' \
  '| a | b |' '|--|--|' '| 3 | 4 |' >wanted.md
expect 0 '^That took' "$figures" --page page.md
expect 0 '' cmp page.md wanted.md
expect 2 "no command contains 'dog'" "$figures" --page page.md dog

page "cat $PWD/printed absent" "${old[@]}" | tee page.md >wanted.md
expect 1 'failed, so its section is as it was' "$figures" --page page.md
expect 0 '' cmp page.md wanted.md
page true "${old[@]}" >page.md
expect 1 'printed no table' "$figures" --page page.md

conclude
