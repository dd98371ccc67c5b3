// The command line of the porting kit. docs/porting.md is its manual.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdint>
#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <vector>

#include "conformance/draw/draw.h"
#include "conformance/exit_status.h"
#include "conformance/judge/conform.h"
#include "conformance/run.h"
#include "conformance/vectors.h"
#include "harness/text/flags.h"
#include "harness/text/input_error.h"
#include "harness/text/numbers.h"
#include "todolist/version.h"

namespace todolist::conformance {
namespace {

using harness::add_parsed;
using harness::add_whole;
using harness::input_error;
using harness::no_limit;

constexpr std::int64_t most_large_keys = 2'000'000;  // Its failures must fit a --replay.

constexpr const char* version = "todolist " TODOLIST_VERSION_STRING;

void add_trace_options(CLI::App& command, std::string& file, play_options& play) {
  command.add_option("FILE", file, "The trace; standard input if absent or -")->type_name("");
  command
      .add_option("--layout", play.layout,
                  "The layout to play. Without this, linked answers and all are checked")
      ->check(CLI::IsMember(layouts()));
}

CLI::App* add_run(CLI::App& app, run_options& options) {
  CLI::App* command = app.add_subcommand("run", "Play a trace, check it and print the replies");
  add_trace_options(*command, options.file, options.play);
  command->add_flag("--thorough", options.play.thorough,
                    "Keep up the closest checks after the first " +
                        std::to_string(player::closely_watched) + " requests");
  command->add_flag("--annotate", options.annotate, "Print the trace with its replies as comments");
  command->footer(
      "Requests, one a line:\n  new plain|working EPSILON\n  insert|erase|find|lower_bound KEY\n"
      "  lists");
  return command;
}

CLI::App* add_conform(CLI::App& app, conform_options& options) {
  CLI::App* command = app.add_subcommand("conform", "Start a port and judge it");
  command->add_option("COMMAND", options.command, "The port and its arguments, after --")
      ->type_name("");
  add_parsed(*command, "--kind", "Judge only this kind; default: both", [&](const auto& text) {
    options.kinds = {text == "plain" ? invariants::kind::plain : invariants::kind::working};
  })->check(CLI::IsMember({"plain", "working"}));
  command->add_flag("--any-shape", options.any_shape,
                    "Accept any lists that have the Properties, not only the reference's");
  add_whole(*command, "--blocked", options.b, least_b, greatest_b,
            "Require the lists of the blocked layout, with this many lists in a band")
      ->type_name("B")
      ->default_str("")
      ->excludes("--any-shape");
  command->add_flag("--exact-counts", options.exact_counts,
                    "Require the full search's counts of comparisons, not only the bounds");
  command->add_flag("--large", options.large,
                    "Go on to large sets, and fail a port whose time for a request is linear in n");
  add_whole(*command, "--large-keys", options.large_keys, 1, most_large_keys, "How large they are")
      ->needs("--large");
  add_whole(*command, "--seed", options.seed, -no_limit - 1, no_limit, "Seed of the random traces");
  add_whole(*command, "--traces", options.traces, 0, no_limit, "Random traces of each kind");
  add_parsed(*command, "--timeout", "How long to wait for a reply",
             [&](const auto& text) {
               options.timeout = harness::parse_decimal(text);
               if (options.timeout <= 0) throw input_error("it must be more than 0");
             })
      ->type_name("SECONDS")
      ->default_str(CLI::detail::to_string(options.timeout));
  add_parsed(*command, "--shrink", "How long to spend shrinking a failure; 0 leaves it whole",
             [&](const auto& text) {
               options.shrink = harness::parse_decimal(text);
               if (options.shrink < 0) throw input_error("it must be 0 or more");
             })
      ->type_name("SECONDS")
      ->default_str(CLI::detail::to_string(options.shrink));
  command->add_option("--replay", options.replay, "Play only this trace, such as a saved failure")
      ->type_name("FILE");
  command->footer("Example: todolist conform --kind plain -- python3 my_port.py");
  return command;
}

void add_draw(CLI::App& app, draw_options& options) {
  CLI::App* command = app.add_subcommand("draw", "Draw the lists that a trace ends with");
  add_trace_options(*command, options.file, options.play);
  command->add_option("--format", options.format, "What to write on standard output")
      ->check(CLI::IsMember({"text", "svg"}))
      ->capture_default_str();
  add_parsed(*command, "--search", "Show the path that finding this key takes",
             [&](const auto& text) { options.search = harness::parse_integer(text); })
      ->type_name("KEY");
}

// CLI11 would only say that the word was not expected.
void require_command(const CLI::App& app, const std::string& word) {
  const auto is_meant = [&](const CLI::App* command) { return command->get_name() == word; };
  if (word.starts_with('-') && word != "-") return;
  if (!app.get_subcommands(is_meant).empty()) return;
  throw input_error(harness::excerpt(word) +
                    " is not a command: use run, conform, draw or help. To play a trace, use "
                    "todolist run FILE");
}

int dispatch(int argc, char** argv) {
  CLI::App app("Plays, judges and draws todolists.", "todolist");
  app.set_version_flag("--version", version + (" (" + std::string(vector_format) + ")"));
  app.footer(
      "Exit status: 0 if all holds, 1 for a broken rule or a failing port, 2 for a bad call or "
      "bad input.");
  app.require_subcommand(0, 1);  // With at least 1, a misspelled one would go unnamed.
  run_options to_run;
  conform_options to_conform;
  draw_options to_draw;
  const CLI::App* run_command = add_run(app, to_run);
  const CLI::App* conform_command = add_conform(app, to_conform);
  add_draw(app, to_draw);

  if (argc > 1 && argv[1] == std::string("help")) {
    const std::string topic = argc > 2 ? argv[2] : "help";
    const bool is_general = topic == "help" || topic.starts_with('-');
    if (!is_general) require_command(app, topic);
    std::cout << (is_general ? app.help() : app.get_subcommand(topic)->help("todolist"));
    return all_holds;
  }
  if (argc > 1) require_command(app, argv[1]);

  // The port's words go to it untouched: CLI11 would take [a,b] for a list.
  char** const end = argv + argc;
  const bool is_conform = argc > 1 && argv[1] == conform_command->get_name();
  char** const dashes = is_conform ? std::find(argv, end, std::string("--")) : end;
  try {
    app.parse(static_cast<int>(dashes - argv), argv);
    if (dashes != end) to_conform.command.insert(to_conform.command.end(), dashes + 1, end);
    if (app.get_subcommands().empty()) throw CLI::RequiredError("One of run, conform and draw");
    if (*conform_command && to_conform.command.empty()) {
      throw CLI::RequiredError("The port's command, after --,");
    }
    if (to_conform.b != 0 && to_conform.kinds.front() == invariants::kind::working) {
      throw CLI::ValidationError("--blocked", "the blocked layout has no working kind");
    }
    if (to_conform.b != 0) to_conform.kinds = {invariants::kind::plain};
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? all_holds : bad_input;
  }
  if (*run_command) return run(to_run);
  return *conform_command ? conform(to_conform) : draw(to_draw);
}

}  // namespace
}  // namespace todolist::conformance

int main(int argc, char** argv) {
  namespace conformance = todolist::conformance;
  std::ios::sync_with_stdio(false);  // So that std::cin can tell when it is about to wait.
  try {
    const int status = conformance::dispatch(argc, argv);
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
    return status;
  } catch (const conformance::violation_error& error) {
    std::cerr << error.what() << '\n';
    return conformance::rule_broken;
  } catch (const std::bad_alloc&) {
    std::cerr << "todolist: out of memory: the trace is too long to hold, or endless\n";
    return conformance::bad_input;
  } catch (const std::exception& error) {
    std::cerr << "todolist: " << error.what() << '\n';
    return conformance::bad_input;
  }
}
