// What a script should do, worked out with the standard's containers one element at a time.
//
// A call is a series of steps, each of which adds or removes one element or passes over one. When
// the program's code runs in the middle, the containers show how far the call has got. That must be
// a prefix of its steps, and the rest are then played on whatever the nested calls leave.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <iterator>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "harness/model.h"
#include "harness/performer.h"
#include "harness/subject.h"

namespace todolist::harness {

class expectation {
 public:
  struct element {
    int value = 0;
    std::size_t identity = 0;  // The same for as long as std::map would keep its address.
    std::size_t ticket = 0;    // The same for as long as std::map would keep its iterators.
    std::vector<int> tie{};    // These rise along a run of equal keys.
  };

  struct side {
    model set;
    int allocator_tag = 0;
    std::size_t identity = 0;                      // The same for as long as the route only grows.
    std::multimap<trace_key, element> elements{};  // Where keys are unique, it is given no repeat.
    // Requests that lead to the same lists, unless the specification leaves those open.
    std::optional<trace> route = trace();
  };

  // What the main container and the spare really have.
  struct seen_side {
    seen_elements elements;
    std::optional<int> allocator_tag;
  };
  using sight = std::array<seen_side, 2>;

  expectation(const terms& promised, performer::nature nature)
      : structure_(promised.structure),
        keeps_iterators_(promised.keeps_iterators),
        has_equal_keys_(promised.has_equal_keys),
        nature_(nature),
        sides_{empty_side(100), empty_side(200)} {}
  expectation(const expectation&) = delete;
  expectation& operator=(const expectation&) = delete;

  const side& main() const { return *main_; }
  const std::optional<element>& node() const { return node_; }
  std::size_t changes() const { return changes_; }  // Grows when any lists or elements may change.
  void turn_around() { std::swap(main_, spare_); }

  // For equal keys, labels the call, and replaces one that only unique keys allow.
  operation adapt(operation asked) {
    if (!has_equal_keys_) return asked;
    asked.label = 256 * static_cast<int>(++serial_);
    asked.key %= INT8_MAX + 1;
    if (asked.what == try_emplace) asked.what = insert_copy;
    if (asked.what == insert_or_assign) asked.what = insert_move;
    if (asked.what == subscript) asked.what = insert_right_hint;
    if (asked.what == at) asked.what = find;
    if (asked.what == try_converted || asked.what == assign_converted)
      asked.what = emplace_converted;
    return asked;
  }

  // Whether the program may make this call now, inside those that are under way. std::inserter
  // holds an iterator of its own, which would not survive a nested call.
  bool allows(const operation& asked) const {
    // Equal keys set no limit to the size, and a copy and a merge would double it.
    const bool adds = asked.what == merge || traits_of(asked.what).does == effect::inserts;
    if (has_equal_keys_ && adds && main_->elements.size() > 600) return false;
    if (calls_.empty()) return true;
    return can_nest(asked.what) && calls_.back().asked->what != inserter &&
           std::ranges::none_of(calls_, [&](const auto& outer) { return forbids(outer, asked); });
  }

  // `keeps_elements` says that a move assignment need not make new ones.
  void begin(const operation& asked, bool keeps_elements) {
    call_under_way& now = calls_.emplace_back(
        call_under_way{&asked, main_, spare_, main_->elements.count(asked.key)});
    const effect does = traits_of(asked.what).does;
    if (does > effect::swaps) plan_replacement(now, keeps_elements);
    if (does == effect::inserts) plan_insertion(now);
    if (does != effect::removes || asked.what == erase_if) return;
    std::tie(now.from, now.until) = doomed_by(asked);
    now.due = now.from;
    if (!erases_a_range(asked.what)) return;
    now.mark = {now.until};
    // To erase them all may be to clear, which takes whatever comes meanwhile too.
    if (now.until == end && locate(*main_, now.from) == main_->elements.begin()) now.from = start;
  }

