// Carries out each call of a script on a real set or map. It judges little, since it is compiled
// for every variant, and the runner only once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "harness/faults/tracked.h"
#include "harness/performer.h"
#include "harness/variants/callout_arguments.h"
#include "harness/variants/container_subject.h"
#include "harness/variants/held_iterators.h"
#include "harness/variants/walks.h"
#include "todolist/internal/container/blindness.h"
#include "todolist/internal/container/map_container.h"
#include "todolist/internal/container/over_engine.h"
#include "todolist/sorted_equivalent.h"
#include "todolist/sorted_unique.h"
#include "todolist/verify/layouts/engine_of.h"

namespace todolist::harness {

// A predicate that cannot see the container, as the optimizer would find out for itself.
template <class Element>
struct blind_predicate {
  const operation* asked;
  trace_key (*decode)(const Element&);

  bool operator()(const Element& one) const { return asked->dooms(decode(one)); }
};

}  // namespace todolist::harness

template <class Element>
inline constexpr bool
    todolist::internal::declared_blind<todolist::harness::blind_predicate<Element>> = true;

namespace todolist::harness {

template <class Set, class Layout, class Codec>
class container_performer : public container_subject<Set, Layout, Codec>, public performer {
 protected:
  using base = container_subject<Set, Layout, Codec>;
  using base::abroad_, base::home_, base::log_, base::set_;
  using base::allocator_on, base::counts, base::decode, base::element, base::is_map, base::promised;
  using typename base::codec, typename base::key_type, typename base::value_type;
  using allocator_traits = std::allocator_traits<typename Set::allocator_type>;
  using position = typename Set::const_iterator;
  using node_type = typename Set::node_type;
  using tracked = tests::tracked;

 public:
  explicit container_performer(const terms& promised) : base(promised, promised.largest_block) {}

  nature get_nature() const override {
    return {is_map, promised().keeps_iterators || !std::is_trivially_destructible_v<value_type>,
            is_map && allocator_traits::is_always_equal::value,
            allocator_traits::propagate_on_container_swap::value, counts};
  }

  bool allows(call what) const override {
    if (what == call::rank) return has_ranks;
    if (what == call::merge_sibling) return has_sibling;
    const auto own = set_->get_allocator();
    if (what == call::merge || (what == call::swap && !get_nature().propagates)) {
      return own == spare_->get_allocator();
    }
    return !inserts_node(what) || !node_ || node_.get_allocator() == own;
  }

  outcome perform(const operation& asked, std::size_t ticket,
                  const tests::callout_action& at_callout) override {
    may_use_avx2 = ((asked.key + asked.amount) & 1) == 0;
    arguments given{codec::encode(asked.key), asked.value()};
    for (const auto& [key, value] : asked.run())
      given.run.push_back(element(codec::encode(key), value));
    // An old iterator is used where it must be as good as new, and where any hint must do.
    given.place = held_.find(ticket).value_or(asked.place_in(*set_, codec::encode));
    if (asked.what == call::insert_stale_hint && !is_multi && !promised().keeps_iterators) {
      given.place = stale_;
    }
    if (asked.what == call::merge_sibling) make_sibling(asked, given);
    if (asked.what == call::erase_range) {
      given.range_end = asked.aim_at(*set_, codec::encode(asked.key_at(asked.amount)));
    }
    if (node_ && inserts_node(asked.what)) node_key() = given.key;
    log_ = {asked.key, {}};

    outcome done;
    const auto act = [&] { done.returned = carry_out(asked, given); };
    try {
      const auto [fired, threw] = tests::with_fault_at(asked.fault, act, at_callout);
      done = {done.returned, fired, threw};
    } catch (const std::length_error&) {
      if (home_.largest_block() == PTRDIFF_MAX) throw;
      done.threw = true;
    }
    done.comparisons = log_.others.size();
    done.used_up = used_up(asked.what, given);
    if (replaces_main(asked.what)) held_.hold_end(is_turned_ ? *spare_ : *set_);
    return done;
  }

  void turn_around() override {
    set_.swap(spare_);
    is_turned_ = !is_turned_;
  }

  seen_elements read_elements() const override {
    seen_elements seen;
    for (const value_type& one : *set_)
      seen.push_back({decode(one), value_of(one), &base::key_of(one)});
    return seen;
  }

