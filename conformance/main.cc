// The command line of the porting kit. docs/porting.md is its manual.
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <iostream>
#include <optional>
#include <string>

#include "conformance/draw/svg.h"
#include "conformance/judge/conform.h"
#include "conformance/judge/traces.h"
#include "conformance/player.h"
#include "todolist/version.h"

namespace todolist::conformance {
namespace {

struct play_options {
  std::string file = "-";
  std::string layout;
  bool thorough = false;
  bool annotate = false;
  std::string format = "text";
  std::optional<trace_key> search;
};

int run(const play_options& options) {
  line_reader lines(options.file);
  player layout(options.layout, options.thorough, lines);
  const bool typed = options.file == "-" && isatty(STDIN_FILENO) != 0;
  int status = all_holds;
  while (const auto line = lines.next()) {
    try {
      if (const auto asked = parse_request(*line, lines)) {
        const reply& answer = layout.play(*asked);
        std::cout << (options.annotate ? annotated(*line, answer) : to_string(answer)) << '\n';
      } else if (options.annotate) {
        std::cout << *line << '\n';
      }
    } catch (const input_error& error) {
      if (!typed) throw;
      std::cerr << error.what() << '\n';  // A slip at the keyboard must not cost the set.
      status = bad_input;
    }
  }
  layout.check_structure();
  return status;
}

int draw(const play_options& options) {
  line_reader lines(options.file);
  player layout(options.layout, options.thorough, lines);
  while (const auto line = lines.next()) {
    if (const auto asked = parse_request(*line, lines)) layout.play(*asked);
  }
  const trace_lists lists = layout.play(request::lists()).lists;
  if (const std::size_t n = lists.back().size(); n > 1000) {
    throw input_error(lines.name() + ": the set ends with " + in_thousands(n) +
                      " keys, and a drawing takes at most 1,000");
  }
  const picture grid = picture_of(lists, layout.structure(), options.search);
  std::cout << (options.format == "svg" ? svg_drawing(grid).draw() : as_text(grid));
  return all_holds;
}

// CLI11 alone would read 010 as eight, and take a number that overflows for the greatest.
std::string in_decimal(const std::string& text) try {
  return std::to_string(parse_integer(text));
} catch (const input_error& error) {
  throw CLI::ValidationError(error.what());
}

CLI::App* add_player(CLI::App& app, const char* name, const char* help, play_options& options) {
  CLI::App* command = app.add_subcommand(name, help);
  command->add_option("FILE", options.file, "The trace, or - for standard input");
  command
      ->add_option("--layout", options.layout, "Without this, linked answers and all are checked")
      ->check(CLI::IsMember(layouts()));
  return command;
}

CLI::App* add_conform(CLI::App& app, conform_options& options, std::string& only_kind) {
  CLI::App* command = app.add_subcommand("conform", "Start a port and judge it");
  const auto add_whole = [&](const char* flag, auto& value, const char* help) {
    return command->add_option(flag, value, help)->transform(in_decimal);
  };
  command->add_option("COMMAND", options.command, "The port and its arguments, after --")
      ->default_str("");
  command->add_option("--kind", only_kind, "Judge only this kind")
      ->check(CLI::IsMember({"plain", "working"}));
  command->add_flag("--any-shape", options.any_shape, "Accept any lists that have the Properties");
  add_whole("--blocked", options.b, "Require the lists of the blocked layout with this b")
      ->check(CLI::Range(2, 6))
      ->default_str("")
      ->excludes("--any-shape");
  command->add_flag("--exact-counts", options.exact_counts, "Require the full search's counts");
  command->add_flag("--large", options.large, "Go on to large sets, and refuse linear time");
  add_whole("--large-keys", options.large_keys, "How large they are")
      ->check(CLI::Range(1, 2'000'000))  // A failure must fit a --replay.
      ->needs("--large");
  add_whole("--seed", options.seed, "Seed of the random traces");
  add_whole("--traces", options.traces, "Random traces of each kind");
  command->add_option("--timeout", options.timeout, "Seconds to wait for a reply");
  command->add_option("--shrink", options.shrink, "Seconds to spend shrinking a failure");
  command->add_option("--replay", options.replay, "Play only this trace, such as a saved failure");
  command->footer("Example: todolist conform --kind plain -- python3 my_port.py");
  return command;
}

int check_and_conform(conform_options options, const std::string& only_kind) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw input_error(message);
  };
  require(!options.command.empty(), "give the port's command, after --");
  require(options.traces >= 0, "--traces must be 0 or more");
  require(options.timeout > 0, "--timeout must be more than 0");
  require(options.shrink >= 0, "--shrink must be 0 or more");
  require(options.b == 0 || only_kind != "working", "the blocked layout has no working kind");
  if (only_kind == "plain" || options.b != 0) options.kinds = {kind::plain};
  if (only_kind == "working") options.kinds = {kind::working};
  return conform(options);
}

