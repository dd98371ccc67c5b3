#include "proofs/port/blocked_twins.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <stdexcept>

#include "todolist/blocked_set.h"
#include "todolist/stable_set.h"
#include "todolist/verify/layouts/blocked_layout.h"

namespace todolist::proofs {
namespace {

template <int B>
class twins_of final : public blocked_twins {
 public:
  explicit twins_of(epsilon eps) : eps_(eps), blocked_(eps), stable_(eps) {}

  void insert(int key, hint given) override {
    for_both([&](auto& set) {
      if (given == hint::none) {
        set.insert(key);
      } else {
        const auto wild = given == hint::begin ? set.begin() : set.end();
        set.insert(given == hint::exact ? set.lower_bound(key) : wild, key);
      }
    });
  }

  void erase(int key, hint given) override {
    for_both([&](auto& set) {
      if (given == hint::none) {
        set.erase(key);
      } else {
        set.erase(set.lower_bound(key));
      }
    });
  }

  void assign_sorted(const std::vector<int>& keys) override {
    for_both(
        [&]<class Set>(Set& set) { Set(sorted_unique, keys.begin(), keys.end(), eps_).swap(set); });
  }

  void replace_with_copies() override {
    for_both([]<class Set>(Set& set) { Set(set).swap(set); });
  }

  int height() const override {
    require_alike(blocked_.height() == stable_.height());
    return blocked_.height();
  }

  std::vector<int> level(int i) const override {
    std::vector<int> keys;
    for (const int key : blocked_.level(i)) keys.push_back(key);
    require_alike(std::ranges::equal(keys, stable_.level(i)));
    return keys;
  }

  std::vector<std::vector<int>> weights() const override {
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

  void check_ranks() const override {
    const auto check = [](const auto& set) {
      auto at = set.begin();
      for (std::size_t i = 0; i < set.size(); ++i, ++at) {
        if (set.nth(i) != at || set.index_of(at) != i) throw std::runtime_error("a rank is wrong");
      }
    };
    check(blocked_);
    check(stable_);
  }

 private:
  void for_both(const auto& update) {
    update(blocked_);
    update(stable_);
  }

  static void require_alike(bool alike) {
    if (!alike) throw std::runtime_error("the stable set's lists are not the blocked set's");
  }

  epsilon eps_;
  internal::blocked_set_of<B, int> blocked_;
  internal::stable_set_of<B, int> stable_;
};

template <int B>
std::unique_ptr<blocked_twins> make_twins_of(epsilon eps) {
  return std::make_unique<twins_of<B>>(eps);
}

}  // namespace

std::unique_ptr<blocked_twins> make_twins(int b, double eps) {
  constexpr std::array makers = {make_twins_of<2>, make_twins_of<3>, make_twins_of<4>,
                                 make_twins_of<5>, make_twins_of<6>};
  return makers.at(b - 2)(epsilon(eps));
}

}  // namespace todolist::proofs
