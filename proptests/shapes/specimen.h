// A container of one type from the catalog, behind an interface that is the same for all. Only this
// file's template is compiled for each type, and the tests are compiled once.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "proptests/shapes/awkward_keys.h"
#include "proptests/shapes/library_traits.h"
#include "proptests/shapes/types.h"
#include "todolist/epsilon.h"
#include "todolist/verify.h"

namespace todolist::shapes {

class specimen {
 public:
  virtual ~specimen() = default;
  virtual invariants::driver::any_container& driven() = 0;

  // These are only for containers with blocks. The other specimens are of the same species.
  virtual block_fills fills() const = 0;
  virtual void assign_and_merge(specimen& copy, specimen& source) = 0;
  virtual void sift(blind_predicate doomed) = 0;
};

struct species {
  std::string name;
  structure whole;
  bool has_few_keys;  // 256 of them
  std::unique_ptr<specimen> (*make)(epsilon);

  // The values of may_use_avx2 that make a difference to it.
  std::vector<bool> sides() const {
    if (whole.lists > 0 && whole.search <= search_kind::floating) return {false, true};
    return {true};
  }
};

// The types that this program is linked with.
inline std::vector<species>& all_species() {
  static std::vector<species> all;
  return all;
}

// In the order of engine_kind, and then those with equal keys.
template <class... Arguments>
using sets = std::tuple<blocked_set<Arguments...>, stable_set<Arguments...>,
                        packed_set<Arguments...>, packed_working_set<Arguments...>,
                        blocked_multiset<Arguments...>, stable_multiset<Arguments...>>;
template <class... Arguments>
using maps = std::tuple<blocked_map<Arguments...>, stable_map<Arguments...>,
                        packed_map<Arguments...>, packed_working_map<Arguments...>,
                        blocked_multimap<Arguments...>, stable_multimap<Arguments...>>;

template <class Recipe, class Key = typename Recipe::key, class Mapped = typename Recipe::mapped>
using container_for = std::tuple_element_t<
    static_cast<int>(Recipe::engine) + (Recipe::has_equal_keys ? 4 : 0),
    std::conditional_t<std::is_void_v<Mapped>, sets<Key, typename Recipe::compare>,
                       maps<Key, Mapped, typename Recipe::compare>>>;

template <class Recipe>
class specimen_of final : public specimen {
  using container = container_for<Recipe>;
  static constexpr bool has_blocks = Recipe::shape_of().whole.lists > 0;

  struct make_element {
    std::uint64_t serial = 0;  // It tells equal keys apart.

    auto operator()(int number) {
      const auto seed = static_cast<std::uint64_t>(number);
      if constexpr (std::is_void_v<typename Recipe::mapped>) {
        return key_for<typename Recipe::key>(seed);
      } else {
        return std::pair(key_for<typename Recipe::key>(seed),
                         key_for<typename Recipe::mapped>(~seed - ++serial));
      }
    }
  };

 public:
  explicit specimen_of(epsilon eps) : set_(eps) {}

  static std::unique_ptr<specimen> make(epsilon eps) {
    return std::unique_ptr<specimen>(new specimen_of(eps));
  }

  invariants::driver::any_container& driven() override { return driven_; }

  block_fills fills() const override {
    if constexpr (has_blocks) return fills_of(set_);
    return {};
  }

  void assign_and_merge([[maybe_unused]] specimen& copy,
                        [[maybe_unused]] specimen& source) override {
    if constexpr (has_blocks) {
      static_cast<specimen_of&>(copy).set_ = set_;
      set_.merge(static_cast<specimen_of&>(source).set_);
    }
  }

  void sift([[maybe_unused]] blind_predicate doomed) override {
    if constexpr (has_blocks) erase_if(set_, doomed);
  }

 private:
  container set_;
  invariants::driver::driven_container<container, make_element> driven_{set_, {}};
};

inline constexpr auto enrol = []<class Recipe>(Recipe /*type*/) {
  constexpr structure whole = Recipe::shape_of().whole;
  all_species().push_back({name_of<container_for<Recipe>>(), whole,
                           sizeof(typename Recipe::key) == 1, &specimen_of<Recipe>::make});
};

}  // namespace todolist::shapes
