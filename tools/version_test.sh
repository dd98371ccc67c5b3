#!/usr/bin/env bash
# Holds every copy of the version to the three numbers in todolist/version.h.
set -euo pipefail
# shellcheck source=tools/expect.sh
source tools/expect.sh

readonly header=src/todolist/version.h
part() { sed -n "s/^#define TODOLIST_VERSION_$1 //p" "$header"; }
series="$(part MAJOR)\\.$(part MINOR)"
version="$series\\.$(part PATCH)"

expect 0 "^\"$version\"\$" part STRING
expect 0 "^project\\(todolist VERSION $version " cat CMakeLists.txt
expect 0 "^    version = \"$version\",\$" cat MODULE.bazel
expect 0 "^todolist $version " conformance/todolist --version
expect 0 "^find_package\\(todolist $series REQUIRED\\)" cat docs/api.md
also "^bazel_dep\\(name = \"todolist\", version = \"$version\"\\)"

conclude