  std::optional<seen_element> read_node() const override {
    if (!node_) return std::nullopt;
    int value = 0;
    if constexpr (is_map) value = static_cast<int>(node_.mapped());
    return seen_element{codec::decode(node_key()), value, &node_key()};
  }

  std::optional<int> allocator_tag() const override {
    if constexpr (has_test_allocator) return set_->get_allocator().tag();
    return std::nullopt;
  }

  const void* shown_to_predicate() const override { return shown_; }

  const char* iterator_fault(const std::vector<std::size_t>& tickets) override {
    if (!walks_back(*set_)) return "the walk back from end() does not take size() steps";
    if constexpr (has_ranks) {
      if (!ranks_all(*set_)) return "nth or index_of does not follow the iterators";
    }
    if (newcomer_ != nullptr &&
        !(walks_back(*newcomer_) && finds_all(*newcomer_, &base::key_of, &decode))) {
      return "the container under construction is not whole";
    }
    return promised().keeps_iterators ? held_.test_and_hold(*set_, tickets) : nullptr;
  }

  const char* bookkeeping_fault() const override {
    if (promised().keeps_iterators && !held_.end_is_that_of(*set_))
      return "an old end() is end() no longer";
    if (set_->size() > set_->max_size()) return "the size is over max_size()";
    for (tests::heap* one : {&home_, &abroad_}) {
      const auto share = [&](const auto& holder, std::size_t size) {
        return size > 0 && holder.get_allocator() == allocator_on(*one) ? size : 0;
      };
      const std::size_t count =
          share(*set_, set_->size()) + share(*spare_, spare_->size()) + share(node_, node_ ? 1 : 0);
      if (count == 0 && one->live_bytes() != 0) return "memory is held for no element";
      if (constructs && one->constructed != count)
        return "construct and destroy are out of balance";
    }
    const auto count = static_cast<int>(set_->size() + spare_->size()) + (node_ ? 1 : 0);
    const int each =
        std::is_same_v<key_type, tracked> + (is_map && std::is_same_v<payload, tracked>);
    return tracked::alive - alive_before_ == count * each ? nullptr
                                                          : "the wrong number of elements is alive";
  }

 private:
  static constexpr bool is_multi = has_equal_keys<Set>;
  static constexpr bool has_ranks = requires(const Set& set) { set.nth(0); };
  static constexpr bool has_sibling = has_ranks && is_map;
  static constexpr bool has_test_allocator = requires { typename Set::allocator_type::policy; };
  static constexpr bool constructs = requires { requires Set::allocator_type::policy::constructs; };

  // The mapped value, or a set's key.
  static const auto& payload_of(const value_type& one) {
    if constexpr (is_map) {
      return one.second;
    } else {
      return one;
    }
  }
  using payload = std::remove_cvref_t<decltype(payload_of(std::declval<value_type>()))>;

  // The map on the same engine whose keys are unique if this one's are not, and the other way.
  using engine_type = std::remove_cvref_t<decltype(engine_of(std::declval<Set>()))>;
  using sibling_type =
      std::conditional_t<has_sibling, internal::container_over<engine_type, !is_multi>, Set>;

  // They are made before the call and outlast it, so that every callout is the container's doing.
  struct arguments {
    key_type key;
    int value;
    value_type made = element(key, value);
    convertible<payload> converted{&payload_of(made)};
    std::vector<value_type> run{};
    position place{};
    position range_end{};
    std::optional<sibling_type> sibling{};
  };

  void start(epsilon eps) override {
    node_ = node_type();
    base::start(eps);
    spare_ = base::make_empty(eps, 200);
    stale_ = set_->cend();
    held_ = {};
    held_.hold_end(*set_);
    alive_before_ = tracked::alive;
  }

  void make_sibling([[maybe_unused]] const operation& asked, arguments& given) const {
    auto order = set_->key_comp();
    if constexpr (counts) order.is_falling = asked.key % 2 != 0;
    given.sibling.emplace(set_->get_epsilon(), order, set_->get_allocator());
    for (const value_type& one : given.run) given.sibling->insert(one);
  }

