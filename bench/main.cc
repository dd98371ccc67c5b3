// The command line of the benchmarks.
#include <CLI/CLI.hpp>
#include <cstdint>
#include <string>

#include "bench/benchmarks.h"
#include "bench/command_line.h"
#include "bench/harness/report.h"
#include "harness/text/flags.h"
#include "harness/text/input_error.h"
#include "harness/text/numbers.h"

namespace todolist::bench {
namespace {

using invariants::add_parsed;
using invariants::add_whole;
using invariants::input_error;

void add_epsilon(CLI::App& command, epsilon& eps) {
  const auto parse = [&](const std::string& text) {
    eps = epsilon(invariants::parse_decimal(text));
  };
  add_parsed(command, "--epsilon", "The todolists' ε, from 0.001 to 0.9", parse)
      ->type_name("NUMBER")
      ->default_str(brief(eps.value()));
}

template <class Options>
CLI::App& add_benchmark(CLI::App& app, const std::string& name, const std::string& about,
                        void (*run)(const Options&), Options& options, std::int64_t least_size) {
  CLI::App& command = *app.add_subcommand(name, about);
  add_scale(command, options.run, least_size, "Inserts into the largest container");
  command.callback([run, &options] { run(options); });
  return command;
}

void add_race(CLI::App& app, race_options& options) {
  CLI::App& race = add_benchmark(
      app, "race", "Check every layout, and race it against std::set and absl::btree_set", run_race,
      options, 1);
  add_epsilon(race, options.eps);
  const auto name_file = [&](const std::string& path) { options.key_file = path; };
  CLI::Option* keys =
      add_parsed(race, "--keys", "Race your own keys: one a line, or a table; - is standard input",
                 name_file)
          ->type_name("FILE")
          ->excludes("--size");
  const auto choose_type = [&](const std::string& type) {
    if (type != "integers" && type != "strings") {
      throw input_error(invariants::excerpt(type) + " is neither integers nor strings");
    }
    options.key_format.type =
        type == "integers" ? invariants::key_type::integers : invariants::key_type::strings;
  };
  add_parsed(race, "--keys-as", "How to read them; by default the file decides", choose_type)
      ->type_name("integers|strings")
      ->needs(keys);
  const auto choose_column = [&](const std::string& column) {
    if (column.empty()) throw input_error("give a number from 1, or a name in the header");
    options.key_format.column = column;
  };
  add_parsed(race, "--column", "The column of a table that holds them", choose_column)
      ->type_name("N|NAME")
      ->needs(keys);
  const auto choose_skip = [&](const std::string& text) {
    const std::int64_t lines = invariants::parse_integer(text);
    if (lines < 0) throw input_error(text + " is not 0 or more");
    options.key_format.skip = lines;
  };
  add_parsed(race, "--skip", "Lines above the first key; by default the file decides", choose_skip)
      ->type_name("N")
      ->needs(keys);
}

int parse_and_run(int argc, char** argv) {
  CLI::App app("Benchmarks of the todolists. Results are Markdown tables.", "tools/bench");
  app.require_subcommand(0, 1);

  race_options race;
  add_race(app, race);

  targets_options targets;
  CLI::App& targets_command = add_benchmark(app, "targets", "Measure each speed and memory target",
                                            run_targets, targets, 1000);
  add_only(targets_command, targets.only);
  targets_command.add_option("--words", targets.word_list, "The word list")->capture_default_str();

  everyday_options everyday;
  CLI::App& everyday_command =
      add_benchmark(app, "everyday", "The blocked pair on many kinds of key and of work",
                    run_everyday, everyday, 1000);
  add_only(everyday_command, everyday.only);
  everyday_command.add_flag("--without-std", everyday.without_std,
                            "Leave out the standard containers, which take half of the time");

  everyday_options stable;
  add_only(add_benchmark(app, "stable", "The stable pair beside std::set and std::map", run_stable,
                         stable, 1000),
           stable.only);

  skew_options skew;
  add_benchmark(app, "skew", "Hits on hot sets, Zipf access and a real text", run_skew, skew, 1000)
      .add_option("--text", skew.text, "A text file, or a folder of them")
      ->capture_default_str();

  costly_options costly;
  CLI::App& costly_command =
      add_benchmark(app, "costly", "What a comparison must cost for a working set to win",
                    run_costly, costly, 1000);
  costly_command.add_option("--text", costly.text, "A text file, or a folder of them")
      ->capture_default_str();
  costly_command.add_option("--words", costly.word_list, "The word list")->capture_default_str();
  costly_command.add_option("--locale", costly.locale, "Orders the words")->capture_default_str();

  packed_targets_options packed_targets;
  add_only(
      add_benchmark(app, "packed", "The targets for packed_working_set and packed_set's updates",
                    run_packed_targets, packed_targets, 1000),
      packed_targets.only);

  sizes_options sizes;
  add_whole(add_benchmark(app, "sizes", "Time and memory at each power of ten from 1,000",
                          run_sizes, sizes, 1000),
            "--repeats-at-largest", sizes.repeats_at_largest, 1, most_repeats,
            "Runs at the largest size, which takes most of the time");

  slowest_options slowest;
  add_epsilon(add_benchmark(app, "slowest", "The slowest single update", run_slowest, slowest, 1),
              slowest.eps);

  experiments_options experiments;
  CLI::App& experiments_command = add_benchmark(
      app, "experiments", "The paper's experiments, as CSV", run_experiments, experiments, 1000);
  experiments_command.add_flag("--full", experiments.full,
                               "All of the paper's points; takes hours");
  experiments_command.add_option("--out", experiments.folder, "The folder to write to")->required();

  app.callback([&] {
    if (app.get_subcommands().empty()) throw CLI::RequiredError("The name of a benchmark");
  });
  return run_command_line(app, argc, argv);
}

}  // namespace
}  // namespace todolist::bench

int main(int argc, char** argv) { return todolist::bench::parse_and_run(argc, argv); }