  // The innermost call has come to a callout that makes nested calls.
  void interrupt(const sight& seen, const void* shown_to_predicate) {
    call_under_way& now = calls_.back();
    now.interrupted = true;
    if (has_arrived(now, seen)) {
      now.may_have_arrived = true;  // Or the target had the same elements before.
      *now.target = copy_of(*now.arriving);
      now.target->route.reset();
    }
    advance(now, evidence_in(seen, main_));
    now.shown.reset();
    const seen_elements& all = seen.front().elements;
    const auto rank =
        std::ranges::find(all, shown_to_predicate, &seen_element::address) - all.begin();
    if (rank < std::min(std::ssize(all), std::ssize(main_->elements))) {
      now.shown = spot_at(*main_, std::next(main_->elements.begin(), rank));
      now.due = std::min(now.due, *now.shown);
    }
    for (side& one : sides_) forget_accesses(one);
  }

  // It is over. Returns what is wrong with its outcome, if anything.
  std::string finish(const outcome& done, const std::function<sight()>& look) {
    call_under_way& now = calls_.back();
    now.is_undisturbed = !now.interrupted && !done.threw;
    const sight seen = now.is_undisturbed ? sight() : look();
    const evidence shows = now.is_undisturbed ? all_done : evidence_in(seen, main_);
    if (now.may_have_arrived && !has_arrived(now, seen) && !done.threw) now.arriving.reset();
    std::string fault;
    if (done.threw) {
      fault = fault_after_throw(now, shows);
      if (now.asked->what == insert_move && !now.interrupted && done.used_up.value_or(false)) {
        fault = "it threw after it had used up its argument";
      }
    } else if (!advance(now, now.arriving ? all_done : shows)) {
      fault = "it left some of its work undone";
    } else if (const result right = conclude(now, done.returned); done.returned != right) {
      fault = "returned " + done.returned.text() + ", not " + right.text();
    } else if (const char* wrong = done.used_up ? argument_fault(now, *done.used_up) : nullptr) {
      fault = wrong;
    }
    if (now.interrupted) forget_accesses(*main_);
    calls_.pop_back();
    return fault;
  }

 private:
  using enum call;
  using position = std::multimap<trace_key, element>::const_iterator;

  // A place in the order, which outlasts the element that had it. With no tie, it comes before all
  // of a run of equal keys.
  struct spot {
    trace_key key;
    std::vector<int> tie{};

    spot just_after() const {
      spot later = *this;
      later.tie.push_back(std::numeric_limits<int>::min());
      return later;
    }
    auto operator<=>(const spot&) const = default;
  };
  static inline const spot start{std::numeric_limits<trace_key>::min(), {}};
  static inline const spot end{std::numeric_limits<trace_key>::max(), {}};

  // An element that a call has in mind. If that is erased, the next one takes its role.
  struct bookmark {
    spot first_at;
    spot at = first_at;
  };

  // A step that passes over an element leaves no sign. So progress is known only within limits: the
  // steps before `from` are over, and those from `due` on have yet to come. An insert numbers its
  // steps by their place in `run`.
  struct call_under_way {
    const operation* asked;
    side* main;
    side* spare;
    std::size_t matches;  // Of its key, at the start.
    std::vector<std::pair<trace_key, element>> run{};
    std::size_t from_step = 0;
    std::size_t due_step = 0;
    spot hint = end;
    spot from = start;
    spot due = start;
    spot until = end;
    std::size_t changed = 0;     // How many elements it has added or removed.
    std::size_t departures = 0;  // How many have left, by its doing or by a nested call's.
    std::optional<bookmark> mark{};
    std::optional<spot> shown{};
    bool interrupted = false;
    bool is_undisturbed = false;  // It is over, with no nested call and no exception.
    bool has_assigned = false;

    // For a call that replaces all of a container's elements.
    side* target = nullptr;
    side* source = nullptr;
    std::optional<side> arriving{};
    bool may_have_arrived = false;
  };

  // Whether there is reason to think that a side has gained a key, or else lost one, with this
  // value if one is given.
  using evidence = std::function<bool(const side&, trace_key, bool gained, std::optional<int>)>;
  static constexpr auto all_done = [](const auto&... /*step*/) { return true; };
  static constexpr auto none_done = [](const auto&... /*step*/) { return false; };

