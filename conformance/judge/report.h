// Replays a fault's trace on the reference, and says what should have happened at its end.
#pragma once

#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "conformance/judge/shrink.h"
#include "conformance/judge/table.h"

namespace todolist::conformance {

// Each line behind a #, so that a trace can hold it.
inline std::string as_comments(std::string text) {
  std::ranges::replace(text, '\r', '\n');  // A trace may have no lone CR, and no NUL.
  std::erase(text, '\0');
  std::istringstream lines(text);
  std::string comments;
  for (std::string line; std::getline(lines, line);) {
    line.erase(line.find_last_not_of(' ') + 1);
    comments += line.empty() ? "#\n" : "# " + line + '\n';
  }
  return comments;
}

// The name of a new file that holds the text, if one can be written.
inline std::optional<std::string> saved(const std::string& text) {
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

// Which settle rule a request calls for.
struct settling {
  trace_lists spliced;  // The lists after the request's splices, before settling.
  int rule = 0;         // 1, 2 or 3, or 0 if none applies
  int start = 0;        // the i of the rule's rebuild(i)
};

inline void add_everywhere(trace_lists& lists, trace_key key) {
  for (auto& list : lists) {
    const auto at = std::lower_bound(list.begin(), list.end(), key);
    if (at == list.end() || *at != key) list.insert(at, key);
  }
}

// Whether the request is one that settles.
inline bool splice(trace_lists& lists, kind structure, const request& asked) {
  const auto& keys = lists.back();
  const bool present = std::binary_search(keys.begin(), keys.end(), asked.key);
  if (asked.action == verb::erase && present) {
    for (auto& list : lists) std::erase(list, asked.key);
    const auto successor = std::lower_bound(keys.begin(), keys.end(), asked.key);
    if (successor != keys.end()) add_everywhere(lists, *successor);
    return true;
  }
  const bool is_insert = asked.action == verb::insert;
  const bool rises = structure == kind::plain
                         ? is_insert && !present
                         : is_insert || (asked.action == verb::find && present);
  if (rises) add_everywhere(lists, asked.key);
  return rises;
}

// Empty if the request leaves the lists alone. `lists` must have the Properties.
inline std::optional<settling> settling_for(const bounds& limits, trace_lists lists,
                                            const request& asked) {
  if (!splice(lists, limits.structure(), asked)) return std::nullopt;
  const bool plain = limits.structure() == kind::plain;
  const std::size_t n = lists.back().size();
  const int h = static_cast<int>(lists.size()) - 1;
  const int least = limits.least_height(n);
  if (h < least || h > least + 1) return settling{lists, 1, std::clamp(h, least, least + 1)};

  std::size_t nodes = 0;
  for (const auto& list : lists) nodes += list.size();
  if (plain && nodes > limits.most_nodes(n)) return settling{lists, 2, h};

  int i = 0;
  while (lists[i].size() > (plain ? limits.cap(i) : limits.room(i))) ++i;
  return settling{std::move(lists), i == 0 ? 0 : 3, i};
}

// The rule, H(n), and the sizes and limits of the lists that rule 3 decides by.
inline std::string explained(const settling& step, const bounds& limits) {
  const std::string start = std::to_string(step.start);
  const std::string rule = "settle rule " + std::to_string(step.rule) + " calls for " +
                           (step.rule == 1 ? "h = " + start + " and " : "") + "rebuild(" + start +
                           ")";
  const bool plain = limits.structure() == kind::plain;
  const std::size_t n = step.spliced.back().size();
  std::string text = "After its splices, " + (step.rule == 0 ? "no settle rule applies" : rule) +
                     ".\nH(" + std::to_string(n) + ") = " + std::to_string(limits.least_height(n)) +
                     '.';
  const int last = step.rule == 3 ? step.start : 0;
  for (int i = 0; i <= last; i = std::max(i + 1, last - 1)) {
    const std::string index = std::to_string(i);
    text += " |L_" + index + "| = " + std::to_string(step.spliced[i].size()) + " and " +
            (plain ? "cap(" : "room(") + index +
            ") = " + std::to_string(plain ? limits.cap(i) : limits.room(i)) + '.';
  }
  return text + '\n';
}

// One fault in the lists can break a rule in each of a hundred. The last says most.
inline std::string few_of(violations broken) {
  constexpr std::ptrdiff_t shown = 4;
  const std::ptrdiff_t left_out = std::ssize(broken) - shown;
  if (left_out <= 0) return to_string(broken);
  broken.erase(broken.begin() + shown - 1, broken.end() - 1);
  return to_string(broken) + "Broken rules left out: " + std::to_string(left_out) + ".\n";
}

// What the reference makes of a fault's trace.
struct reenactment {
  reenactment(const trace& requests, int b) {
    constexpr std::size_t replies_shown = 30;
    constexpr std::size_t longest_reply_shown = 200;  // in bytes
    if (requests.empty()) return;
    const std::size_t at = suspect_in(requests);
    suspect = requests[at];
    lockstep runner(reference(reference_layout(b)));
    for (std::size_t i = 0; i < requests.size(); ++i) {
      if (i == at && has_key(suspect)) before = runner.lists_of_subject(reference_name);
      runner.quick_step(requests[i]);
      const std::string bare = to_string(requests[i]);
      if (i + replies_shown < requests.size()) {
        early_requests += bare + '\n';
      } else {
        const std::string line = annotated(bare, runner.reply_of(reference_name));
        last_requests += (line.size() > longest_reply_shown ? bare : line) + '\n';
      }
    }
    start = runner.history().front();
    after = runner.lists_of_subject(reference_name);
    queue = runner.expected().queue();
  }

  std::string early_requests;
  std::string last_requests;  // with their replies
  request start, suspect;
  trace_lists before, after;  // the suspect
  std::vector<trace_key> queue;
};

inline std::string lists_compared(const fault& found, const reenactment& right,
                                  const conform_options& options) {
  std::string text;
  std::vector<titled_lists> versions;
  if (has_key(right.suspect)) {
    const bounds limits(right.start.structure, right.start.eps);
    const auto step = settling_for(limits, right.before, right.suspect);
    text = "The lists go wrong at '" + to_string(right.suspect) +
           "', which leaves n = " + in_thousands(right.after.back().size()) + ".\n";
    if (!step) {
      text += "That request should change nothing.\n";
    } else if (options.b != 0) {
      versions.emplace_back("before", right.before);
    } else if (!options.any_shape) {
      text += explained(*step, limits);
      if (step->rule != 0) versions.emplace_back("before settling", step->spliced);
    }
  }
  versions.emplace_back(options.any_shape ? "one valid shape" : "expected", right.after);
  versions.emplace_back("the port", *found.lists);

  spot focus{std::min(right.after.size(), found.lists->size()), right.suspect.key};
  for (const violation& one : found.broken) {
    if (one.list == no_list || one.keys.empty()) continue;
    focus = {static_cast<std::size_t>(one.list), parse_integer(one.keys.front())};
  }
  return text + '\n' + lists_table(versions, focus, !options.any_shape);
}

// The trace, the last of it with the reference's replies, then what went wrong. All but the
// requests are comments, so the whole replays. One that is too long to print goes to a file.
inline std::string report(const std::string& heading, const fault& found,
                          const conform_options& options) {
  constexpr std::size_t longest_printed = 10'000;  // No default trace has more requests.
  const reenactment right(found.requests, options.b);
  std::string text = '\n' + found.explanation + '\n' + few_of(found.broken);
  if (!right.queue.empty()) {
    text += "Q should be, newest first: " + part_of(right.queue, 0, 12) + '\n';
  }
  if (found.lists) text += lists_compared(found, right, options);
  if (!found.error_output.empty()) {
    text += "\nThe port's standard error ends with:\n" + found.error_output;
  }
  std::string whole =
      as_comments(heading) + right.early_requests + right.last_requests + as_comments(text);
  const auto path = found.requests.size() > longest_printed ? saved(whole) : std::nullopt;
  if (!path) return whole;
  return as_comments(heading + "\nIts " + in_thousands(found.requests.size()) +
                     " requests are saved in " + *path +
                     "\nThat is the file to replay. It ends:\n" + right.last_requests + text);
}

}  // namespace todolist::conformance
