#!/bin/sh
# Prints the C++ source of embedded_vectors(), for the files given.
set -eu

echo '#include "conformance/judge/traces.h"'
echo 'auto todolist::conformance::embedded_vectors() -> decltype(embedded_vectors()) { return {'
for file in "$@"; do
  # In another module's build, the path starts with the folder of this one.
  printf '{"conformance/%s", R"trace(%s)trace"},\n' "${file##*conformance/}" "$(cat "$file")"
done
echo '}; }'