  // The source of a copy or a move must not change, and an element that is in use must not go.
  bool forbids(const call_under_way& outer, const operation& asked) const {
    const effect does = traits_of(asked.what).does;
    const bool only_reads =
        does == effect::reads || (does == effect::accesses && structure_ == kind::plain);
    if (outer.source == main_) return !only_reads;
    if (outer.main != main_) return false;

    const call what = outer.asked->what;
    const bool has_iterator = what == erase_at || what == extract_at || what == erase_range;
    std::optional<spot> in_use = outer.shown;
    if (has_iterator && outer.changed == 0 && outer.due < outer.until) in_use = outer.due;
    if (what == subscript || (assigns(outer) && nature_.keeps_addresses))
      in_use = {outer.asked->key};
    if (!in_use || does != effect::removes) return in_use && asked.what == clear;
    if (asked.what == erase_if) return asked.dooms(in_use->key);
    const auto [from, until] = doomed_by(asked);
    return from <= *in_use && *in_use < until;
  }

  bool assigns(const call_under_way& now) const {
    const bool may = now.asked->what == insert_or_assign || now.asked->what == assign_converted;
    return may && nature_.has_values && now.matches > 0 && now.changed == 0;
  }

  bool erases_a_range(call what) const {
    return what == erase_range || (what == erase_key && has_equal_keys_);
  }

  // For any removal but erase_if.
  std::pair<spot, spot> doomed_by(const operation& asked) const {
    const auto& all = main_->elements;
    const bool by_key = asked.what == erase_key || asked.what == extract_key;
    const spot from =
        spot_at(*main_, by_key ? all.lower_bound(asked.key) : asked.aim_at(all, asked.key));
    if (from == end || (by_key && from.key != asked.key)) return {from, from};
    if (!erases_a_range(asked.what)) return {from, from.just_after()};
    return {from, spot_at(*main_, by_key ? all.upper_bound(asked.key)
                                         : asked.aim_at(all, asked.key_at(asked.amount)))};
  }

  void plan_insertion(call_under_way& now) {
    const operation& asked = *now.asked;
    now.hint = spot_at(*main_, asked.place_in(std::as_const(main_->elements), std::identity()));
    for (const auto& [key, value] : asked.run()) now.run.emplace_back(key, new_element(value));
    if (inserts_node(asked.what)) {
      if (node_) now.run.emplace_back(asked.key, element{node_->value, node_->identity, ++serial_});
    } else if (traits_of(asked.what).takes == run_of::none) {
      now.run.emplace_back(asked.key, new_element(asked.what == subscript ? 0 : asked.value()));
    } else if (asked.what == merge_sibling) {
      const trace_key sign = nature_.can_turn_order && asked.key % 2 != 0 ? -1 : 1;
      std::multimap<trace_key, element> sibling;
      for (const auto& [key, one] : std::exchange(now.run, {})) {
        if (!has_equal_keys_ || !sibling.contains(sign * key)) sibling.emplace(sign * key, one);
      }
      for (const auto& [key, one] : sibling) now.run.emplace_back(sign * key, one);
    }
  }

  void plan_replacement(call_under_way& now, bool keeps_elements) {
    const call what = now.asked->what;
    const effect does = traits_of(what).does;
    now.target = does == effect::copies ? spare_ : main_;
    if (does == effect::moves) now.source = spare_;
    if (does == effect::copies || what == construct_copy || what == move_abroad) now.source = main_;

    side& made = now.arriving.emplace(now.source != nullptr ? copy_of(*now.source) : empty_side(0));
    if (what == move) spare_->route.reset();  // Even an empty source may lose a list.
    if (what == move && keeps_elements) made.elements = spare_->elements;
    for (const auto& [key, value] : now.asked->run()) {
      refuses(made, key) ? access(made, key)
                         : static_cast<void>(add(made, key, new_element(value)));
    }
    if (what == sorted_copy || what == construct_unique) {
      made.route.reset();
      forget_accesses(made);
    }

    const bool is_assignment = now.source != nullptr && what != construct_copy;
    if (what == construct_copy) ++made.allocator_tag;
    if (what == sorted_copy || what == move_abroad) made.allocator_tag = 0;
    if (what == clear || (is_assignment && !nature_.propagates)) {
      made.allocator_tag = now.target->allocator_tag;
    }
  }

