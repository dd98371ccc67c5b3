#include "proptests/shapes/fill_tour.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "todolist/verify.h"

namespace todolist::shapes {
namespace {

using invariants::driver::action;

enum class role : std::uint8_t { root, inner, last };

// Up to `count` numbers whose keys differ, in the order of the keys.
std::vector<int> numbers_in_order(invariants::driver::any_container& driven, std::size_t count) {
  struct made {
    const void* key;
    int number;
  };
  const auto before = [&](made a, made b) { return driven.keys().before(a.key, b.key); };
  std::set<made, decltype(before)> keys(before);
  for (int n = 0; keys.size() < count && n < 1 << 18; ++n) keys.insert({driven.make_key(n), n});
  std::vector<int> numbers;
  for (const made& one : keys) numbers.push_back(one.number);
  return numbers;
}

// The container holds every second key of a run, so that each has an absent key on either side.
class tour {
 public:
  explicit tour(const species& tested)
      : width_(1 << tested.whole.lists),
        bands_(tested.has_few_keys ? 1 : 2),
        specimen_(tested.make(epsilon())),
        numbers_(numbers_in_order(specimen_->driven(), bands_ == 1 ? 256 : 5 * width_ * width_)),
        referee_(specimen_->driven(), /*checks_a_doubling=*/2) {}

  // The last block of a band goes through its fills as keys come and go at the top, and the first,
  // which has a closing key like any inner one, as they do at the bottom.
  std::string run() {
    const int keys = static_cast<int>(numbers_.size()) / 2;
    first_ = end_ = keys / 4;
    while (end_ < keys) update(action::insert, end_++);
    while (first_ > 0) update(action::insert, --first_);
    while (end_ > keys / 2) update(action::erase, --end_);
    while (first_ < end_) update(action::erase, first_++);
    const outcome& played = referee_.finish();
    return played.empty() ? fills_not_reached() : to_string(played);
  }

 private:
  void call(action what, int index) {
    if (index < static_cast<int>(numbers_.size()))
      referee_.make({what, numbers_[index], numbers_[index]});
  }

  void update(action what, int key) {
    call(what, (2 * key) + 1);
    // In a large container only the branches are still new, and they change seldom.
    if (end_ - first_ < 8 * width_ || key % 7 == 0) search_new_fills();
  }

  void search_new_fills() {
    const block_fills fills = specimen_->fills();
    std::vector<int>
        entry_ends;  // For each entry of a band: how many keys lie in it and before it.
    for (int band = 0; band < std::min<int>(bands_, fills.size()); ++band) {
      const std::vector<int>& counts = fills[band];
      const auto keys_in = [&](int entries) {
        return band == 0 || entries == 0 ? entries : entry_ends[entries - 1];
      };
      std::vector<int> block_ends;
      int entries = 0;
      for (std::size_t i = 0; i < counts.size(); entries += counts[i++]) {
        block_ends.push_back(keys_in(entries + counts[i]));
        if (i > 0 && i + 1 < counts.size()) continue;
        const role is = counts.size() == 1 ? role::root : i == 0 ? role::inner : role::last;
        if (!reached_.insert({band, is, counts[i]}).second) continue;
        for (int rank = 0; rank <= counts[i]; ++rank)
          search_around(first_ + keys_in(entries + rank));
      }
      entry_ends = block_ends;
    }
  }

  // The key, the one before it, and the absent one between them.
  void search_around(int key) {
    for (int index = std::max(0, (2 * key) - 1); index <= (2 * key) + 1; ++index) {
      for (const action what : {action::find, action::lower_bound, action::upper_bound})
        call(what, index);
    }
  }

  std::string fills_not_reached() const {
    std::string missed;
    for (int band = 0; band < bands_; ++band) {
      for (const role is : {role::root, role::inner, role::last}) {
        const int fewest = is == role::root ? band + 1 : width_ / 2;
        for (int fill = fewest; fill < width_ + band; ++fill) {
          if (reached_.contains({band, is, fill})) continue;
          missed += "No " +
                    std::string(is == role::root    ? "root"
                                : is == role::inner ? "inner"
                                                    : "last") +
                    " block of band " + std::to_string(band) + " had " + std::to_string(fill) +
                    " entries\n";
        }
      }
    }
    return missed;
  }

  const int width_;
  const int bands_;  // Too few keys of one byte exist to fill a branch.
  const std::unique_ptr<specimen> specimen_;
  const std::vector<int> numbers_;
  invariants::driver::referee referee_;
  int first_ = 0;  // The container has the keys at 2i + 1 in numbers_, for first_ <= i < end_.
  int end_ = 0;
  std::set<std::tuple<int, role, int>> reached_;
};

}  // namespace

std::string tour_every_fill(const species& tested) { return tour(tested).run(); }

}  // namespace todolist::shapes