int dispatch(int argc, char** argv) {
  CLI::App app("Plays, judges and draws todolists.", "todolist");
  app.set_version_flag("--version",
                       "todolist " TODOLIST_VERSION_STRING " (" + std::string(vector_format) + ")");
  app.footer("Exit status: 0 if all holds, 1 for a broken rule, 2 for a bad call or bad input.");
  app.option_defaults()->always_capture_default();
  app.require_subcommand(0, 1);  // With at least 1, a misspelled one would go unnamed.

  play_options play;
  CLI::App* runs = add_player(app, "run", "Play a trace, check it and print the replies", play);
  runs->add_flag("--thorough", play.thorough, "Keep up the closest checks on a long trace");
  runs->add_flag("--annotate", play.annotate, "Print the trace with its replies as comments");
  runs->footer("Requests: new plain|working EPSILON, insert|erase|find|lower_bound KEY, lists");
  conform_options judging;
  std::string only_kind;
  const CLI::App* conforms = add_conform(app, judging, only_kind);
  CLI::App* draws = add_player(app, "draw", "Draw the lists that a trace ends with", play);
  draws->add_option("--format", play.format)->check(CLI::IsMember({"text", "svg"}));
  draws->add_option("--search", play.search, "Show the path to this key")->transform(in_decimal);

  // The port's words go to it untouched: CLI11 would take [a,b] for a list.
  char** const end = argv + argc;
  const bool is_conform = argc > 1 && argv[1] == conforms->get_name();
  char** const dashes = is_conform ? std::find(argv, end, std::string("--")) : end;
  try {
    app.parse(static_cast<int>(dashes - argv), argv);
    if (app.get_subcommands().empty()) throw CLI::RequiredError("One of run, conform and draw");
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? all_holds : bad_input;
  }
  if (dashes != end) judging.command.insert(judging.command.end(), dashes + 1, end);

  // Paths, the port's included, are from where the user stands. `bazel run` starts us elsewhere.
  const char* const here = std::getenv("BUILD_WORKING_DIRECTORY");
  if (here != nullptr && chdir(here) != 0) throw input_error(std::string("cannot enter ") + here);
  if (*conforms) return check_and_conform(judging, only_kind);
  return *runs ? run(play) : draw(play);
}

}  // namespace
}  // namespace todolist::conformance

int main(int argc, char** argv) {
  namespace conformance = todolist::conformance;
  std::ios::sync_with_stdio(false);
  try {
    const int status = conformance::dispatch(argc, argv);
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
    return status;
  } catch (const conformance::violation_error& error) {
    std::cerr << error.what();
    return conformance::rule_broken;
  } catch (const std::bad_alloc&) {
    std::cerr << "todolist: out of memory: the trace is too long to hold, or endless\n";
  } catch (const std::exception& error) {
    std::cerr << "todolist: " << error.what() << '\n';
  }
  return conformance::bad_input;
}