  static std::optional<bool> used_up(call what, const arguments& given) {
    if constexpr (is_map && std::is_same_v<payload, tracked>) {
      if (what == call::emplace_pointer) return given.value == tracked::moved_from;
      if (what == call::insert_move) return given.made.second.value() == tracked::moved_from;
    }
    return converts(what) ? std::optional(given.converted.is_used_up) : std::nullopt;
  }

  result carry_out(const operation& asked, arguments& given) {
    Set& main = *set_;
    const key_type& key = given.key;
    const position& place = given.place;
    const int value = given.value;
    using enum call;
    if constexpr (is_map && !is_multi) {
      switch (asked.what) {
        case try_emplace:
          return result_of(main.try_emplace(key, value));
        case insert_end_hint:
          return result_at(main.try_emplace(place, key, value));
        case insert_or_assign:
          return result_of(main.insert_or_assign(key, std::move(given.made.second)));
        case try_converted:
          return result_of(main.try_emplace(key, std::move(given.converted)));
        case assign_converted:
          return result_of(main.insert_or_assign(key, std::move(given.converted)));
        case subscript: {
          payload& target = main[key];
          const tests::fault_plan quiet(0);
          return {asked.key, static_cast<int>(std::exchange(target, given.made.second))};
        }
        case at:
          try {
            return {asked.key, static_cast<int>(main.at(key))};
          } catch (const std::out_of_range&) {
            return {};
          }
        default:
          break;
      }
    }
    if constexpr (is_map) {
      if (asked.what == emplace) return result_of(main.emplace(key, value));
      if (asked.what == insert_right_hint) return result_at(main.emplace_hint(place, key, value));
      if constexpr (std::is_same_v<payload, tracked>) {
        if (asked.what == emplace_pointer) return result_of(main.emplace(key, &given.value));
      }
      if (converts(asked.what)) return result_of(main.emplace(key, std::move(given.converted)));
    } else {
      if (asked.what == emplace) return result_of(main.emplace(key));
      if (asked.what == insert_right_hint) return result_at(main.emplace_hint(place, key));
      if (converts(asked.what)) return result_of(main.emplace(std::move(given.converted)));
    }

    switch (asked.what) {
      case insert_copy:
      case try_emplace:
        return result_of(main.insert(std::as_const(given.made)));
      case insert_move:
      case insert_or_assign:
        return result_of(main.insert(std::move(given.made)));
      case subscript:
        return {result_of(main.insert(std::move(given.made))).key};
      case insert_hint:
      case insert_near_hint:
      case insert_end_hint:
        return result_at(main.insert(place, std::move(given.made)));
      case insert_stale_hint:
        return result_at(stale_ = main.insert(place, std::move(given.made)));
      case insert_node:
        if constexpr (is_multi) {
          return result_of(main.insert(std::move(node_)));
        } else {
          auto returned = main.insert(std::move(node_));
          node_ = std::move(returned.node);
          return result_at(returned.position, returned.inserted);
        }
      case insert_node_hint: {
        const position at = main.insert(place, std::move(node_));
        return result_at(at, !node_);  // NOLINT(bugprone-use-after-move): a refused node stays.
      }
      case erase_key:
        return {.count = main.erase(key)};
      case erase_at:
        return result_at(place == main.cend() ? place : main.erase(place));
      case extract_key:
        return hold(main.extract(key));
      case extract_at:
        return hold(place == main.cend() ? node_type() : main.extract(place));
      case find:
      case at:
        return result_at(main.find(key));
      case const_find:
        return result_at(std::as_const(main).find(key));
      case contains:
        return {.count = main.contains(key)};
      case lower_bound:
        return result_at(main.lower_bound(key));
      case equal_range: {
        const auto [from, to] = main.equal_range(key);
        return {result_at(from).key, result_at(from).value, main.count(key), result_at(to).key};
      }
      case step_back: {
        position after = main.upper_bound(key);
        return result_at(after == main.cbegin() ? main.cend() : --after);
      }
      case erase_range:
        return result_at(main.erase(place, given.range_end));
      case erase_if:
        return {.count = erase_doomed(asked)};
      case rank:
        return ranks_for(asked, given);
      case merge_sibling:
        if constexpr (has_sibling) main.merge(*given.sibling);
        return {.count = given.sibling->size()};
      default:
        carry_out_on_all(asked.what, given);
        return {};
    }
  }

