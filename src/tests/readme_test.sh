#!/usr/bin/env bash
# Usage: readme_test.sh EXAMPLE README. The example must print what the README says that it does.
set -euo pipefail

promised=$(awk '/^```/ && inside { exit } inside; /^```text/ { inside = 1 }' "$2")
[[ -n $promised ]]
diff <(echo "$promised") <("$1")
