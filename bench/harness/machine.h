// What the benchmarks ask of the machine: its clock, its heap and its name.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>

namespace todolist::bench {

class stopwatch {
 public:
  double nanoseconds() const {
    return std::chrono::duration<double, std::nano>(clock::now() - start_).count();
  }

 private:
  using clock = std::chrono::steady_clock;
  clock::time_point start_ = clock::now();
};

// All that malloc has handed out and not got back, with its headers and rounding. It is 0 unless
// the malloc is glibc's.
std::size_t heap_bytes();

// Merges free memory and gives it back, so that no structure inherits another's scattered holes.
void settle_heap();

// From now on, only settle_heap() gives memory back.
void keep_freed_memory();

bool built_for_this_processor();

// The processor, the compiler and its flags, in a sentence.
std::string describe_machine();

}  // namespace todolist::bench
