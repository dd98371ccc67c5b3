// The reader of key files is in bench/key_file. This is its old name, for the fuzz target.
#pragma once

#include "bench/key_file/key_file.h"

namespace todolist::invariants {

using bench::read_keys;

}  // namespace todolist::invariants
