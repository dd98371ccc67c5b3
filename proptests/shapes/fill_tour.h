// Grows and drains a blocked or stable container so that its blocks pass through every fill, and
// searches each new fill at every rank.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "proptests/shapes/specimen.h"
#include "todolist/verify.h"

namespace todolist::shapes {

// Up to `count` numbers whose keys differ, in the order of the keys.
inline std::vector<int> numbers_in_order(invariants::driver::any_container& driven, int count) {
  struct made {
    const void* key;
    int number;
  };
  const auto before = [&](made a, made b) { return driven.keys().before(a.key, b.key); };
  std::set<made, decltype(before)> keys(before);
  for (int n = 0; std::ssize(keys) < count && n < 1 << 18; ++n)
    keys.insert({driven.make_key(n), n});
  std::vector<int> numbers;
  for (const made& one : keys) numbers.push_back(one.number);
  return numbers;
}

// The container holds only keys at odd indices, so that each has an absent key on either side. It
// holds one or two runs of those: the first `low_` of them, and those from `first_` up to `end_`.
class fill_tour {
  using action = invariants::driver::action;
  enum class role : std::uint8_t { root, first, inner, last };

 public:
  explicit fill_tour(const species& tested)
      : width_(1 << tested.whole.lists),
        sides_(tested.sides()),
        has_few_keys_(tested.has_few_keys),
        specimen_(tested.make(epsilon())),
        numbers_(numbers_in_order(specimen_->driven(), has_few_keys_ ? 256 : 5 * width_ * width_)),
        referee_(specimen_->driven(), /*checks_a_doubling=*/2) {}

  // The last block of a band goes through its fills as keys come and go at the top, and an inner
  // one as they do between the two runs. Returns what went wrong, or the fills never reached.
  std::string run() {
    const int keys = static_cast<int>(numbers_.size()) / 2;
    const int low = has_few_keys_ ? 0 : keys * 7 / 16;
    while (end_ < low) update(action::insert, end_++);
    low_ = low;
    first_ = end_ = low + (keys / 4);
    while (end_ < keys) update(action::insert, end_++);
    while (first_ > low) update(action::insert, --first_);
    while (first_ < low + (keys / 4)) update(action::erase, first_++);
    while (end_ > first_) update(action::erase, --end_);
    while (low_ > 0) update(action::erase, --low_);
    const outcome& played = referee_.finish();
    return played.empty() ? fills_not_reached() : to_string(played);
  }

 private:
  // Keys of one byte are too few to fill a branch, or a leaf that has two neighbours.
  int bands() const { return has_few_keys_ ? 1 : 2; }
  role role_of(std::size_t block, std::size_t blocks) const {
    if (blocks == 1) return role::root;
    if (block + 1 == blocks) return role::last;
    return block > 0 || has_few_keys_ ? role::inner : role::first;
  }

  void call(action what, int index) {
    if (index >= static_cast<int>(numbers_.size())) return;
    referee_.make({what, numbers_[index], numbers_[index]});
  }

  void update(action what, int key) {
    call(what, (2 * key) + 1);
    // A look takes time. Leaves soon repeat their fills, and branches change seldom.
    const bool is_small = low_ + end_ - first_ < 8 * width_;
    const bool is_near_low_run = key >= low_ && key < low_ + (8 * width_);
    if (is_small || is_near_low_run || key % 7 == 0) search_new_fills();
  }

  void search_new_fills() {
    const block_fills fills = specimen_->fills();
    // For each entry of the band: how many keys lie in it and before it.
    std::vector<int> entry_ends;
    for (int band = 0; band < std::min<int>(bands(), fills.size()); ++band) {
      const std::vector<int>& counts = fills[band];
      const auto keys_in = [&](int entries) {
        return band == 0 || entries == 0 ? entries : entry_ends[entries - 1];
      };
      std::vector<int> block_ends;
      int entries = 0;
      for (std::size_t i = 0; i < counts.size(); entries += counts[i++]) {
        block_ends.push_back(keys_in(entries + counts[i]));
        if (!reached_.insert({band, role_of(i, counts.size()), counts[i]}).second) continue;
        for (int rank = 0; rank <= counts[i]; ++rank) search_around(keys_in(entries + rank));
      }
      entry_ends = block_ends;
    }
  }

  // The key at a position in the container, the one before it, and an absent one between them.
  void search_around(int position) {
    const auto index_at = [&](int at) { return (2 * (at < low_ ? at : first_ + at - low_)) + 1; };
    const int index = index_at(position);
    for (const action what : {action::find, action::lower_bound, action::upper_bound}) {
      for (const bool avx2 : sides_) {
        harness::may_use_avx2 = avx2;
        if (position > 0) call(what, index_at(position - 1));
        call(what, index - 1);
        call(what, index);
      }
    }
  }

  std::string fills_not_reached() const {
    const std::pair<role, std::string> roles[] = {
        {role::root, "root"}, {role::inner, "inner"}, {role::last, "last"}};
    std::string missed;
    for (int band = 0; band < bands(); ++band) {
      for (const auto& [is, name] : roles) {
        for (int fill = is == role::root ? band + 1 : width_ / 2; fill < width_ + band; ++fill) {
          if (reached_.contains({band, is, fill})) continue;
          missed += "No " + name + " block of band " + std::to_string(band) + " had " +
                    std::to_string(fill) + " entries\n";
        }
      }
    }
    return missed;
  }

  const int width_;
  const std::vector<bool> sides_;
  const bool has_few_keys_;
  const std::unique_ptr<specimen> specimen_;
  const std::vector<int> numbers_;
  invariants::driver::referee referee_;
  int low_ = 0;
  int first_ = 0;
  int end_ = 0;
  std::set<std::tuple<int, role, int>> reached_;
};

}  // namespace todolist::shapes