  static evidence evidence_in(const sight& seen, const side* main) {
    return [&seen, main](const side& of, trace_key key, bool gained, std::optional<int> value) {
      const auto counts = [&](int one) { return value.value_or(one) == one ? 1 : 0; };
      int surplus = 0;
      for (const seen_element& one : std::ranges::equal_range(seen.at(&of == main ? 0 : 1).elements,
                                                              key, {}, &seen_element::key)) {
        surplus += counts(one.value);
      }
      for (auto [at, last] = of.elements.equal_range(key); at != last; ++at) {
        surplus -= counts(at->second.value);
      }
      return gained ? surplus > 0 : surplus < 0;
    };
  }

  // A copy into the target's own memory is in place before the rest of that memory is freed.
  bool has_arrived(const call_under_way& now, const sight& seen) const {
    if (now.asked->what != copy || now.arriving->elements.empty()) return false;
    const auto& [elements, tag] = seen.at(now.target == main_ ? 0 : 1);
    return tag.value_or(now.arriving->allocator_tag) == now.arriving->allocator_tag &&
           std::ranges::equal(elements, now.arriving->elements,
                              [](const auto& one, const auto& right) {
                                return one.key == right.first && one.value == right.second.value;
                              });
  }

  // A call on many elements has done the first few, and a move may have emptied its source.
  std::string fault_after_throw(call_under_way& now, const evidence& shows) {
    const call what = now.asked->what;
    advance(now, shows);
    const bool inserts_many =
        what == merge || (traits_of(what).takes != run_of::none && !now.arriving);
    if (inserts_many || assigns(now)) forget_accesses(*main_);
    if (inserts_many || erases_a_range(what) || what == erase_if || now.changed == 0) return "";
    // After a nested call, a container may have to search for the element to return.
    const bool searches = !keeps_iterators_ && !has_equal_keys_;
    if (now.interrupted && now.asked->fault != 0 && now.mark && searches) return "";
    return "it threw after it had changed the container";
  }

  const char* argument_fault(const call_under_way& now, bool used_up) const {
    const call what = now.asked->what;
    const bool searches_first = what == insert_move ||
                                (what == try_converted && nature_.has_values) ||
                                (what == emplace_converted && nature_.emplace_searches_first);
    if (!searches_first || now.changed > 0)
      return used_up ? nullptr : "it did not use up its argument";
    return used_up && now.matches > 0 ? "it used up its argument, though the key was present"
                                      : nullptr;
  }

  // Plays the steps for which there is evidence, and says whether none is left that must come.
  bool advance(call_under_way& now, const evidence& shows) {
    const call what = now.asked->what;
    const effect does = traits_of(what).does;
    if (does == effect::inserts) return insert_in_turn(now, shows);
    if (does == effect::removes || does == effect::merges) return remove_in_turn(now, shows);
    if (what == move || what == move_abroad) empty_out(*now.source, shows);
    if (now.arriving && what != move_abroad) now.changed += empty_out(*now.target, shows);
    return true;
  }

  bool insert_in_turn(call_under_way& now, const evidence& shows) {
    side& into = *now.main;
    for (std::size_t i = now.from_step; i < now.run.size(); ++i) {
      const auto& [key, arriving] = now.run[i];
      const auto value = now.run.size() > 1 ? std::optional(arriving.value) : std::nullopt;
      if (refuses(into, key)) {
        if (now.is_undisturbed) access(into, key);
        if (!now.mark) now.mark = bookmark{{key}};
      } else if (shows(into, key, true, value)) {
        if (i < now.due_step)
          into.route.reset();  // It may have been a later step with the same key.
        now.mark = {add(into, key, arriving, now.hint)};
        if (inserts_node(now.asked->what)) node_.reset();
        if (now.asked->what == inserter) now.hint = now.mark->at.just_after();
        now.from_step = i + 1;
        ++now.changed;
      } else if (i >= now.due_step) {
        return false;
      }
      now.due_step = std::max(now.due_step, i + 1);
    }

    const auto assigned = into.elements.find(now.asked->key);
    if (!assigns(now) || assigned == into.elements.end()) return true;
    const int value = now.asked->value();
    if (assigned->second.value == value || shows(into, assigned->first, true, value)) {
      assigned->second.value = value;
      now.has_assigned = true;
      ++changes_;
    }
    return now.has_assigned || now.mark->at.key != assigned->first;
  }

