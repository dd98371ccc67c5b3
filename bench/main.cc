// The command line of the benchmarks. It exits with 0 when one ran, 1 when a container gave a wrong
// result or the machine failed, and 2 for a bad call or bad input.
#include <CLI/CLI.hpp>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <iostream>
#include <new>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/benchmark.h"
#include "bench/harness/report.h"
#include "bench/harness/runner.h"
#include "harness/text/flags.h"
#include "harness/text/input_error.h"
#include "harness/text/numbers.h"

namespace todolist::bench {
namespace {

using harness::add_parsed;
using harness::add_whole;

// Keeps the keys, which reach five times this, within an int and the sets within max_size().
constexpr std::int64_t largest_size = 50'000'000;
constexpr std::int64_t most_repeats = 1000;

void add_key_file_flags(CLI::App& command, options& given) {
  const auto name_file = [&](const std::string& path) { given.key_file = path; };
  const auto choose_type = [&](const std::string& type) {
    if (type != "integers" && type != "strings") {
      throw input_error(harness::excerpt(type) + " is neither integers nor strings");
    }
    given.format.type = type == "integers" ? key_type::integers : key_type::strings;
  };
  const auto choose_column = [&](const std::string& column) {
    if (column.empty()) throw input_error("give a number from 1, or a name in the header");
    given.format.column = column;
  };
  const auto choose_skip = [&](const std::string& text) {
    const std::int64_t lines = harness::parse_integer(text);
    if (lines < 0) throw input_error(text + " is not 0 or more");
    given.format.skip = lines;
  };
  CLI::Option* keys =
      add_parsed(command, "--keys",
                 "Race your own keys: one a line, or a table; - is standard input", name_file);
  keys->type_name("FILE")->excludes("--size");
  add_parsed(command, "--keys-as", "How to read them; by default the file decides", choose_type)
      ->type_name("integers|strings")
      ->needs(keys);
  add_parsed(command, "--column", "The column of a table that holds them", choose_column)
      ->type_name("N|NAME")
      ->needs(keys);
  add_parsed(command, "--skip", "Lines above the first key; by default the file decides",
             choose_skip)
      ->type_name("N")
      ->needs(keys);
}

void add_flag(CLI::App& command, const std::string& flag, options& given) {
  const auto add_text = [&](std::string& value, const std::string& help) {
    return command.add_option(flag, value, help)->default_str(value);
  };
  if (flag == "--only") {
    command.add_option(flag, given.only, "Only rows whose name contains one of these")
        ->delimiter(',');
  } else if (flag == "--epsilon") {
    const auto parse = [&](const std::string& text) {
      given.eps = epsilon(harness::parse_decimal(text));
    };
    add_parsed(command, flag, "The todolists' ε, from 0.001 to 0.9", parse)
        ->type_name("NUMBER")
        ->default_str(brief(given.eps.value()));
  } else if (flag == "--keys") {
    add_key_file_flags(command, given);
  } else if (flag == "--words") {
    add_text(given.word_list, "The word list");
  } else if (flag == "--text") {
    add_text(given.text, "A text file, or a folder of them");
  } else if (flag == "--locale") {
    add_text(given.locale, "Orders the words");
  } else if (flag == "--without-std") {
    command.add_flag(flag, given.without_std,
                     "Leave out the standard containers, which take half of the time");
  } else if (flag == "--repeats-at-largest") {
    add_whole(command, flag, given.repeats_at_largest, 1, most_repeats,
              "Runs at the largest size, which takes most of the time");
  } else if (flag == "--full") {
    command.add_flag(flag, given.full, "All of the paper's points; takes hours");
  } else if (flag == "--out") {
    add_text(given.folder, "The folder to write to")->required();
  } else {
    throw std::logic_error("a benchmark asks for the unknown flag " + flag);
  }
}

void add_benchmark(CLI::App& app, const benchmark& one, options& given) {
  CLI::App& command = *app.add_subcommand(one.name, one.about);
  given.size = one.size;
  given.repeats = one.repeats;
  add_whole(command, "--size", given.size, one.least_size, largest_size,
            "Inserts into the largest container; all other work is in proportion");
  add_whole(command, "--repeats", given.repeats, 1, most_repeats, "Runs of each measurement");
  add_whole(command, "--seed", given.seed, 0, harness::no_limit,
            "Chooses the keys and their order");
  for (const std::string& flag : one.flags) add_flag(command, flag, given);
  command.callback([&] { one.run(given); });
}

int fail(int status, const std::string& message) {
  clear_progress();
  std::cerr << message << '\n';
  return status;
}

int parse_and_run(int argc, char** argv) {
  CLI::App app("Benchmarks of the todolists. Results are Markdown tables.", "tools/bench");
  app.require_subcommand(0, 1);
  const std::vector<benchmark>& all = enrolled_benchmarks();
  std::vector<options> given(all.size());
  for (std::size_t i = 0; i < all.size(); ++i) add_benchmark(app, all[i], given[i]);
  try {
    app.parse(argc, argv);
    if (app.get_subcommands().empty()) throw CLI::RequiredError("The name of a benchmark");
    return 0;
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  } catch (const input_error& error) {
    return fail(2, error.what());
  } catch (const wrong_result& error) {
    return fail(1, std::string("WRONG RESULT: ") + error.what());
  } catch (const std::bad_alloc&) {
    return fail(1, "out of memory; try fewer keys");
  } catch (const std::exception& error) {
    return fail(1, error.what());
  }
}

}  // namespace
}  // namespace todolist::bench

int main(int argc, char** argv) { return todolist::bench::parse_and_run(argc, argv); }
