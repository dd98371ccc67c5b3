// What the command lines of the benchmarks share.
#pragma once

#include <CLI/CLI.hpp>
#include <cstdint>
#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <vector>

#include "bench/benchmarks.h"
#include "bench/harness/contender.h"
#include "bench/harness/report.h"
#include "harness/text/flags.h"
#include "harness/text/input_error.h"

namespace todolist::bench {

// Keeps the keys, which reach five times this, within an int and the sets within max_size().
inline constexpr std::int64_t largest_size = 50'000'000;
inline constexpr std::int64_t most_repeats = 1000;

inline void add_scale(CLI::App& command, scale& run, std::int64_t least_size,
                      const std::string& about_size) {
  using invariants::add_whole;
  add_whole(command, "--size", run.size, least_size, largest_size, about_size);
  add_whole(command, "--repeats", run.repeats, 1, most_repeats, "Runs of each measurement");
  add_whole(command, "--seed", run.seed, 0, invariants::no_limit,
            "Chooses the keys and their order");
}

inline void add_only(CLI::App& command, std::vector<std::string>& patterns) {
  command.add_option("--only", patterns, "Only rows whose name contains one of these")
      ->delimiter(',');
}

// Returns 0 when the benchmark ran, 1 when a structure gave a wrong result or the machine failed,
// and 2 for a bad call or bad input.
inline int run_command_line(CLI::App& app, int argc, char** argv) {
  const auto fail = [](int status, const std::string& message) {
    clear_progress();
    std::cerr << message << '\n';
    return status;
  };
  try {
    app.parse(argc, argv);
    return 0;
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  } catch (const invariants::input_error& error) {
    return fail(2, error.what());
  } catch (const wrong_result& error) {
    return fail(1, std::string("WRONG RESULT: ") + error.what());
  } catch (const std::bad_alloc&) {
    return fail(1, "out of memory; try fewer keys");
  } catch (const std::exception& error) {
    return fail(1, error.what());
  }
}

}  // namespace todolist::bench