  bool remove_in_turn(call_under_way& now, const evidence& shows) {
    const call what = now.asked->what;
    side& from = what == merge ? *now.spare : *now.main;
    const bool is_range = erases_a_range(what);
    const spot limit = is_range ? now.mark->at : now.until;
    for (auto next = locate(from, now.from); spot_at(from, next) < limit;) {
      const auto at = next++;
      const spot here = spot_at(from, at);
      if (what == erase_if && !now.asked->dooms(here.key)) continue;
      if (what == merge && refuses(*now.main, here.key)) {
        if (now.is_undisturbed) access(*now.main, here.key);
      } else if (shows(from, here.key, false, at->second.value)) {
        if (what == erase_at) now.mark = {spot_at(from, next)};
        if (what == merge) add(*now.main, here.key, at->second);
        if (extracts(what)) node_ = at->second;
        remove(from, at);
        if (!is_range || now.from != start) now.from = here.just_after();
        ++now.changed;
        if (from.elements.empty() && is_range) from.route.reset();  // It may have cleared.
      } else if (here >= now.due && here < now.until) {
        now.due = here;
        return false;
      }
    }
    now.due = end;
    return true;
  }

  // The elements leave from the first, or all at once. Returns how many have left.
  std::size_t empty_out(side& of, const evidence& shows) {
    const std::size_t old_size = of.elements.size();
    while (!of.elements.empty()) {
      const auto& [key, telling] = keeps_iterators_ ? *of.elements.begin() : *of.elements.rbegin();
      if (!shows(of, key, false, telling.value)) break;
      of.route.reset();
      remove(of, of.elements.begin());
      if (of.elements.empty()) of = empty_side(of.allocator_tag);
    }
    return old_size - of.elements.size();
  }

  // Does what is left to do after the steps, and returns the right result.
  result conclude(call_under_way& now, const result& returned) {
    const call what = now.asked->what;
    const call_traits& traits = traits_of(what);
    if (traits.does <= effect::accesses) return look_up(*now.asked);
    if (traits.does >= effect::swaps) {
      ++changes_;
      if (now.arriving) *now.target = std::move(*now.arriving);
      if (what == move) *spare_ = empty_side(spare_->allocator_tag);
      if (what == swap) std::swap(*main_, *spare_);
      if (what == swap && !nature_.propagates)
        std::swap(main_->allocator_tag, spare_->allocator_tag);
      return {};
    }
    if (what == erase_key) return {.count = has_equal_keys_ ? now.matches : now.changed};
    if (what == merge_sibling) return {.count = now.run.size() - now.changed};
    // Its count may include what nested calls erased.
    if (what == erase_if) return {.count = std::clamp(returned.count, now.changed, now.departures)};
    if (extracts(what)) {
      if (now.changed == 0) node_.reset();
      return node_ ? result{now.from.key, node_->value} : result{};
    }
    if (!now.mark || traits.takes != run_of::none) return {};

    result right = marked(now, returned);
    if (what == subscript) {
      main_->elements.find(now.asked->key)->second.value = new_element(now.asked->amount).value;
      ++changes_;
    } else if (right.key && (traits.cost == searches::once || what == insert_node_hint)) {
      // These say that they inserted if they used up their arguments, though the key came
      // meanwhile.
      const bool tries = what == try_emplace || what == insert_or_assign || what >= try_converted;
      right.count = now.changed > 0 || (tries && nature_.has_values && now.matches == 0);
    }
    return right;
  }

  result look_up(const operation& asked) {
    const trace_key key = asked.key;
    const auto& all = main_->elements;
    const auto [first, last] = all.equal_range(key);
    if (first != last && traits_of(asked.what).does == effect::accesses) access(*main_, key);
    switch (asked.what) {
      case contains:
        return {.count = first != last};
      case lower_bound:
        return result_at(first);
      case equal_range:
        return {result_at(first).key, result_at(first).value, all.count(key), result_at(last).key};
      case step_back:
        return result_at(last == all.begin() ? all.end() : std::prev(last));
      case rank: {
        const bool throws = asked.amount > std::ssize(all);
        result nth = throws ? result{.value = -1} : result_at(std::next(all.begin(), asked.amount));
        nth.count = std::distance(all.begin(), first);
        nth.last = std::distance(all.begin(), asked.aim_at(all, key));
        return nth;
      }
      default:
        return result_at(first != last ? first : all.end());
    }
  }

