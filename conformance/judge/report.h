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
#include <vector>

#include "conformance/judge/settling.h"
#include "conformance/judge/shrink.h"
#include "conformance/judge/table.h"
#include "conformance/vectors.h"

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

class report {
 public:
  report(const fault& found, const conform_options& options) : found_(found), options_(options) {
    constexpr std::size_t replies_shown = 30;
    constexpr std::size_t longest_reply_shown = 200;  // in bytes
    const trace& requests = found.requests;
    if (requests.empty()) return;
    const std::size_t suspect = suspect_in(requests);
    lockstep runner(reference(reference_layout(options.b)));
    for (std::size_t i = 0; i < requests.size(); ++i) {
      if (i == suspect && has_key(requests[i])) before_ = runner.lists_of_subject(reference_name);
      runner.quick_step(requests[i]);
      const std::string bare = to_string(requests[i]);
      if (i + replies_shown < requests.size()) {
        early_requests_ += bare + '\n';
      } else {
        const std::string line = annotated(bare, runner.reply_of(reference_name));
        last_requests_ += (line.size() > longest_reply_shown ? bare : line) + '\n';
      }
    }
    limits_ = bounds(runner.history().front().structure, runner.history().front().eps);
    suspect_ = requests[suspect];
    after_ = runner.lists_of_subject(reference_name);
    queue_ = runner.expected().queue();
  }

  // The trace, the last of it with the reference's replies, then what went wrong. All but the
  // requests are comments, so the whole replays. One that is too long to print goes to a file.
  std::string under(const std::string& heading) const {
    constexpr std::size_t longest_printed = 10'000;  // No default trace has more requests.
    std::string text = '\n' + found_.explanation + '\n' + rules_broken();
    if (found_.seen == symptom::miscount && !options_.any_shape) text += search_made();
    text += found_.lists ? lists_compared() : front_of_queue();
    if (!found_.error_output.empty()) {
      text += "\nThe port's standard error ends with:\n" + found_.error_output;
    }
    std::string whole = as_comments(heading) + early_requests_ + last_requests_ + as_comments(text);
    const auto path = found_.requests.size() > longest_printed ? saved(whole) : std::nullopt;
    if (!path) return whole;
    return as_comments(heading + "\nIts " + in_thousands(found_.requests.size()) +
                       " requests are saved in " + *path +
                       "\nThat is the file to replay. It ends:\n" + last_requests_ + text);
  }

 private:
  // One fault in the lists can break a rule in each of a hundred. The last says most.
  std::string rules_broken() const {
    constexpr std::size_t shown = 4;
    const violations& all = found_.broken;
    std::string text;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (i + 1 >= shown && i + 1 < all.size()) continue;
      text += (all[i].broken == property::same_lists ? difference() : to_string(all[i])) + '\n';
    }
    if (all.size() <= shown) return text;
    return text + "Broken rules left out: " + std::to_string(all.size() - shown) + ".\n";
  }

  std::string difference() const {
    const auto lowest = lowest_difference(after_, *found_.lists);
    if (!lowest) {
      return "Lists differ: the port has h = " + std::to_string(std::ssize(*found_.lists) - 1) +
             ", but the reference has h = " + std::to_string(std::ssize(after_) - 1);
    }
    const auto [i, key] = *lowest;
    const bool extra =
        std::ranges::count(found_.lists->at(i), key) > std::ranges::count(after_[i], key);
    return "Lists differ, L_" + std::to_string(i) + ", key " + std::to_string(key) +
           (extra ? ": present" : ": missing") + ", unlike in the reference; no lower list differs";
  }

  std::string search_made() const {
    constexpr std::size_t at_each_end = 6;
    const std::vector<comparison> made = full_search(before_, limits_.structure(), suspect_);
    const std::string x = std::to_string(suspect_.key);
    std::string text;
    for (std::size_t i = 0; i < made.size(); ++i) {
      const std::string key = std::to_string(made[i].key);
      const std::string test =
          made[i].tests_equality ? x + " < " + key + ", the test for equality" : key + " < " + x;
      if (i < at_each_end || i + at_each_end >= made.size()) {
        text += "  L_" + std::to_string(made[i].list) + ": " + test + '\n';
      } else if (i == at_each_end) {
        text += "  ..\n";
      }
    }
    return text;
  }

  std::string front_of_queue() const {
    constexpr std::size_t shown = 12;
    if (queue_.empty()) return "";
    std::string text = "Q should be, newest first:";
    for (std::size_t i = 0; i < std::min(shown, queue_.size()); ++i) {
      text += ' ' + std::to_string(queue_[i]);
    }
    return text + (queue_.size() > shown ? " ..\n" : "\n");
  }

  // This is what decides whether a working rebuild takes the key.
  std::string place_in_queue(spot focus) const {
    const auto at = std::ranges::find(queue_, focus.key);
    if (at == queue_.end() || focus.list + 1 >= after_.size()) return "";
    return "Key " + std::to_string(focus.key) + " is at position " +
           in_thousands(at - queue_.begin() + 1) + " in Q, and cap(" + std::to_string(focus.list) +
           ") is " + in_thousands(limits_.cap(static_cast<int>(focus.list))) + ".\n";
  }

  std::optional<spot> worth_showing() const {
    if (!options_.any_shape) return lowest_difference(after_, *found_.lists);
    for (const violation& one : found_.broken) {
      if (one.list == no_list || one.keys.empty()) continue;
      return spot{static_cast<std::size_t>(one.list), parse_integer(one.keys.front())};
    }
    return std::nullopt;
  }

  std::string lists_compared() const {
    std::string text;
    std::vector<titled_lists> versions;
    if (has_key(suspect_)) {
      const auto step = settling_for(limits_, before_, suspect_);
      text = "The lists go wrong at '" + to_string(suspect_) +
             "', which leaves n = " + in_thousands(after_.back().size()) + ".\n";
      if (!step) {
        text += "That request should change nothing.\n";
      } else if (options_.b != 0) {
        versions.emplace_back("before", before_);
      } else if (!options_.any_shape) {
        text += explained(*step, limits_);
        if (step->rule != 0) versions.emplace_back("before settling", step->spliced);
      }
    }
    versions.emplace_back(options_.any_shape ? "one valid shape" : "expected", after_);
    versions.emplace_back("the port", *found_.lists);
    const std::optional<spot> focus = worth_showing();
    const spot bottom{std::min(after_.size(), found_.lists->size()), suspect_.key};
    return text + front_of_queue() + (focus ? place_in_queue(*focus) : "") + '\n' +
           lists_table(versions, focus.value_or(bottom), !options_.any_shape);
  }

  const fault& found_;
  const conform_options& options_;
  std::string early_requests_;
  std::string last_requests_;  // with their replies
  bounds limits_{default_kind, default_epsilon};
  request suspect_;
  trace_lists before_, after_;  // the reference's, around the suspect
  std::vector<trace_key> queue_;
};

}  // namespace todolist::conformance
