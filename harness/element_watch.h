// Compares a performer's elements with those expected: keys, values, and whether the pointers and
// iterators that it promises to keep valid still lead to them.
#pragma once

#include <cstddef>
#include <vector>

#include "harness/expectation.h"
#include "harness/performer.h"
#include "todolist/verify/violation.h"

namespace todolist::harness {

class element_watch {
 public:
  // The container that the performer shows.
  violations check_container(performer& player, const expectation::side& expected);

  // The node handle, and what is counted over both containers.
  violations check_the_rest(const performer& player, const expectation& expected);

 private:
  const char* fault_in(const performer& player, const seen_element& seen,
                       const expectation::element& expected);

  std::vector<const void*> addresses_;  // By identity; null until first seen.
  std::vector<seen_element> seen_;
  std::vector<std::size_t> tickets_;
};

}  // namespace todolist::harness
