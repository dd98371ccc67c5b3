// `tools/bench programs`. It is a program of its own, so that the race need not wait for it to
// build.
#include <CLI/CLI.hpp>

#include "bench/benchmarks.h"
#include "bench/command_line.h"
#include "bench/programs/comparison.h"

int main(int argc, char** argv) {
  namespace bench = todolist::bench;
  CLI::App app("Small whole programs: stable beside std, and blocked beside Abseil",
               "tools/bench programs");
  bench::everyday_options options;
  bench::add_scale(app, options.run, 1000, "Scales the input of each program");
  bench::add_only(app, options.only);
  app.callback([&] { bench::programs::compare(options); });
  return bench::run_command_line(app, argc, argv);
}
