// What --only means.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "harness/text/input_error.h"

namespace todolist::bench {

// Keeps the rows whose name contains one of the patterns, or all if there are none.
class row_filter {
 public:
  explicit row_filter(const std::vector<std::string>& patterns)
      : patterns_(patterns), unmatched_(patterns.begin(), patterns.end()) {}

  bool keeps(const std::string& name) {
    names_ += "\n  " + name;
    bool wanted = patterns_.empty();
    for (const std::string& pattern : patterns_) {
      if (name.find(pattern) == std::string::npos) continue;
      wanted = true;
      unmatched_.erase(pattern);
    }
    return wanted;
  }

  // Throws invariants::input_error, with the names seen, if a pattern has matched none of them.
  void require_all_matched() const {
    if (unmatched_.empty()) return;
    throw invariants::input_error("--only: no row's name contains " +
                                  invariants::excerpt(*unmatched_.begin()) +
                                  ". The rows:" + names_);
  }

 private:
  std::vector<std::string> patterns_;
  std::set<std::string> unmatched_;
  std::string names_;
};

}  // namespace todolist::bench
