// A blocked and a stable set with the same b, which get the same updates. What reads them throws
// std::runtime_error if they disagree.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "todolist/blocked_set.h"
#include "todolist/internal/container/over_engine.h"
#include "todolist/stable_set.h"
#include "todolist/verify/layouts/blocked_layout.h"

namespace todolist::proofs {

// How an update finds its place. An erase goes by key with `none`, and otherwise by iterator.
enum class hint : std::uint8_t { none, exact, begin, end };

template <int B>
class blocked_twins {
 public:
  explicit blocked_twins(epsilon eps) : blocked_(eps), stable_(eps) {}

  void for_both(const auto& use) {
    use(blocked_);
    use(stable_);
  }

  void insert(int key, hint given) {
    for_both([&](auto& set) {
      if (given == hint::none) return void(set.insert(key));
      const auto wild = given == hint::begin ? set.begin() : set.end();
      set.insert(given == hint::exact ? set.lower_bound(key) : wild, key);
    });
  }

  void erase(int key, hint given) {
    for_both([&](auto& set) {
      if (given == hint::none) return void(set.erase(key));
      set.erase(set.lower_bound(key));
    });
  }

  int height() const {
    require_alike(blocked_.height() == stable_.height());
    return blocked_.height();
  }

  std::vector<int> level(int i) const {
    std::vector<int> keys;
    for (const int key : blocked_.level(i)) keys.push_back(key);
    require_alike(std::ranges::equal(keys, stable_.level(i)));
    return keys;
  }

  // What the blocked set stores for each block but the root, band by band, leaves first.
  std::vector<std::vector<int>> weights() const {
    namespace ranks = internal::blocked::ranks;
    const auto& tree = invariants::blocked_layout::inside::tree(blocked_);
    std::vector<std::vector<int>> bands(tree.has_branches() ? tree.root->band : 0);
    for (int band = 0; band < std::ssize(bands); ++band) {
      for (const auto* child = tree.first_of_band(band); child != nullptr; child = child->next) {
        const std::size_t weight = band == 0 ? ranks::of_leaves(*child->parent)[child->index]
                                             : ranks::of_branches(*child->parent)[child->index];
        bands[band].push_back(static_cast<int>(weight));
      }
    }
    return bands;
  }

 private:
  static void require_alike(bool alike) {
    if (!alike) throw std::runtime_error("the stable set's lists are not the blocked set's");
  }

  internal::with_bits<B, blocked_set<int>> blocked_;
  internal::with_bits<B, stable_set<int>> stable_;
};

}  // namespace todolist::proofs
