// A container of one type from the catalog, behind an interface that is the same for all. Only this
// file's template is compiled for each type, and the tests are compiled once.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "proptests/shapes/awkward_keys.h"
#include "proptests/shapes/library_traits.h"
#include "proptests/shapes/shape.h"
#include "proptests/shapes/types.h"
#include "todolist/epsilon.h"
#include "todolist/verify.h"

namespace todolist::shapes {

class specimen {
 public:
  virtual ~specimen() = default;
  virtual invariants::driver::any_container& driven() = 0;

  // These are only for containers with blocks. The source is of the same species.
  virtual block_fills fills() const = 0;
  virtual void assign_and_merge(specimen& copy,
                                specimen& source) = 0;  // copy = *this; merge(source)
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

template <class Recipe, template <class...> class Set, template <class...> class Map>
auto set_or_map() {
  using key = typename Recipe::key;
  if constexpr (std::is_void_v<typename Recipe::mapped>) {
    return std::type_identity<Set<key, typename Recipe::compare>>();
  } else {
    return std::type_identity<Map<key, typename Recipe::mapped, typename Recipe::compare>>();
  }
}

template <class Recipe>
auto container_for() {
  if constexpr (Recipe::has_equal_keys && Recipe::engine == engine_kind::blocked) {
    return set_or_map<Recipe, blocked_multiset, blocked_multimap>();
  } else if constexpr (Recipe::has_equal_keys) {
    return set_or_map<Recipe, stable_multiset, stable_multimap>();
  } else if constexpr (Recipe::engine == engine_kind::blocked) {
    return set_or_map<Recipe, blocked_set, blocked_map>();
  } else if constexpr (Recipe::engine == engine_kind::stable) {
    return set_or_map<Recipe, stable_set, stable_map>();
  } else if constexpr (Recipe::engine == engine_kind::packed) {
    return set_or_map<Recipe, packed_set, packed_map>();
  } else {
    return set_or_map<Recipe, packed_working_set, packed_working_map>();
  }
}

template <class Recipe>
class specimen_of final : public specimen {
  using container = typename decltype(container_for<Recipe>())::type;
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
  all_species().push_back({name_of<typename decltype(container_for<Recipe>())::type>(), whole,
                           sizeof(typename Recipe::key) == 1, &specimen_of<Recipe>::make});
};

}  // namespace todolist::shapes
