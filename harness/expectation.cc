#include "harness/expectation.h"

#include <algorithm>
#include <iterator>

namespace todolist::harness {
namespace {

using enum call;

const auto all_done = [](const auto&... /*step*/) { return true; };
const auto none_done = [](const auto&... /*step*/) { return false; };

std::string text_of(const result& returned) {
  const auto text = [](std::optional<trace_key> key) {
    return key ? std::to_string(*key) : "none";
  };
  return "key " + text(returned.key) + ", value " + std::to_string(returned.value) + ", count " +
         std::to_string(returned.count) + ", last " + text(returned.last);
}

}  // namespace

expectation::expectation(const terms& promised, performer::nature nature)
    : structure_(promised.structure),
      keeps_iterators_(promised.keeps_iterators),
      nature_(nature),
      sides_{empty_side(100), empty_side(200)} {}

// std::inserter holds an iterator of its own, which would not survive a nested call.
bool expectation::allows(const operation& asked) const {
  if (calls_.empty()) return true;
  return can_nest(asked.what) && calls_.back().asked->what != inserter &&
         std::ranges::none_of(calls_, [&](const auto& outer) { return forbids(outer, asked); });
}

// The source of a copy or a move must not change, and an element that is in use must not go.
bool expectation::forbids(const call_under_way& outer, const operation& asked) const {
  const effect does = traits_of(asked.what).does;
  const bool only_reads =
      does == effect::reads || (does == effect::accesses && structure_ == kind::plain);
  if (outer.source == main_) return !only_reads;
  if (outer.main != main_) return false;

  const call what = outer.asked->what;
  const bool has_iterator = what == erase_at || what == extract_at || what == erase_range;
  std::optional<trace_key> in_use = outer.shown;
  if (has_iterator && outer.changed == 0 && outer.due < outer.until) in_use = outer.due;
  if (what == subscript || (assigns(outer) && nature_.keeps_addresses)) in_use = outer.asked->key;
  if (!in_use) return false;
  switch (asked.what) {
    case erase_key:
      return asked.key == *in_use;
    case erase_at:
      return lower_bound(*main_, asked.key) == *in_use;
    case erase_range:
      return asked.key <= *in_use && *in_use < asked.key + asked.amount;
    case erase_if:
      return asked.dooms(*in_use);
    default:
      return asked.what == clear;
  }
}

bool expectation::assigns(const call_under_way& now) const {
  const bool may = now.asked->what == insert_or_assign || now.asked->what == assign_converted;
  return may && nature_.has_values && now.was_present && now.changed == 0;
}

void expectation::begin(const operation& asked, bool keeps_elements) {
  call_under_way& now = calls_.emplace_back(
      call_under_way{&asked, main_, spare_, main_->elements.contains(asked.key)});
  const call_traits& traits = traits_of(asked.what);
  if (traits.does > effect::swaps) {
    plan_replacement(now, keeps_elements);
  } else if (traits.does == effect::inserts) {
    for (const auto& [key, value] : asked.run()) now.run.emplace_back(key, new_element(value));
    if (inserts_node(asked.what)) {
      if (node_) now.run.emplace_back(asked.key, element{node_->value, node_->identity, ++serial_});
    } else if (traits.takes == run_of::none) {
      now.run.emplace_back(asked.key, new_element(asked.what == subscript ? 0 : asked.amount));
    }
  } else if (asked.what == erase_if || asked.what == merge) {
    now.from = now.due = -end;
  } else if (traits.does == effect::removes) {
    const bool by_key = asked.what == erase_key || asked.what == extract_key;
    now.from = now.due = by_key ? asked.key : lower_bound(*main_, asked.key);
    if (now.from != end) now.until = now.from + 1;
    if (asked.what == erase_range) {
      now.until = lower_bound(*main_, asked.key + asked.amount);
      now.mark = {now.until};
      // To erase them all may be to clear, which takes whatever comes meanwhile too.
      if (now.until == end && now.from == lower_bound(*main_, -end)) now.from = -end;
    }
  }
}

void expectation::plan_replacement(call_under_way& now, bool keeps_elements) {
  const call what = now.asked->what;
  const effect does = traits_of(what).does;
  now.target = does == effect::copies ? spare_ : main_;
  if (does == effect::moves) now.source = spare_;
  if (does == effect::copies || what == construct_copy || what == move_abroad) now.source = main_;

  side& made = now.arriving.emplace(now.source != nullptr ? copy_of(*now.source) : empty_side(0));
  if (what == move) spare_->route.reset();  // Even an empty source may lose a list.
  if (what == move && keeps_elements) made.elements = spare_->elements;
  for (const auto& [key, value] : now.asked->run()) {
    made.elements.contains(key) ? access(made, key) : add(made, key, new_element(value));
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

expectation::evidence expectation::evidence_in(const sight& seen, const side* main) {
  return [&seen, main](const side& of, trace_key key, bool holds, std::optional<int> value) {
    const seen_elements& elements = seen.at(&of == main ? 0 : 1);
    const auto at = std::ranges::lower_bound(elements, key, {}, &seen_element::key);
    return holds ==
           (at != elements.end() && at->key == key && value.value_or(at->value) == at->value);
  };
}

void expectation::interrupt(const sight& seen, std::optional<trace_key> shown_to_predicate) {
  call_under_way& now = calls_.back();
  now.interrupted = true;
  advance(now, evidence_in(seen, main_));
  now.shown = shown_to_predicate;
  if (now.shown) now.due = std::min(now.due, *now.shown);
  for (side& one : sides_) forget_accesses(one);
}

std::string expectation::finish(const outcome& done, const std::function<sight()>& look) {
  call_under_way& now = calls_.back();
  now.is_undisturbed = !now.interrupted && !done.threw;
  const sight seen = now.is_undisturbed ? sight() : look();
  const evidence shows = now.is_undisturbed ? all_done : evidence_in(seen, main_);
  std::string fault;
  if (done.threw) {
    fault = fault_after_throw(now, shows);
  } else if (!advance(now, now.arriving ? all_done : shows)) {
    fault = "it left some of its work undone";
  } else if (const result right = conclude(now, done.returned); done.returned != right) {
    fault = "returned " + text_of(done.returned) + ", not " + text_of(right);
  } else if (const char* wrong = done.used_up ? argument_fault(now, *done.used_up) : nullptr) {
    fault = wrong;
  }
  if (now.interrupted) forget_accesses(*main_);
  calls_.pop_back();
  return fault;
}

// A call on many elements has done the first few, and a move may have emptied its source.
std::string expectation::fault_after_throw(call_under_way& now, const evidence& shows) {
  const call what = now.asked->what;
  advance(now, shows);
  const bool inserts_many =
      what == merge || (traits_of(what).takes != run_of::none && !now.arriving);
  if (inserts_many || assigns(now)) forget_accesses(*main_);
  if (inserts_many || what == erase_range || what == erase_if || now.changed == 0) return "";
  // After a nested call, only a stable container finds the element to return with no comparison.
  if (now.interrupted && now.asked->fault != 0 && now.mark && !keeps_iterators_) return "";
  return "it threw after it had changed the container";
}

const char* expectation::argument_fault(const call_under_way& now, bool used_up) const {
  const call what = now.asked->what;
  const bool searches_first = what == insert_move ||
                              (what == try_converted && nature_.has_values) ||
                              (what == emplace_converted && nature_.emplace_searches_first);
  if (!searches_first || now.changed > 0)
    return used_up ? nullptr : "it did not use up its argument";
  return used_up && now.was_present ? "it used up its argument, though the key was present"
                                    : nullptr;
}

bool expectation::advance(call_under_way& now, const evidence& shows) {
  const call what = now.asked->what;
  const effect does = traits_of(what).does;
  if (does == effect::inserts) return insert_in_turn(now, shows);
  if (does == effect::removes || does == effect::merges) return remove_in_turn(now, shows);
  if (what == move || what == move_abroad) empty_out(*now.source, shows);
  if (now.arriving && what != move_abroad) now.changed += empty_out(*now.target, shows);
  return true;
}

bool expectation::insert_in_turn(call_under_way& now, const evidence& shows) {
  side& into = *now.main;
  for (trace_key i = now.from; i < std::ssize(now.run); ++i) {
    const auto& [key, arriving] = now.run[i];
    const auto value = now.run.size() > 1 ? std::optional(arriving.value) : std::nullopt;
    if (into.elements.contains(key)) {
      if (now.is_undisturbed) access(into, key);
      if (!now.mark) now.mark = {key};
    } else if (shows(into, key, true, value)) {
      if (i < now.due) into.route.reset();  // It may have been a later step with the same key.
      add(into, key, arriving);
      if (inserts_node(now.asked->what)) node_.reset();
      now.mark = {key};
      now.from = i + 1;
      ++now.changed;
    } else if (i >= now.due) {
      return false;
    }
    now.due = std::max(now.due, i + 1);
  }

  const auto assigned = into.elements.find(now.asked->key);
  if (!assigns(now) || assigned == into.elements.end()) return true;
  if (shows(into, assigned->first, true, now.asked->amount)) {
    assigned->second.value = now.asked->amount;
    now.has_assigned = true;
    ++changes_;
  }
  return now.has_assigned || now.mark->at != assigned->first;
}

bool expectation::remove_in_turn(call_under_way& now, const evidence& shows) {
  const call what = now.asked->what;
  side& from = what == merge ? *now.spare : *now.main;
  const trace_key limit = what == erase_range ? now.mark->at : now.until;
  for (auto at = from.elements.lower_bound(now.from);
       at != from.elements.end() && at->first < limit;) {
    const auto [key, leaving] = *at++;
    if (what == erase_if && !now.asked->dooms(key)) continue;
    if (what == merge && now.main->elements.contains(key)) {
      if (now.is_undisturbed) access(*now.main, key);
    } else if (shows(from, key, false, std::nullopt)) {
      if (what == erase_at) now.mark = {lower_bound(from, key + 1)};
      if (what == merge) add(*now.main, key, leaving);
      if (extracts(what)) node_ = leaving;
      remove(from, key);
      if (what != erase_range || now.from != -end) now.from = key + 1;
      ++now.changed;
      if (from.elements.empty() && what == erase_range) from.route.reset();  // It may have cleared.
    } else if (key >= now.due && key < now.until) {
      now.due = key;
      return false;
    }
  }
  now.due = end;
  return true;
}

// The elements leave from the first, or all at once. Returns how many have left.
std::size_t expectation::empty_out(side& of, const evidence& shows) {
  const std::size_t old_size = of.elements.size();
  while (!of.elements.empty()) {
    const trace_key first = of.elements.begin()->first;
    const trace_key telling = keeps_iterators_ ? first : of.elements.rbegin()->first;
    if (!shows(of, telling, false, std::nullopt)) break;
    of.route.reset();
    remove(of, first);
    if (of.elements.empty()) of = empty_side(of.allocator_tag);
  }
  return old_size - of.elements.size();
}

// Does what is left to do after the steps, and returns the right result.
result expectation::conclude(call_under_way& now, const result& returned) {
  const call what = now.asked->what;
  const call_traits& traits = traits_of(what);
  if (traits.does <= effect::accesses) return look_up(*now.asked);
  if (traits.does >= effect::swaps) {
    ++changes_;
    if (now.arriving) *now.target = std::move(*now.arriving);
    if (what == move) *spare_ = empty_side(spare_->allocator_tag);
    if (what == swap) std::swap(*main_, *spare_);
    if (what == swap && !nature_.propagates) std::swap(main_->allocator_tag, spare_->allocator_tag);
    return {};
  }
  if (what == erase_key) return {.count = now.changed};
  // Its count may include what nested calls erased.
  if (what == erase_if) return {.count = std::clamp(returned.count, now.changed, now.departures)};
  if (extracts(what)) {
    if (now.changed == 0) node_.reset();
    return node_ ? result{now.from - 1, node_->value} : result{};
  }
  if (!now.mark || traits.takes != run_of::none) return {};

  result right = marked(now, returned);
  if (what == subscript) {
    main_->elements.at(now.asked->key).value = new_element(now.asked->amount).value;
    ++changes_;
  } else if (right.key && (traits.cost == searches::once || what == insert_node_hint)) {
    // These say that they inserted if they used up their arguments, though the key came meanwhile.
    const bool tries = what == try_emplace || what == insert_or_assign || what >= try_converted;
    right.count = now.changed > 0 || (tries && nature_.has_values && !now.was_present);
  }
  return right;
}

result expectation::look_up(const operation& asked) {
  const trace_key key = asked.key;
  const bool is_present = main_->elements.contains(key);
  if (is_present && traits_of(asked.what).does == effect::accesses) access(*main_, key);
  switch (asked.what) {
    case contains:
      return {.count = is_present};
    case call::lower_bound:
      return result_at(key);
    case equal_range: {
      result range = result_at(key, is_present);
      range.last = result_at(key + 1).key;
      return range;
    }
    case step_back: {
      const auto after = main_->elements.upper_bound(key);
      return result_at(after == main_->elements.begin() ? end : std::prev(after)->first);
    }
    default:
      return result_at(is_present ? key : end);
  }
}

// An element that moves is found again by its key, so one that came meanwhile may take its role. So
// may one for a call that was refused, since nothing shows when that was.
result expectation::marked(const call_under_way& now, const result& returned) const {
  const trace_key given = returned.key.value_or(end);
  const bool is_exact = nature_.keeps_addresses && (now.changed > 0 || now.run.empty());
  const bool is_possible = now.mark->first_at <= given && given <= now.mark->at;
  return result_at(!is_exact && is_possible ? given : now.mark->at);
}

// Of the key's lower bound.
result expectation::result_at(trace_key key, bool flag) const {
  const auto at = main_->elements.lower_bound(key);
  return at == main_->elements.end() ? result{} : result{at->first, at->second.value, flag};
}

trace_key expectation::lower_bound(const side& in, trace_key key) {
  const auto at = in.elements.lower_bound(key);
  return at == in.elements.end() ? end : at->first;
}

expectation::element expectation::new_element(int value) {
  ++serial_;
  return {nature_.has_values ? value : 0, serial_, serial_};
}

expectation::side expectation::empty_side(int allocator_tag) {
  return {model(structure_), allocator_tag, ++serial_};
}

expectation::side expectation::copy_of(const side& original) {
  side copy = original;
  copy.identity = ++serial_;
  for (auto& [key, one] : copy.elements) one = new_element(one.value);
  return copy;
}

void expectation::add(side& to, trace_key key, const element& arriving) {
  to.elements.emplace(key, arriving);
  send(to, request::insert(key));
}

void expectation::remove(side& from, trace_key key) {
  from.elements.erase(key);
  for (call_under_way& one : calls_) {
    if (one.main != &from) continue;
    ++one.departures;
    if (one.mark && one.mark->at == key) one.mark->at = lower_bound(from, key);
  }
  send(from, request::erase(key));
}

void expectation::access(side& in, trace_key key) {
  if (structure_ == kind::working) send(in, request::find(key));
}

// The outer calls may pass over whatever this change has left them no need to do.
void expectation::send(side& to, const request& asked) {
  ++changes_;
  to.set.apply(asked);
  if (to.route) to.route->push_back(asked);
  for (std::size_t i = 0; i + 1 < calls_.size(); ++i) {
    if (!calls_[i].shown) advance(calls_[i], none_done);
  }
}

// Leaves open the order of a working container's Q, and so its lists.
void expectation::forget_accesses(side& of) const {
  if (structure_ == kind::plain) return;
  of.set.forget_accesses();
  of.route.reset();
}

}  // namespace todolist::harness
