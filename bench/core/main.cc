// Takes Google Benchmark's flags and the settings, or --compiler to say how it was built. It exits
// with 1 if a container gave a wrong result or the machine failed, and with 2 for bad input.
#include <benchmark/benchmark.h>

#include <iostream>

#include "bench/core/workload.h"

#ifdef __clang__
constexpr const char* compiler = __VERSION__;
#else
constexpr const char* compiler = "g++ " __VERSION__;
#endif

// What the blocked search uses.
static const char* vectors() {
#if defined(__x86_64__)
  return __builtin_cpu_supports("avx2") ? "AVX2" : "SSE2";
#elif defined(__aarch64__)
  return "NEON";
#else
  return "no vectors";
#endif
}

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  for (const std::string word : std::vector(argv + 1, argv + argc)) {
    if (word == "--compiler") return !(std::cout << compiler << '\n' << vectors());
    if (word.starts_with('-')) throw std::invalid_argument("unrecognized flag: " + word);
    todolist::bench::settings[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
  }
  return todolist::bench::run_turns() > 0 ? 0 : 2;
} catch (const todolist::bench::wrong_result& error) {
  std::cerr << "WRONG RESULT: " << error.what() << '\n';
  return 1;
} catch (const std::bad_alloc&) {
  std::cerr << "out of memory; try fewer keys\n";
  return 1;
} catch (const std::invalid_argument& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