  // A unique element that moves is found again by its key, so one that came meanwhile may take its
  // role. So may one for a call that was refused, since nothing shows when that was.
  result marked(const call_under_way& now, const result& returned) const {
    const spot given{returned.key.value_or(end.key)};
    const bool is_exact =
        has_equal_keys_ || (nature_.keeps_addresses && (now.changed > 0 || now.run.empty()));
    const bool is_possible = now.mark->first_at <= given && given <= now.mark->at;
    return result_at(locate(*main_, !is_exact && is_possible ? given : now.mark->at));
  }

  result result_at(position at) const {
    return at == main_->elements.end() ? result{} : result{at->first, at->second.value};
  }

  // The first element that is not before the bound.
  static position locate(const side& in, const spot& bound) {
    auto at = in.elements.lower_bound(bound.key);
    while (at != in.elements.end() && at->first == bound.key && at->second.tie < bound.tie) ++at;
    return at;
  }

  static spot spot_at(const side& in, position at) {
    return at == in.elements.end() ? end : spot{at->first, at->second.tie};
  }

  bool refuses(const side& in, trace_key key) const {
    return !has_equal_keys_ && in.elements.contains(key);
  }

  element new_element(int value) {
    ++serial_;
    return {nature_.has_values ? value : 0, serial_, serial_};
  }

  side empty_side(int allocator_tag) {
    return {model(structure_, has_equal_keys_), allocator_tag, ++serial_};
  }

  side copy_of(const side& original) {
    side copy = original;
    copy.identity = ++serial_;
    for (auto& [key, one] : copy.elements) one.identity = one.ticket = ++serial_;
    return copy;
  }

  // The standard container chooses the place among equal keys, and the tie only records it.
  spot add(side& to, trace_key key, const element& arriving, const spot& hint = end) {
    const auto at = to.elements.emplace_hint(locate(to, hint), key, arriving);
    if (has_equal_keys_) {
      const bool is_first = at == to.elements.begin() || std::prev(at)->first != key;
      const bool is_last = spot_at(to, std::next(at)).key != key;
      const int serial = static_cast<int>(++serial_);
      at->second.tie = is_first || is_last ? std::vector<int>() : std::prev(at)->second.tie;
      at->second.tie.push_back(is_last ? serial : -serial);
    }
    send(to, request::insert(key));
    return spot_at(to, at);
  }

  void remove(side& from, position at) {
    const spot gone = spot_at(from, at);
    const spot next = spot_at(from, from.elements.erase(at));
    for (call_under_way& one : calls_) {
      if (one.main != &from) continue;
      ++one.departures;
      if (one.mark && one.mark->at == gone) one.mark->at = next;
      if (one.hint == gone) one.hint = next;
    }
    send(from, request::erase(gone.key));
  }

  void access(side& in, trace_key key) {
    if (structure_ == kind::working) send(in, request::find(key));
  }

  // The outer calls may pass over whatever this change has left them no need to do.
  void send(side& to, const request& asked) {
    ++changes_;
    to.set.apply(asked);
    if (to.route) to.route->push_back(asked);
    for (std::size_t i = 0; i + 1 < calls_.size(); ++i) {
      if (!calls_[i].shown) advance(calls_[i], none_done);
    }
  }

  // Leaves open the order of a working container's Q, and so its lists.
  void forget_accesses(side& of) const {
    if (structure_ == kind::plain) return;
    of.set.forget_accesses();
    of.route.reset();
  }

  kind structure_;
  bool keeps_iterators_;
  bool has_equal_keys_;
  performer::nature nature_;
  std::size_t serial_ = 0;
  std::size_t changes_ = 0;
  std::array<side, 2> sides_;
  side* main_ = &sides_.front();
  side* spare_ = &sides_.back();
  std::optional<element> node_;
  std::deque<call_under_way> calls_;  // The innermost is last.
};

}  // namespace todolist::harness
