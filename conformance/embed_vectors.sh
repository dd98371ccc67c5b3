#!/bin/sh
# Prints the C++ source of embedded_vectors(), for the files given.
set -eu

echo '#include "conformance/embedded_vectors.h"'
echo 'auto todolist::conformance::embedded_vectors() -> decltype(embedded_vectors()) { return {'
for file in "$@"; do
  printf '{"%s", R"trace(' "$file"
  cat "$file"
  echo ')trace"},'
done
echo '}; }'
