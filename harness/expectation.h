// What a script should do, worked out with the standard's containers one element at a time.
//
// A call is a series of steps, each of which adds or removes one element or passes over one. When
// the program's code runs in the middle, the containers show how far the call has got. That must be
// a prefix of its steps, and the rest are then played on whatever the nested calls leave.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <deque>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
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

  expectation(const terms& promised, performer::nature nature);
  expectation(const expectation&) = delete;
  expectation& operator=(const expectation&) = delete;

  const side& main() const { return *main_; }
  const std::optional<element>& node() const { return node_; }
  std::size_t changes() const { return changes_; }  // Grows when any lists or elements may change.
  void turn_around() { std::swap(main_, spare_); }

  // For equal keys, labels the call, and replaces one that only unique keys allow.
  operation adapt(operation asked);

  // Whether the program may make this call now, inside those that are under way.
  bool allows(const operation& asked) const;

  // `keeps_elements` says that a move assignment need not make new ones.
  void begin(const operation& asked, bool keeps_elements);

  // The innermost call has come to a callout that makes nested calls.
  void interrupt(const sight& seen, const void* shown_to_predicate);

  // It is over. Returns what is wrong with its outcome, if anything.
  std::string finish(const outcome& done, const std::function<sight()>& look);

 private:
  using position = std::multimap<trace_key, element>::const_iterator;

  // A place in the order, which outlasts the element that had it. With no tie, it comes before all
  // of a run of equal keys.
  struct spot {
    trace_key key;
    std::vector<int> tie{};

    spot just_after() const;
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

  static evidence evidence_in(const sight& seen, const side* main);
  void plan_insertion(call_under_way& now);
  void plan_replacement(call_under_way& now, bool keeps_elements);
  bool forbids(const call_under_way& outer, const operation& asked) const;
  bool assigns(const call_under_way& now) const;
  bool erases_a_range(call what) const;
  std::pair<spot, spot> doomed_by(const operation& asked) const;
  bool has_arrived(const call_under_way& now, const sight& seen) const;

  // These play the steps for which there is evidence, and say whether none is left that must come.
  bool advance(call_under_way& now, const evidence& shows);
  bool insert_in_turn(call_under_way& now, const evidence& shows);
  bool remove_in_turn(call_under_way& now, const evidence& shows);
  std::size_t empty_out(side& of, const evidence& shows);

  std::string fault_after_throw(call_under_way& now, const evidence& shows);
  const char* argument_fault(const call_under_way& now, bool used_up) const;
  result conclude(call_under_way& now, const result& returned);
  result look_up(const operation& asked);
  result marked(const call_under_way& now, const result& returned) const;
  result result_at(position at) const;

  static position locate(const side& in, const spot& bound);
  static spot spot_at(const side& in, position at);
  bool refuses(const side& in, trace_key key) const;
  element new_element(int value);
  side empty_side(int allocator_tag);
  side copy_of(const side& original);
  spot add(side& to, trace_key key, const element& arriving, const spot& hint = end);
  void remove(side& from, position at);
  void access(side& in, trace_key key);
  void send(side& to, const request& asked);
  void forget_accesses(side& of) const;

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
