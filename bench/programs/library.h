// What each library has been compiled to do. The files of programs and of counts are compiled once
// for each, and enrol here before main() starts.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "bench/harness/recorder.h"
#include "bench/harness/workloads.h"

namespace todolist::bench::programs {

struct program {
  std::string name;
  std::string about;
  // Makes its input, in proportion to `size`, and then calls time_whole().
  void (*run)(std::size_t size, random_bits& random, recorder& results);
};

// `work` makes and destroys every container that it uses, and returns its answer.
template <class Work>
void time_whole(recorder& results, std::size_t steps, const Work& work) {
  results.time(step::run, steps, work);
}

struct library {
  std::map<std::string, program> programs;                            // by name
  std::map<std::string, double (*)()> empty_map_instructions;         // by the name of the call
  std::map<std::string, double (*)(std::size_t elements)> map_bytes;  // by the kind of key
};

inline library& library_called(const std::string& name) {
  static std::map<std::string, library> all;
  return all[name];
}

inline bool enrol(const std::string& library_name, const std::vector<program>& more) {
  for (const program& one : more) library_called(library_name).programs.emplace(one.name, one);
  return true;
}

}  // namespace todolist::bench::programs
