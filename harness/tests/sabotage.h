// For showing that a layout check can fail.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "harness/checks.h"
#include "harness/variants/key_codec.h"

namespace todolist::harness {

// A set of 1 to n, inserted in order, whose fields can be broken one at a time.
template <class Set, class Layout>
class sabotage {
  using key_type = typename Set::key_type;

 public:
  explicit sabotage(int n, kind structure = kind::plain) {
    for (int key = 1; key <= n; ++key) {
      set.insert(key_codec<key_type>::encode(key));
      if (structure == kind::working) queue.insert(queue.begin(), key);
    }
    EXPECT_EQ(verdict(), "");
  }

  std::string verdict() const {
    layout_findings report;
    Layout::check(set, report);
    const auto key_in = [](const void* at) {
      return key_codec<key_type>::decode(*static_cast<const key_type*>(at));
    };
    return to_string(violations_in(report, key_in, queue));
  }

  // Expects the check to name this fault while the field has the wrong value.
  template <class Field>
  void expect(const std::string& fault, const Field& field, std::type_identity_t<Field> wrong) {
    auto& target = const_cast<Field&>(field);
    const Field right = std::exchange(target, wrong);
    const std::string found = verdict();
    target = right;
    EXPECT_TRUE(found.find(fault) != std::string::npos)
        << "wanted: " << fault << "\ngot: " << found;
  }

  Set set;
  std::vector<trace_key> queue;
};

}  // namespace todolist::harness