  std::size_t erase_doomed(const operation& asked) {
    if constexpr (has_ranks && std::is_trivially_destructible_v<value_type>) {
      if (asked.nested.empty() && asked.key % 4 != 3) {
        return erase_if(*set_, blind_predicate<value_type>{&asked, &decode});
      }
    }
    return erase_if(*set_, [&](const value_type& one) {
      const bool is_doomed = asked.dooms(decode(one));
      shown_ = &base::key_of(one);
      tests::callout(site::predicate);
      return is_doomed;
    });
  }

  result ranks_for([[maybe_unused]] const operation& asked,
                   [[maybe_unused]] const arguments& given) {
    result found;
    if constexpr (has_ranks) {
      try {
        found = result_at(set_->nth(asked.amount));
      } catch (const std::out_of_range&) {
        found.value = -1;
      }
      found.count = set_->rank(given.key);
      found.last = set_->index_of(given.place);
    }
    return found;
  }

  void carry_out_on_all(call what, const arguments& given) {
    Set& main = *set_;
    const epsilon eps = main.get_epsilon();
    const auto memory = allocator_on(what == call::construct_abroad ? abroad_ : home_);
    const calling_iterator<const value_type&> first{given.run.data()};
    const calling_iterator<const value_type&> last{given.run.data() + given.run.size()};
    const std::conditional_t<is_multi, sorted_equivalent_t, sorted_unique_t> sorted{};
    using enum call;
    switch (what) {
      case insert_range:
      case insert_mixed:
        return main.insert(first, last);
      case insert_made:
        return main.insert(calling_iterator<value_type>{first.at}, {last.at});
      case inserter:
        std::copy(first, last, std::inserter(main, main.erase(given.place, given.place)));
        break;
      case merge:
        return main.merge(*spare_);
      case swap:
        return main.swap(*spare_);
      case copy:
        *spare_ = main;
        break;
      case sorted_copy:
        *spare_ = Set(sorted, main.cbegin(), main.cend(), eps, main.key_comp(), memory);
        break;
      case move:
        main = std::move(*spare_);
        break;
      case construct_mixed:
      case construct_sorted:
      case construct_abroad:
        return replace_main(first, last, eps, main.key_comp(), memory);
      case construct_unique:
        return replace_main(sorted, first, last, eps, main.key_comp(), memory);
      case construct_copy:
        // std::pmr's allocator would give the copy the default resource.
        return has_test_allocator ? replace_main(main) : replace_main(main, main.get_allocator());
      case move_abroad:
        main = Set(std::move(main), allocator_on(abroad_));
        break;
      default:
        main.clear();
    }
  }

  // Callouts can reach the new container while it is made, and the old one while it is destroyed.
  void replace_main(const auto&... sources) {
    void* const room = ::operator new(sizeof(Set));
    newcomer_ = static_cast<Set*>(room);
    try {
      ::new (room) Set(sources...);
    } catch (...) {
      ::operator delete(std::exchange(newcomer_, nullptr));
      throw;
    }
    std::destroy_at(set_.get());
    ::operator delete(set_.release());
    set_.reset(std::exchange(newcomer_, nullptr));
  }

  result hold(node_type node) {
    node_ = std::move(node);
    const std::optional<seen_element> seen = container_performer::read_node();
    return seen ? result{seen->key, seen->value} : result{};
  }

  key_type& node_key() const {
    if constexpr (is_map) {
      return node_.key();
    } else {
      return node_.value();
    }
  }

  result result_at(const position& at, bool flag = false) const {
    if (at == set_->cend()) return {};
    return {decode(*at), value_of(*at), flag};
  }
  result result_of(const std::pair<typename Set::iterator, bool>& returned) const {
    return result_at(returned.first, returned.second);
  }
  result result_of(const position& added) const { return result_at(added, true); }

  static int value_of([[maybe_unused]] const value_type& one) {
    if constexpr (is_map) return static_cast<int>(one.second);
    return 0;
  }

  std::unique_ptr<Set> spare_;
  Set* newcomer_ = nullptr;
  node_type node_;
  position stale_;
  held_iterators<Set> held_;
  const void* shown_ = nullptr;
  bool is_turned_ = false;
  int alive_before_ = 0;
};

}  // namespace todolist::harness
