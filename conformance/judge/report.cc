// Replays a fault's trace on the reference, and says what should have happened at its end.
#include "conformance/judge/report.h"

#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <optional>
#include <sstream>
#include <utility>
#include <vector>

#include "conformance/judge/settling.h"
#include "conformance/judge/table.h"
#include "conformance/vectors.h"
#include "harness/full_search.h"
#include "harness/text/numbers.h"

namespace todolist::conformance {
namespace {

using harness::in_thousands;
using harness::request;
using harness::trace_key;
using harness::trace_lists;
using harness::verb;

constexpr std::ptrdiff_t longest_printed_trace = 10'000;  // No default trace is longer.
constexpr std::ptrdiff_t replies_shown = 30;
constexpr std::size_t longest_reply_shown = 200;  // in bytes
constexpr std::size_t violations_shown = 4;
constexpr std::size_t comparisons_shown = 12;
constexpr std::size_t queue_shown = 12;

// The reference's side of a trace.
struct replay {
  std::string early_requests;
  std::string last_requests;  // with their replies
  request start;
  request suspect;            // the last that is not a `lists`
  trace_lists before, after;  // the suspect
  std::vector<trace_key> queue;
};

replay replay_of(const harness::trace& requests, int b) {
  replay seen;
  const auto suspect = std::find_if(requests.rbegin(), requests.rend(), [](const request& asked) {
    return asked.action != verb::lists;
  });
  if (suspect == requests.rend()) return seen;
  harness::lockstep runner(reference(reference_layout(b)));
  std::ptrdiff_t left = std::ssize(requests);
  for (const request& asked : requests) {
    if (&asked == &*suspect && has_key(asked))
      seen.before = runner.lists_of_subject(reference_name);
    runner.quick_step(asked);
    if (left-- > replies_shown) {
      seen.early_requests += to_string(asked) + '\n';
    } else {
      const std::string line = annotated(to_string(asked), runner.reply_of(reference_name));
      seen.last_requests += (line.size() > longest_reply_shown ? to_string(asked) : line) + '\n';
    }
  }
  seen.start = runner.history().front();
  seen.suspect = *suspect;
  seen.after = runner.lists_of_subject(reference_name);
  seen.queue = runner.expected().queue();
  return seen;
}

std::string difference_in(const trace_lists& expected, const trace_lists& actual) {
  const auto lowest = lowest_difference(expected, actual);
  if (!lowest) {
    return "Lists differ: the port has h = " + std::to_string(std::ssize(actual) - 1) +
           ", but the reference has h = " + std::to_string(std::ssize(expected) - 1) + '\n';
  }
  const bool extra = std::ranges::count(actual.at(lowest->list), lowest->key) >
                     std::ranges::count(expected[lowest->list], lowest->key);
  return "Lists differ, L_" + std::to_string(lowest->list) + ", key " +
         std::to_string(lowest->key) + (extra ? ": present" : ": missing") +
         ", unlike in the reference; no lower list differs\n";
}

// One fault in the lists can break a rule in each of a hundred. The last says most.
std::string rules_broken(const fault& found, const replay& seen) {
  invariants::violations broken = found.broken;
  std::string last;
  if (!broken.empty()) {
    const bool differs = broken.back().broken == invariants::property::same_lists;
    last = differs ? difference_in(seen.after, *found.lists) : to_string(broken.back()) + '\n';
    broken.pop_back();
  }
  if (broken.size() < violations_shown) return to_string(broken) + last;
  const std::string left_out = std::to_string(broken.size() + 1 - violations_shown);
  broken.erase(broken.begin() + violations_shown - 1, broken.end());
  return to_string(broken) + last + "Broken rules left out: " + left_out + ".\n";
}

std::string search_made(const replay& seen) {
  const std::vector<harness::comparison> made =
      full_search(seen.before, seen.start.structure, seen.suspect);
  const std::string x = std::to_string(seen.suspect.key);
  std::string text;
  for (std::size_t i = 0; i < made.size(); ++i) {
    if (i >= comparisons_shown / 2 && i + (comparisons_shown / 2) < made.size()) {
      if (i == comparisons_shown / 2) text += "  ..\n";
      continue;
    }
    const std::string key = std::to_string(made[i].key);
    text +=
        "  L_" + std::to_string(made[i].list) + ": " +
        (made[i].tests_equality ? x + " < " + key + ", the test for equality" : key + " < " + x);
    text += '\n';
  }
  return text;
}

std::string front_of_queue(const replay& seen) {
  if (seen.start.structure != invariants::kind::working || seen.queue.empty()) return "";
  std::string text = "Q should be, newest first:";
  for (std::size_t i = 0; i < std::min(queue_shown, seen.queue.size()); ++i) {
    text += ' ' + std::to_string(seen.queue[i]);
  }
  return text + (seen.queue.size() > queue_shown ? " ..\n" : "\n");
}

// This is what decides whether a working rebuild takes the key.
std::string place_in_queue(const replay& seen, spot focus) {
  const auto at = std::ranges::find(seen.queue, focus.key);
  if (at == seen.queue.end() || focus.list + 1 >= seen.after.size()) return "";
  const invariants::bounds limits(seen.start.structure, seen.start.eps);
  return "Key " + std::to_string(focus.key) + " is at position " +
         in_thousands(at - seen.queue.begin() + 1) + " in Q, and cap(" +
         std::to_string(focus.list) + ") is " +
         in_thousands(static_cast<std::int64_t>(limits.cap(static_cast<int>(focus.list)))) + ".\n";
}

std::optional<spot> focus_of(const fault& found, const replay& seen, bool any_shape) {
  if (!any_shape) return lowest_difference(seen.after, *found.lists);
  for (const invariants::violation& one : found.broken) {
    if (one.list == invariants::no_list || one.keys.empty()) continue;
    return spot{static_cast<std::size_t>(one.list), harness::parse_integer(one.keys.front())};
  }
  return std::nullopt;
}

std::string lists_compared(const fault& found, const replay& seen, const standard& required) {
  const bool any_shape = required.any_shape;
  std::string text;
  std::vector<titled_lists> versions;
  if (has_key(seen.suspect)) {
    const invariants::bounds limits(seen.start.structure, seen.start.eps);
    const auto step = settling_for(limits, seen.before, seen.suspect);
    text = "The lists go wrong at '" + to_string(seen.suspect) +
           "', which leaves n = " + in_thousands(std::ssize(seen.after.back())) + ".\n";
    if (!step) text += "That request should change nothing.\n";
    if (step && required.b != 0) {
      versions.emplace_back("before", seen.before);
    } else if (step && !any_shape) {
      text += "After its splices, " + to_string(*step) + ".\n" + thresholds_behind(*step, limits);
      if (step->rule != 0) versions.emplace_back("before settling", step->spliced);
    }
  }
  versions.emplace_back(any_shape ? "one valid shape" : "expected", seen.after);
  versions.emplace_back("the port", *found.lists);
  const std::optional<spot> focus = focus_of(found, seen, any_shape);
  const spot bottom{std::min(seen.after.size(), found.lists->size()), seen.suspect.key};
  return text + front_of_queue(seen) + (focus ? place_in_queue(seen, *focus) : "") + '\n' +
         lists_table(versions, focus.value_or(bottom), !any_shape);
}

std::string findings(const fault& found, const replay& seen, const standard& required) {
  std::string text = '\n' + found.explanation + '\n' + rules_broken(found, seen);
  if (found.seen == symptom::miscount && !required.any_shape) text += search_made(seen);
  text += found.lists ? lists_compared(found, seen, required) : front_of_queue(seen);
  if (!found.error_output.empty()) {
    text += "\nThe port's standard error ends with:\n" + found.error_output;
  }
  return as_comments(text);
}

// The name of a new file that holds the text, if one can be written.
std::optional<std::string> saved(const std::string& text) {
  const char* const folder = std::getenv("TMPDIR");
  std::string path = folder != nullptr && *folder != '\0' ? folder : "/tmp";
  path += "/todolist-failure-XXXXXX";
  const int file = mkstemp(path.data());
  if (file < 0) return std::nullopt;
  close(file);
  if (std::ofstream(path, std::ios::binary) << text << std::flush) return path;
  static_cast<void>(std::remove(path.c_str()));
  return std::nullopt;
}

}  // namespace

std::string as_comments(std::string text) {
  std::replace(text.begin(), text.end(), '\r', '\n');  // A lone CR would end the comment.
  std::erase(text, '\0');
  std::istringstream lines(text);
  std::string comments;
  for (std::string line; std::getline(lines, line);) {
    line.erase(line.find_last_not_of(' ') + 1);
    comments += line.empty() ? "#\n" : "# " + line + '\n';
  }
  return comments;
}

std::string report(const std::string& heading, const fault& found, const standard& required) {
  const replay seen = replay_of(found.requests, required.b);
  const std::string ending = findings(found, seen, required);
  std::string whole = as_comments(heading) + seen.early_requests + seen.last_requests + ending;
  const std::ptrdiff_t length = std::ssize(found.requests);
  const auto path = length > longest_printed_trace ? saved(whole) : std::nullopt;
  if (!path) return whole;
  return as_comments(heading + "\nIts " + in_thousands(length) + " requests are saved in " + *path +
                     "\nThat is the file to replay. It ends:\n" + seen.last_requests) +
         ending;
}

}  // namespace todolist::conformance
