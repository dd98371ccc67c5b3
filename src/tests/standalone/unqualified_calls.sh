#!/usr/bin/env bash
# Lists the library's calls that are looked up by argument, and fails if there are any: a program's
# function of the same name could capture them. Operators and swap are meant to be found that way.
#
# Usage: unqualified_calls.sh [CLANG++]
set -euo pipefail
cd "$(dirname "$0")/../.."

tree=$(printf '#include "%s"\n' todolist/*.h |
  "${1:-clang++}" -std=c++20 -I. -DTODOLIST_CHECKED -xc++ -fsyntax-only \
    -Xclang -ast-dump -Xclang -ast-dump-filter=todolist -)
calls=$(sed -n "s/.*UnresolvedLookupExpr.*(ADL) = '\([a-z_0-9]*\)'.*/\1/p" <<<"$tree" |
  grep -v '^_mm' | sort -u)

# The containers' own swap is always there, so this also shows that the tree was understood.
if [[ $calls != swap ]]; then
  echo "Qualify the calls to these, all but swap:" >&2
  echo "$calls" >&2
  exit 1
fi
