// Plays operations on one kind of map, throwing where they say, and after each one compares the
// map with std::map and has the checker judge its lists.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/faults/faults.h"
#include "harness/map/expected_maps.h"
#include "harness/map/map_subject.h"
#include "harness/map/script.h"
#include "invariants/bounds.h"

namespace todolist::invariants {

// Only one may exist at a time, since elements are counted globally.
class map_player {
 public:
  map_player(const map_variant& variant, std::uint8_t epsilon_choice);

  // On a failure, returns what went wrong, the operations so far and how to replay them.
  std::optional<std::string> step(const map_operation& operation);

  tests::fault_outcome last_outcome() const { return outcome_; }

 private:
  std::string judge(const map_operation& operation);
  std::string judge_lists(const lists_of<int>& lists, const expected_maps::side& side) const;

  std::string name_;
  map_script played_;
  bounds limits_;
  std::unique_ptr<map_subject> subject_;
  expected_maps expected_;
  tests::fault_outcome outcome_{};
};

// The first failure of any of the maps.
std::optional<std::string> play(const map_script& script,
                                const std::vector<map_variant>& variants = all_maps());

}  // namespace todolist::invariants
