#include "proofs/port/blocked_twins.h"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "todolist/blocked_set.h"
#include "todolist/stable_set.h"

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
